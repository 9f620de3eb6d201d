package retune.planning.internal.synthetic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import retune.network.Gaps;
import retune.network.Limits;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Retuning;
import retune.network.internal.PairCost;
import retune.network.internal.Ties;

/** A plan as years of additions leave it: made one TRX at a time, in haste, with a few slips. */
final class AgedPlan {
  /** A planner stops at the best of this many channels that break no rule. */
  private static final int LOOKS = 6;

  private static final double SLIPS = 0.005;

  private final Network network;
  private final Ties ties;
  private final int[] channels;

  private AgedPlan(Network network) {
    this.network = network;
    ties = new Ties(network);
    channels = Retuning.none(network).from().toArray();
  }

  static Plan of(Network network, long seed) {
    Random random = new Random(seed);
    AgedPlan plan = new AgedPlan(network);
    for (int trx = 0; trx < network.trxCount(); trx++) {
      int own = trx;
      List<Integer> pool = new ArrayList<>(network.trx(trx).channels().stream().boxed().toList());
      Collections.shuffle(pool, random);
      boolean slip = random.nextDouble() < SLIPS;
      plan.channels[trx] =
          pool.stream()
              .filter(
                  channel ->
                      plan.brokenRules(own, channel) == 0 || (slip && !plan.inCell(own, channel)))
              .limit(slip ? 1 : LOOKS)
              .min(Comparator.comparingDouble(channel -> plan.cost(own, channel)))
              .orElseGet(
                  () ->
                      Collections.min(
                          pool,
                          Comparator.comparingInt(channel -> plan.brokenRules(own, channel))));
    }
    return new Plan(plan.channels);
  }

  private boolean inCell(int trx, int channel) {
    return trxs(network.cellOf(trx)).anyMatch(other -> channels[other] == channel);
  }

  private int brokenRules(int trx, int channel) {
    int cell = network.cellOf(trx);
    // Two TRXs of a cell on one channel would read as one.
    int broken =
        tooClose(trx, channel, cell, network.rules().coCell())
            + (inCell(trx, channel) ? Limits.TRXS : 0);
    for (int tie = ties.first(cell); tie < ties.end(cell); tie++) {
      broken +=
          ties.isRule(tie)
              ? tooClose(trx, channel, ties.other(cell, tie), ties.gaps(cell, tie))
              : 0;
    }
    return broken;
  }

  private int tooClose(int trx, int channel, int cell, Gaps gaps) {
    return (int)
        trxs(cell)
            .filter(
                other ->
                    distance(channel, other) < gaps.between(network.slot(trx), network.slot(other)))
            .count();
  }

  private double cost(int trx, int channel) {
    int cell = network.cellOf(trx);
    double cost = 0;
    for (int tie = ties.first(cell); tie < ties.end(cell); tie++) {
      int neighbour = ties.other(cell, tie);
      for (int other = network.firstTrx(neighbour);
          !ties.isRule(tie) && other < network.firstTrx(neighbour + 1);
          other++) {
        cost += PairCost.at(network, ties.relation(tie), distance(channel, other));
      }
    }
    return cost;
  }

  private int distance(int channel, int trx) {
    return PairCost.distance(network.rules(), channel, channels[trx]);
  }

  private IntStream trxs(int cell) {
    return IntStream.range(network.firstTrx(cell), network.firstTrx(cell + 1));
  }
}
