package retune.search.internal.strategy;

import java.util.Arrays;

/** The arithmetic of the paper's Algorithm 8, scaled from its 127 workers to any number. */
public final class Allocation {
  private static final double WORKERS = 127;
  private static final int ELITE = 50;
  private static final int LEAST = 5;

  private Allocation() {}

  /** How many of the best plans decide the next round. */
  public static int eliteSize(int plans) {
    return (int) Math.max(1, Math.round(plans * ELITE / WORKERS));
  }

  /** The fewest turns that give each heuristic one, and each worker as many as the others. */
  static int turns(int heuristics, int workers) {
    return (heuristics + workers - 1) / workers * workers;
  }

  /** The workers that each heuristic keeps however badly it does. */
  static int floor(int workers) {
    return (int) Math.max(1, workers * LEAST / WORKERS);
  }

  /** Workers in proportion to the probabilities, but at least {@code floor} each. */
  static int[] apportion(double[] probability, int workers, int floor) {
    int[] count = new int[probability.length];
    Arrays.fill(count, floor);
    // Sainte-Laguë's method, started from the floor.
    for (int left = workers - floor * count.length; left > 0; left--) {
      int next = 0;
      for (int h = 1; h < count.length; h++) {
        next =
            probability[h] / (count[h] + 0.5) > probability[next] / (count[next] + 0.5) ? h : next;
      }
      count[next]++;
    }
    return count;
  }
}
