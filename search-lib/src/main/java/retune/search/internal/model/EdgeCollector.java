package retune.search.internal.model;

import java.util.Arrays;
import java.util.List;
import retune.network.Gaps;
import retune.network.Network;
import retune.network.Relations;
import retune.network.Separation;
import retune.network.internal.PairCost;

/** Gathers, for one group at a time, all that ties it to each other group. */
final class EdgeCollector {
  /** Costs are kept for distances from 0 up to this, which is even. */
  final int distances;

  int count;
  int[] other = new int[64];
  int[] gap = new int[64];
  private double[] costs;

  private final Network network;
  private final Groups groups;
  private final Prohibitions prohibitions;
  private final int[] indexOf;
  // For each cell its relations, then its separations as complements.
  private final int[] firstTie;
  private final int[] ties;

  EdgeCollector(Network network, Groups groups, Prohibitions prohibitions) {
    this.network = network;
    this.groups = groups;
    this.prohibitions = prohibitions;
    indexOf = new int[groups.count()];
    Relations relations = network.relations();
    List<Separation> separations = network.separations();
    firstTie = new int[network.cellCount() + 2];
    int farthest = Math.max(1, network.rules().coCell().widest() - 1);
    for (int r = 0; r < relations.size(); r++) {
      firstTie[relations.victim(r) + 2]++;
      firstTie[relations.interferer(r) + 2]++;
      farthest = Math.max(farthest, relations.reach(r));
    }
    for (Separation s : separations) {
      firstTie[s.first() + 2]++;
      firstTie[s.second() + 2]++;
    }
    Arrays.parallelPrefix(firstTie, Integer::sum);
    ties = new int[firstTie[firstTie.length - 1]];
    for (int r = 0; r < relations.size(); r++) {
      ties[firstTie[relations.victim(r) + 1]++] = r;
      ties[firstTie[relations.interferer(r) + 1]++] = r;
    }
    for (int s = 0; s < separations.size(); s++) {
      ties[firstTie[separations.get(s).first() + 1]++] = ~s;
      ties[firstTie[separations.get(s).second() + 1]++] = ~s;
    }
    distances = farthest / 2 * 2 + 2;
    costs = new double[other.length * distances];
  }

  double cost(int index, int distance) {
    return distance < distances ? costs[index * distances + distance] : 0;
  }

  void gather(int group) {
    count = 0;
    int cell = groups.cell(group);
    for (int g = groups.firstOfCell[cell]; g < groups.firstOfCell[cell + 1]; g++) {
      if (g != group) {
        require(g, network.rules().coCell().between(groups.role(group), groups.role(g)));
      }
    }
    for (int i = firstTie[cell]; i < firstTie[cell + 1]; i++) {
      if (ties[i] >= 0) {
        addRelation(cell, ties[i]);
      } else {
        addSeparation(group, cell, network.separations().get(~ties[i]));
      }
    }
  }

  private void addRelation(int cell, int r) {
    Relations relations = network.relations();
    int far = relations.victim(r) == cell ? relations.interferer(r) : relations.victim(r);
    int rule = prohibitions.gapOf(r);
    for (int g = groups.firstOfCell[far]; g < groups.firstOfCell[far + 1]; g++) {
      int at = require(g, rule) * distances;
      for (int distance = rule; distance <= relations.reach(r); distance++) {
        costs[at + distance] += PairCost.at(network, r, distance);
      }
    }
  }

  private void addSeparation(int group, int cell, Separation s) {
    int far = s.first() == cell ? s.second() : s.first();
    Gaps gaps = s.first() == cell ? s.gaps() : s.gaps().reversed();
    for (int g = groups.firstOfCell[far]; g < groups.firstOfCell[far + 1]; g++) {
      require(g, gaps.between(groups.role(group), groups.role(g)));
    }
  }

  private int require(int group, int least) {
    int index = indexOf[group];
    if (index >= count || other[index] != group) {
      if (count == other.length) {
        other = Arrays.copyOf(other, 2 * count);
        gap = Arrays.copyOf(gap, 2 * count);
        costs = Arrays.copyOf(costs, 2 * count * distances);
      }
      index = count++;
      indexOf[group] = index;
      other[index] = group;
      gap[index] = 0;
      Arrays.fill(costs, index * distances, (index + 1) * distances, 0);
    }
    gap[index] = Math.max(gap[index], least);
    return index;
  }
}
