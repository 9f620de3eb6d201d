package retune.planning.internal.regions;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * How many sites of a part of the network use each channel, and what that says beside another part.
 */
final class ChannelCounts {
  /**
   * A channel counts as lacking if it has under this share of the use that the other part suggests.
   */
  private static final double RARE = 0.1;

  /** Until a part has its channels on this many sites each, it has had no need of others. */
  private static final double REUSED = 2;

  /**
   * By stratum and then channel. A stratum is a band, or one role's channels in it where the roles
   * keep apart.
   */
  private final Map<Integer, NavigableMap<Integer, Integer>> counts = new TreeMap<>();

  private final Map<Integer, Integer> totals = new HashMap<>();

  void add(int stratum, int channel, int uses) {
    counts.computeIfAbsent(stratum, s -> new TreeMap<>()).merge(channel, uses, Integer::sum);
    totals.merge(stratum, uses, Integer::sum);
  }

  void add(ChannelCounts other) {
    other.counts.forEach(
        (stratum, own) -> own.forEach((channel, uses) -> add(stratum, channel, uses)));
  }

  int size() {
    return totals.values().stream().mapToInt(Integer::intValue).sum();
  }

  int channels() {
    return counts.values().stream().mapToInt(Map::size).sum();
  }

  private int uses(int stratum, int channel) {
    return counts.getOrDefault(stratum, Collections.emptyNavigableMap()).getOrDefault(channel, 0);
  }

  /** The logarithm of the chance that another part's channels were drawn as these were. */
  double likelihood(ChannelCounts other) {
    double sum = 0;
    for (Map.Entry<Integer, NavigableMap<Integer, Integer>> stratum : other.counts.entrySet()) {
      double total = totals.getOrDefault(stratum.getKey(), 0);
      for (Map.Entry<Integer, Integer> channel : stratum.getValue().entrySet()) {
        // A channel that was never seen here keeps a small chance.
        sum +=
            channel.getValue()
                * StrictMath.log(0.001 + uses(stratum.getKey(), channel.getKey()) / (total + 1));
      }
    }
    return sum;
  }

  /**
   * How surely this part lacks a block of at least {@code width} of another's channels: minus the
   * logarithm of the chance that luck alone leaves out any such block.
   */
  double lack(ChannelCounts other, int width) {
    double surest = 0;
    for (Map.Entry<Integer, NavigableMap<Integer, Integer>> stratum : other.counts.entrySet()) {
      int ours = totals.getOrDefault(stratum.getKey(), 0);
      int theirs = other.totals.getOrDefault(stratum.getKey(), 0);
      List<Integer> channels = List.copyOf(stratum.getValue().keySet());
      int start = 0;
      int here = 0;
      int there = 0;
      boolean reuses =
          ours > 0
              && ours
                  >= REUSED
                      * counts
                          .getOrDefault(stratum.getKey(), Collections.emptyNavigableMap())
                          .size();
      for (int i = 0; reuses && i <= channels.size(); i++) {
        int own = i < channels.size() ? uses(stratum.getKey(), channels.get(i)) : 0;
        int their = i < channels.size() ? other.uses(stratum.getKey(), channels.get(i)) : 0;
        if (i < channels.size() && own < RARE * their * ours / theirs) {
          here += own;
          there += their;
          continue;
        }
        if (i - start >= width) {
          // Far fewer blocks lie at an end of the spectrum than within it.
          double blocks =
              start == 0 || i == channels.size()
                  ? 2.0 * channels.size()
                  : channels.size() * (double) channels.size() / 2;
          surest = Math.max(surest, surprise(here, ours, there, theirs) - StrictMath.log(blocks));
        }
        start = i + 1;
        here = 0;
        there = 0;
      }
    }
    return surest;
  }

  /** Half the G statistic of two shares. */
  private static double surprise(int a, int ofA, int b, int ofB) {
    return entropy(a + b, ofA + ofB) - entropy(a, ofA) - entropy(b, ofB);
  }

  private static double entropy(double hits, double all) {
    return hits == 0 || hits == all
        ? 0
        : -hits * StrictMath.log(hits / all) - (all - hits) * StrictMath.log(1 - hits / all);
  }
}
