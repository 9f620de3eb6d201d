package retune.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import retune.audit.Evaluator;
import retune.audit.Score;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Retuning;

/** A network and its retuning limits, compiled for the search. Immutable, and shared by threads. */
public final class Problem {
  final Spectrum spectrum;
  final Groups groups;
  final Graph graph;

  /** The length of a table row. */
  final int stride;

  /** The groups that have a choice. */
  final int[] movable;

  /**
   * A valid layout as near the starting plan as can be; under a change limit it changes nothing.
   */
  final int[] home;

  final int maxChanges;

  /** The user's price of a change, in the graph's units. */
  final int changePrice;

  final boolean countsChanges;
  private final Network network;
  private final Retuning retuning;
  // Worked out once for all threads.
  private @Nullable Temperatures temperatures;
  private final Map<List<Long>, Partition> lastPartition = new HashMap<>();

  public Problem(Network network, Retuning retuning) {
    this.network = network;
    this.retuning = retuning;
    spectrum = new Spectrum(network, retuning.from());
    Prohibitions prohibitions = new Prohibitions(network, !retuning.hasStart());
    groups = new Groups(network, retuning, spectrum, prohibitions);
    graph = new Graph(groups, new Couplings(network, groups, prohibitions));
    stride = Math.max(Kernels.BLOCK, spectrum.width);
    maxChanges = retuning.maxChanges();
    changePrice = retuning.changeCost() > 0 ? Math.max(1, graph.units(retuning.changeCost())) : 0;
    countsChanges = retuning.hasStart() && (changePrice > 0 || maxChanges != Retuning.UNLIMITED);
    movable = IntStream.range(0, groups.count).filter(this::hasChoice).toArray();
    home = layout(retuning.from());
  }

  public Network network() {
    return network;
  }

  public Retuning retuning() {
    return retuning;
  }

  /** Scores a plan with the exact evaluator. */
  public Rated rate(Plan plan) {
    int changes = plan.changesFrom(retuning.from());
    Score score = Evaluator.score(network, plan);
    return new Rated(plan, score, changes, score.cost() + retuning.changeCost() * changes);
  }

  /** The plan to beat before any search: the starting plan where that is whole. */
  public Plan fallback() {
    return retuning.allows(retuning.from()) ? retuning.from() : plan(home);
  }

  boolean limited() {
    return countsChanges && maxChanges != Retuning.UNLIMITED;
  }

  synchronized Temperatures temperatures() {
    if (temperatures == null) {
      temperatures = Temperatures.measure(this);
    }
    return temperatures;
  }

  synchronized Partition partition(int parts, long cut) {
    List<Long> key = List.of((long) parts, cut);
    lastPartition.keySet().retainAll(List.of(key));
    return lastPartition.computeIfAbsent(key, k -> new Partition(this, parts, cut));
  }

  /** Whether there is only one plan to be had. */
  boolean settled() {
    return movable.length == 0;
  }

  private boolean hasChoice(int group) {
    boolean isNew =
        IntStream.range(groups.first[group], groups.first[group + 1])
            .anyMatch(i -> groups.start[i] < 0);
    return groups.domain[group].length > groups.size(group) && (maxChanges > 0 || isNew);
  }

  /** The valid layout nearest to a plan. */
  int[] layout(Plan plan) {
    int[] layout = new int[plan.size()];
    Arrays.setAll(layout, i -> spectrum.position(plan.channel(groups.trxAt[i])));
    SetPicker picker = new SetPicker(this);
    for (int g = 0; g < groups.count; g++) {
      picker.mend(g, layout);
    }
    return layout;
  }

  /** Deals each group's set out to its TRXs so that as many as possible keep their channel. */
  Plan plan(int[] layout) {
    int[] channels = new int[layout.length];
    Arrays.fill(channels, Plan.UNASSIGNED);
    for (int g = 0; g < groups.count; g++) {
      int from = groups.first[g];
      int end = groups.first[g + 1];
      long dealt = 0;
      for (int i = from; i < end; i++) {
        int kept = Arrays.binarySearch(layout, from, end, groups.start[i]) - from;
        if (kept >= 0 && (dealt >>> kept & 1) == 0) {
          dealt |= 1L << kept;
          channels[groups.trxAt[i]] = spectrum.channel(groups.start[i]);
        }
      }
      for (int i = from; i < end; i++) {
        if (channels[groups.trxAt[i]] == Plan.UNASSIGNED) {
          int next = Long.numberOfTrailingZeros(~dealt);
          dealt |= 1L << next;
          channels[groups.trxAt[i]] = spectrum.channel(layout[from + next]);
        }
      }
    }
    return new Plan(channels);
  }

  int changes(int[] layout) {
    int changes = 0;
    for (int g = 0; countsChanges && g < groups.count; g++) {
      changes += groups.changes(g, layout, groups.first[g]);
    }
    return changes;
  }
}
