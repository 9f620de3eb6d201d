package retune.search.internal.model;

/** Grows compact regions of the network along its strongest ties. */
public final class Regions {
  private final InterferenceGraph graph;
  private final double[] pull;
  private final int[] touched;
  private final double[] total;

  public Regions(Model model) {
    graph = model.graph();
    pull = new double[model.groups().count()];
    touched = new int[model.groups().count()];
    total = new double[model.groups().count()];
    for (int g = 0; g < total.length; g++) {
      for (int e = graph.first(g); e < graph.end(g); e++) {
        total[g] += graph.weight(0, e) + 1;
      }
    }
  }

  /** Fills {@code region} with up to {@code size} groups of {@code within}, around {@code seed}. */
  public void grow(Scope region, Scope within, int seed, int size) {
    region.clear();
    int waiting = 0;
    for (int next = seed; next >= 0; ) {
      region.add(next);
      for (int e = graph.first(next); e < graph.end(next); e++) {
        int other = graph.to(e);
        if (within.has(other) && !region.has(other)) {
          if (pull[other] == 0) {
            touched[waiting++] = other;
          }
          pull[other] += (graph.weight(0, e) + 1) / total[other] + (graph.gap(e) > 0 ? 0.05 : 0);
        }
      }
      next = -1;
      if (region.size() < size && waiting > 0) {
        int best = 0;
        for (int i = 1; i < waiting; i++) {
          best = pull[touched[i]] > pull[touched[best]] ? i : best;
        }
        next = touched[best];
        pull[next] = 0;
        touched[best] = touched[--waiting];
      }
    }
    while (waiting > 0) {
      pull[touched[--waiting]] = 0;
    }
  }
}
