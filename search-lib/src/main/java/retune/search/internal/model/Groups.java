package retune.search.internal.model;

import java.util.Arrays;
import java.util.List;
import retune.network.Network;

/**
 * The network's TRXs in groups whose members are interchangeable, usually whole cells. A group
 * holds a set of channels that keeps its own spacing, so that rule is never broken or repaired.
 *
 * <p>A <i>layout</i> is a plan in these terms: for each group in turn, its positions in order.
 */
public final class Groups {
  private final int count;
  private final int[] first;

  final int[] trxAt;
  private final int[] spacing;
  private final int[][] domain;
  private final int[] start;
  private final int[] stray;

  /** The first group of each cell. A cell that was joined to another has none. */
  final int[] firstOfCell;

  private final Network network;

  Groups(Network network, Grouping grouping) {
    this.network = network;
    List<Grouping.Group> groups = grouping.groups;
    firstOfCell = grouping.firstOfCell;
    count = groups.size();
    first = new int[count + 1];
    for (int g = 0; g < count; g++) {
      first[g + 1] = first[g] + groups.get(g).trxs().size();
    }
    trxAt = groups.stream().flatMap(g -> g.trxs().stream()).mapToInt(Integer::intValue).toArray();
    start = Arrays.stream(trxAt).map(grouping::startOf).toArray();
    spacing = groups.stream().mapToInt(Grouping.Group::spacing).toArray();
    domain = groups.stream().map(Grouping.Group::domain).toArray(int[][]::new);
    stray = groups.stream().mapToInt(Grouping.Group::stray).toArray();
  }

  /** Some of the groups, numbered anew in that order. */
  Groups(Groups whole, int[] members) {
    network = whole.network;
    firstOfCell = new int[0];
    count = members.length;
    first = new int[count + 1];
    spacing = new int[count];
    domain = new int[count][];
    stray = new int[count];
    for (int g = 0; g < count; g++) {
      first[g + 1] = first[g] + whole.size(members[g]);
      spacing[g] = whole.spacing[members[g]];
      domain[g] = whole.domain[members[g]];
      stray[g] = whole.stray[members[g]];
    }
    trxAt = whole.entries(members, whole.trxAt);
    start = whole.entries(members, whole.start);
  }

  /** The entries of a layout that belong to some groups, in their order. */
  public int[] entries(int[] members, int[] layout) {
    int length = 0;
    for (int g : members) {
      length += size(g);
    }
    int[] entries = new int[length];
    int filled = 0;
    for (int g : members) {
      System.arraycopy(layout, first[g], entries, filled, size(g));
      filled += size(g);
    }
    return entries;
  }

  public int count() {
    return count;
  }

  /** Where a group starts in a layout. */
  public int first(int group) {
    return first[group];
  }

  public int end(int group) {
    return first[group + 1];
  }

  public int spacing(int group) {
    return spacing[group];
  }

  /** A group's allowed positions, in order. */
  public int[] domain(int group) {
    return domain[group];
  }

  /** The position of the starting plan's channel for an entry of a layout, or -1. */
  public int start(int entry) {
    return start[entry];
  }

  /** A position that breaks the group's channel rule but that a change limit may force, or -1. */
  public int stray(int group) {
    return stray[group];
  }

  public int size(int group) {
    return first[group + 1] - first[group];
  }

  int cell(int group) {
    return network.cellOf(trxAt[first[group]]);
  }

  /** The place in its cell of a TRX that stands for the whole group. */
  int role(int group) {
    return network.slot(trxAt[first[group]]);
  }

  /** How many of a group's TRXs must be retuned for it to hold {@code set[from...]}. */
  public int changes(int group, int[] set, int from) {
    int changes = 0;
    for (int i = first[group]; i < first[group + 1]; i++) {
      changes += start[i] >= 0 ? 1 : 0;
    }
    for (int i = 0; i < size(group); i++) {
      changes -= started(group, set[from + i]) ? 1 : 0;
    }
    return changes;
  }

  /** Whether a TRX of a group can move without a further change: it is new, or changed already. */
  public boolean movesFreely(int group, int[] layout) {
    for (int i = first[group]; i < first[group + 1]; i++) {
      if (!started(group, layout[i])) {
        return true;
      }
    }
    return false;
  }

  public boolean started(int group, int position) {
    for (int i = first[group]; i < first[group + 1]; i++) {
      if (start[i] == position) {
        return true;
      }
    }
    return false;
  }

  /** The channels that a group has in one layout and not in the other. */
  public int distance(int group, int[] one, int[] other) {
    int distance = 0;
    for (int i = first[group]; i < first[group + 1]; i++) {
      distance += Arrays.binarySearch(other, first[group], first[group + 1], one[i]) < 0 ? 1 : 0;
    }
    return distance;
  }

  public int distance(Scope scope, int[] one, int[] other) {
    int distance = 0;
    for (int i = 0; i < scope.size(); i++) {
      distance += distance(scope.member(i), one, other);
    }
    return distance;
  }

  public boolean same(int group, int[] layout, int[] other) {
    for (int i = first[group]; i < first[group + 1]; i++) {
      if (layout[i] != other[i]) {
        return false;
      }
    }
    return true;
  }

  public void copy(int group, int[] from, int[] to) {
    System.arraycopy(from, first[group], to, first[group], size(group));
  }
}
