package retune.audit;

import java.util.List;
import java.util.stream.IntStream;
import retune.network.Network;
import retune.network.Plan;
import retune.network.internal.PairCost;

/** A TRX whose channel differs between two plans; either may be {@link Plan#UNASSIGNED}. */
public record Change(String cell, int trx, int oldChannel, int newChannel) {
  public static List<Change> between(Network network, Plan before, Plan after) {
    return IntStream.range(0, network.trxCount())
        .filter(trx -> before.channel(trx) != after.channel(trx))
        .mapToObj(
            trx ->
                new Change(
                    network.cell(network.cellOf(trx)).id(),
                    network.slot(trx),
                    before.channel(trx),
                    after.channel(trx)))
        .toList();
  }

  /** For each change in turn, the interference that undoing it alone would add to {@code after}. */
  public static double[] gains(Network network, Plan before, Plan after) {
    double[] gains = new double[network.trxCount()];
    for (int r = 0; r < network.relations().size(); r++) {
      int victim = network.relations().victim(r);
      int interferer = network.relations().interferer(r);
      for (int t = network.firstTrx(victim); t < network.firstTrx(victim + 1); t++) {
        for (int u = network.firstTrx(interferer); u < network.firstTrx(interferer + 1); u++) {
          double now = cost(network, r, after.channel(t), after.channel(u));
          gains[t] += cost(network, r, before.channel(t), after.channel(u)) - now;
          gains[u] += cost(network, r, after.channel(t), before.channel(u)) - now;
        }
      }
    }
    return IntStream.range(0, gains.length)
        .filter(trx -> before.channel(trx) != after.channel(trx))
        .mapToDouble(trx -> gains[trx])
        .toArray();
  }

  private static double cost(Network network, int relation, int channel, int other) {
    return PairCost.at(network, relation, PairCost.distance(network.rules(), channel, other));
  }
}
