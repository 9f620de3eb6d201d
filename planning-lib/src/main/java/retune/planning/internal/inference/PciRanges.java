package retune.planning.internal.inference;

import java.util.List;
import java.util.Map;
import java.util.Set;
import retune.network.Channels;
import retune.planning.internal.cells.SheetCell;

/**
 * The PCIs that a live plan keeps to: all but the stretches that it avoids, though it reuses the
 * others.
 */
final class PciRanges {
  /** How often chance may leave such a stretch empty. */
  private static final double CHANCE = 0.001;

  /** Until the PCIs in use are on this many sites each, a plan has had no need of the others. */
  private static final double REUSED = 2;

  private static final int FEWEST_SITES = 30;

  private PciRanges() {}

  static Channels inUse(List<SheetCell> cells, Channels widest) {
    // A site's cells are often given their PCIs together, so they count as one draw.
    List<Integer> draws =
        cells.stream()
            .filter(cell -> cell.live().get(0) >= 0 && cell.allowance().bcch().isEmpty())
            .map(
                cell ->
                    Map.entry(
                        cell.site().isEmpty() ? cell.id() : cell.site(), cell.live().get(0) / 3))
            .distinct()
            .map(Map.Entry::getValue)
            .toList();
    Set<Integer> used = Set.copyOf(draws);
    if (draws.size() < FEWEST_SITES || draws.size() < REUSED * used.size()) {
      return widest;
    }
    int groups = (int) (widest.stream().count() / 3);
    Channels range = widest;
    for (int first = 0, end; first < groups; first = end + 1) {
      end = first;
      while (end < groups && !used.contains(end)) {
        end++;
      }
      if (end > first
          && groups * StrictMath.pow(1 - (end - first) / (double) groups, draws.size()) < CHANCE) {
        range = range.without(Channels.range(3 * first, 3 * end - 1));
      }
    }
    return range;
  }
}
