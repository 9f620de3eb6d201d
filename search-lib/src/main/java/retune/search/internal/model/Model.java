package retune.search.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Retuning;

/**
 * A network and its retuning limits, compiled for the search. Immutable, and shared by threads: no
 * caller may write to an array that it hands out.
 */
public final class Model {
  /** Table rows are padded to at least this many entries: one 512-bit vector. */
  public static final int BLOCK = 16;

  private final Spectrum spectrum;
  private final Groups groups;
  private final InterferenceGraph graph;
  private final int stride;
  private final int[] movable;
  private final int[] home;
  private final int maxChanges;
  private final int changePrice;
  private final boolean countsChanges;
  private final Network network;
  private final Retuning retuning;

  public Model(Network network, Retuning retuning) {
    this.network = network;
    this.retuning = retuning;
    spectrum = new Spectrum(network, retuning.from());
    Prohibitions prohibitions = new Prohibitions(network, !retuning.hasStart());
    groups = new Groups(network, retuning, spectrum, prohibitions);
    graph = new InterferenceGraph(groups, new EdgeCollector(network, groups, prohibitions));
    stride = Math.max(BLOCK, spectrum.width);
    maxChanges = retuning.maxChanges();
    changePrice = retuning.changeCost() > 0 ? Math.max(1, graph.units(retuning.changeCost())) : 0;
    countsChanges = retuning.hasStart() && (changePrice > 0 || maxChanges != Retuning.UNLIMITED);
    movable = IntStream.range(0, groups.count()).filter(this::hasChoice).toArray();
    home = layout(retuning.from());
  }

  public Network network() {
    return network;
  }

  public Retuning retuning() {
    return retuning;
  }

  public Groups groups() {
    return groups;
  }

  public InterferenceGraph graph() {
    return graph;
  }

  /** The columns of a table row that stand for channels. */
  public int width() {
    return spectrum.width;
  }

  /** The length of a table row. */
  public int stride() {
    return stride;
  }

  /** The groups that have a choice. */
  public int[] movable() {
    return movable;
  }

  /**
   * A valid layout as near the starting plan as can be; under a change limit it changes nothing.
   */
  public int[] home() {
    return home;
  }

  public int maxChanges() {
    return maxChanges;
  }

  /** The user's price of a change, in the graph's units. */
  public int changePrice() {
    return changePrice;
  }

  public boolean countsChanges() {
    return countsChanges;
  }

  public boolean limited() {
    return countsChanges && maxChanges != Retuning.UNLIMITED;
  }

  /** Whether there is only one plan to be had. */
  public boolean settled() {
    return movable.length == 0;
  }

  private boolean hasChoice(int group) {
    boolean isNew =
        IntStream.range(groups.first(group), groups.end(group)).anyMatch(i -> groups.start(i) < 0);
    return groups.domain(group).length > groups.size(group) && (maxChanges > 0 || isNew);
  }

  /** The valid layout nearest to a plan. */
  public int[] layout(Plan plan) {
    int[] layout = new int[plan.size()];
    Arrays.setAll(layout, i -> spectrum.position(plan.channel(groups.trxAt[i])));
    SetPicker picker = new SetPicker(this);
    for (int g = 0; g < groups.count(); g++) {
      picker.mend(g, layout);
    }
    return layout;
  }

  /** Deals each group's set out to its TRXs so that as many as possible keep their channel. */
  public Plan plan(int[] layout) {
    int[] channels = new int[layout.length];
    Arrays.fill(channels, Plan.UNASSIGNED);
    for (int g = 0; g < groups.count(); g++) {
      int from = groups.first(g);
      int end = groups.end(g);
      long dealt = 0;
      for (int i = from; i < end; i++) {
        int kept = Arrays.binarySearch(layout, from, end, groups.start(i)) - from;
        if (kept >= 0 && (dealt >>> kept & 1) == 0) {
          dealt |= 1L << kept;
          channels[groups.trxAt[i]] = spectrum.channel(groups.start(i));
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

  public int changes(int[] layout) {
    int changes = 0;
    for (int g = 0; countsChanges && g < groups.count(); g++) {
      changes += groups.changes(g, layout, groups.first(g));
    }
    return changes;
  }
}
