package retune.search.internal.tables;

import retune.search.internal.model.Model;
import retune.search.internal.model.Scope;

/**
 * Merges two layouts. The groups on which they differ fall into clusters that hardly affect each
 * other, and each cluster is taken from whichever layout does better there. So gains made in
 * different places add up, and the result is never worse than the first layout.
 */
public final class PartitionCrossover {
  private final Model model;
  private final Clusters clusters;
  private long spare;
  private double fall;

  public PartitionCrossover(Model model) {
    this.model = model;
    clusters = new Clusters(model);
  }

  /** Improves {@code base} within a scope from {@code donor}; returns the fall in fitness. */
  public double merge(int[] base, int[] donor, Scope scope) {
    spare = model.limited() ? model.maxChanges() - model.changes(base) : Integer.MAX_VALUE;
    return flipAll(base, donor, scope, 0);
  }

  /**
   * The same with a premium on changes in place of their limit. The fall is without it, so it may
   * be negative.
   */
  public double mergePriced(int[] base, int[] donor, Scope scope, double premium) {
    spare = Integer.MAX_VALUE;
    return flipAll(base, donor, scope, premium);
  }

  /**
   * Of the groups on which two layouts differ, the share where the donor's set alone improves the
   * base.
   */
  public double shareThatGainsAlone(int[] base, int[] donor, Scope scope) {
    clusters.link(base, donor, scope);
    return clusters.shareThatGainsAlone();
  }

  private double flipAll(int[] base, int[] donor, Scope scope, double premium) {
    clusters.link(base, donor, scope);
    fall = 0;
    // Down the levels, and back up.
    for (int pass = 0; pass < 2 * Clusters.LEVELS - 1; pass++) {
      // Ties go to the donor at first, so that the search can drift along a plateau.
      boolean onTies = pass == 0;
      clusters.forEach(
          Math.min(pass, 2 * Clusters.LEVELS - 2 - pass),
          cluster -> flipIfBetter(cluster, premium, onTies));
    }
    clusters.write(donor, base);
    return fall;
  }

  private void flipIfBetter(int[] cluster, double premium, boolean onTies) {
    int more = clusters.moreChanges(cluster);
    double rise = clusters.rise(cluster);
    double priced = rise + premium * more;
    if ((priced < 0 || (priced == 0 && onTies)) && more <= spare) {
      clusters.flip(cluster);
      spare -= more;
      fall -= rise;
    }
  }
}
