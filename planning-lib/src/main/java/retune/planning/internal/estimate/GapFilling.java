package retune.planning.internal.estimate;

import java.util.BitSet;
import java.util.Map;

/** Fills the gaps of a stronger source of interference from a weaker one. */
public final class GapFilling {
  /** The links of both, and how many the weaker gave. */
  public record Filled(Links links, int added) {}

  private GapFilling() {}

  /**
   * A pair that the stronger source lacks is a gap only if it has nothing on the victim, or has
   * never heard the interferer; otherwise it found the pair too weak to list. The weaker source is
   * brought to the scale of the stronger on the pairs that both have.
   */
  public static Filled fill(Links strong, Links weak, int cells) {
    if (strong.isEmpty()) {
      return new Filled(weak, weak.count());
    }
    BitSet heard = new BitSet();
    double strongSum = 0;
    double weakSum = 0;
    for (int cell = 0; cell < cells; cell++) {
      Map<Integer, Double> guess = weak.costs(cell);
      for (Link link : strong.of(cell)) {
        heard.set(link.other());
        if (guess.containsKey(link.other())) {
          strongSum += link.co();
          weakSum += guess.getOrDefault(link.other(), 0.0);
        }
      }
    }
    double scale = strongSum > 0 && weakSum > 0 ? strongSum / weakSum : 1;
    Links links = new Links(cells);
    int added = 0;
    for (int cell = 0; cell < cells; cell++) {
      for (Link link : strong.of(cell)) {
        links.add(cell, link);
      }
      for (Link link : weak.of(cell)) {
        if (strong.of(cell).isEmpty() || !heard.get(link.other())) {
          links.add(cell, link.times(scale));
          added++;
        }
      }
    }
    return new Filled(links, added);
  }
}
