package retune.search.internal.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import retune.search.internal.model.Model;
import retune.search.internal.model.Scope;

/**
 * Shares a limit out among a layout's clusters of changes: those that gain least for each change go
 * back.
 */
public final class ChangeKnapsack {
  /** A cluster, and what switching it adds to the fitness for each change that counts. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Offer(int[] cluster, double rate) {}

  private final Model model;
  private final Clusters clusters;
  private final Scope changed;

  /** The changes beyond the limit; negative if there are some to spare. */
  private int excess;

  private double rise;

  public ChangeKnapsack(Model model) {
    this.model = model;
    clusters = new Clusters(model);
    changed = new Scope(model);
  }

  /** Takes changes back until the limit holds; returns the rise in fitness. */
  public double fit(int[] layout) {
    excess = list(layout) - model.maxChanges();
    if (excess > 0) {
      clusters.link(layout, model.home(), changed);
      boolean any = true;
      while (any && excess != 0) {
        any = takeBest();
      }
      clusters.write(model.home(), layout);
    }
    return rise;
  }

  /** Returns the number of changes. */
  private int list(int[] layout) {
    rise = 0;
    changed.clear();
    int total = 0;
    for (int g : model.movable()) {
      int changes = model.groups().changes(g, layout, model.groups().first(g));
      if (changes > 0) {
        changed.add(g);
        total += changes;
      }
    }
    return total;
  }

  /** What the least gainful tenth of a layout's changes gain, each. */
  public double marginalGain(int[] layout) {
    int wanted = 1 + list(layout) / 5;
    excess = wanted;
    clusters.link(layout, model.home(), changed);
    return takeBest() ? Math.max(0, rise / (wanted - excess)) : 0;
  }

  /** Goes half the way to the limit, since the offers grow stale. Returns whether any was taken. */
  private boolean takeBest() {
    List<Offer> offers = new ArrayList<>();
    for (int level = 0; level <= Clusters.ALONE; level += level + 2 > Clusters.ALONE ? 1 : 2) {
      clusters.forEach(
          level,
          cluster -> {
            double rate = rate(cluster);
            if (Double.isFinite(rate)) {
              offers.add(new Offer(cluster, rate));
            }
          });
    }
    offers.sort(Comparator.comparingDouble(Offer::rate));
    int before = excess;
    for (int i = 0;
        i < offers.size() && 2 * excess * Integer.signum(before) > Math.abs(before);
        i++) {
      int[] cluster = offers.get(i).cluster;
      if (clusters.isWhole(cluster) && rate(cluster) <= offers.get(i).rate) {
        rise += clusters.rise(cluster);
        excess += clusters.moreChanges(cluster);
        clusters.flip(cluster);
      }
    }
    return excess != before;
  }

  /** Infinite unless the cluster brings the changes nearer to the limit, or to below it. */
  private double rate(int[] cluster) {
    int more = clusters.moreChanges(cluster);
    if (excess > 0) {
      return more < 0 ? clusters.rise(cluster) / Math.min(-more, excess) : Double.POSITIVE_INFINITY;
    }
    double rate = more > 0 && more <= -excess ? clusters.rise(cluster) / more : 0;
    return rate < 0 ? rate : Double.POSITIVE_INFINITY;
  }
}
