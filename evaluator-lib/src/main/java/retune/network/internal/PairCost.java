package retune.network.internal;

import retune.network.Network;
import retune.network.Plan;
import retune.network.Relations;
import retune.network.Rules;

/** The one statement of what two TRXs cost each other. */
public final class PairCost {
  private PairCost() {}

  /** What a relation costs for one pair of its TRXs that are so many channels apart. */
  public static double at(Network network, int relation, int distance) {
    Relations relations = network.relations();
    if (distance > relations.reach(relation)) {
      return 0;
    }
    return network.cell(relations.victim(relation)).traffic()
        * (distance == 0 ? relations.co(relation) : relations.adjacent(relation));
  }

  /** How far apart two channels are. A TRX without a channel is near nothing. */
  public static int distance(Rules rules, int channel, int other) {
    return channel == Plan.UNASSIGNED || other == Plan.UNASSIGNED
        ? Integer.MAX_VALUE
        : rules.distance(channel, other);
  }
}
