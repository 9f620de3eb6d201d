package retune.audit;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import retune.network.Channels;
import retune.network.Codes;
import retune.network.Gaps;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Separation;
import retune.network.internal.Confusion;
import retune.network.internal.hopping.ChannelOverlap;
import retune.network.internal.hopping.ChannelView;
import retune.network.internal.hopping.HoppingGroups;

/** Goes through the hard rules of a plan, and counts those that it breaks. */
final class RuleCheck {
  private final Network network;
  private final Plan plan;
  private final ChannelOverlap overlap;
  private final Evaluator.Listener listener;
  private long count;

  RuleCheck(Network network, Plan plan, ChannelOverlap overlap, Evaluator.Listener listener) {
    this.network = network;
    this.plan = plan;
    this.overlap = overlap;
    this.listener = listener;
  }

  long count() {
    return count;
  }

  /** Checks the separation within each cell, and returns how often it is broken. */
  long inCells() {
    long before = count;
    for (int cell = 0; cell < network.cellCount(); cell++) {
      separation(cell, cell, network.coCell(cell), Violation.Kind.CO_CELL, false);
    }
    return count - before;
  }

  void others() {
    pools();
    for (Separation s : network.separations()) {
      separation(
          s.first(),
          s.second(),
          s.gaps(),
          Violation.Kind.of(s.source()),
          plan.hasCodes() && ChannelView.bindsLists(network, s));
    }
    if (plan.hasCodes()) {
      hoppingPairs(
          network, overlap, 0, (t, u) -> between(new Violation(Violation.Kind.MAIO, t, u, 1)));
      bsics();
    }
  }

  private void separation(
      int first, int second, Gaps gaps, Violation.Kind kind, boolean bindsLists) {
    for (int i = 0; i < network.trxCount(first); i++) {
      for (int j = first == second ? i + 1 : 0; j < network.trxCount(second); j++) {
        int t = network.firstTrx(first) + i;
        int u = network.firstTrx(second) + j;
        int gap = gaps.between(i, j);
        if (gap > 0
            && (bindsLists || !overlap.hops(t) || !overlap.hops(u))
            && overlap.within(t, u, gap - 1) > 0) {
          between(new Violation(kind, t, u, gap));
        }
      }
    }
  }

  /** The pairs of hopping TRXs on one site that ever come within {@code reach} channels. */
  static void hoppingPairs(
      Network network, ChannelOverlap overlap, int reach, BiConsumer<Integer, Integer> found) {
    for (List<Integer> site :
        HoppingGroups.bySite(
            network,
            cell -> network.trxCount(cell) > 1 && overlap.hops(network.firstTrx(cell) + 1))) {
      int[] trxs =
          site.stream()
              .flatMapToInt(
                  cell -> IntStream.range(network.firstTrx(cell) + 1, network.firstTrx(cell + 1)))
              .toArray();
      for (int i = 0; i < trxs.length; i++) {
        for (int j = i + 1; j < trxs.length; j++) {
          if (overlap.within(trxs[i], trxs[j], reach) > 0) {
            found.accept(trxs[i], trxs[j]);
          }
        }
      }
    }
  }

  private void pools() {
    for (int trx = 0; trx < plan.size(); trx++) {
      Channels pool = network.trx(trx).channels();
      if (!pool.contains(plan.channel(trx))
          || (overlap.hops(trx)
              && !plan.codes(network.cellOf(trx)).list().without(pool).isEmpty())) {
        count++;
        listener.violation(
            new Violation(
                plan.assigned(trx) ? Violation.Kind.CHANNEL : Violation.Kind.UNASSIGNED,
                trx,
                trx,
                0));
      }
    }
  }

  private void bsics() {
    Confusion confusion = new Confusion(network, false);
    for (int i = 0; i < network.cellCount(); i++) {
      int cell = i;
      int bcch = Confusion.bcch(network, plan, cell);
      Codes codes = plan.codes(cell);
      if (bcch == Plan.UNASSIGNED || codes.bsic() == Codes.UNKNOWN) {
        continue;
      }
      for (Confusion.Pair pair :
          confusion.around(
              cell,
              other ->
                  other > cell
                      && plan.codes(other).bsic() == codes.bsic()
                      && Confusion.bcch(network, plan, other) == bcch)) {
        between(
            new Violation(
                Violation.Kind.BSIC,
                network.firstTrx(cell),
                network.firstTrx(pair.second()),
                pair.hub()));
      }
      if (!network.nccs().isEmpty()
          && !network.nccs().contains(codes.ncc())
          && !network.outside(cell)) {
        between(
            new Violation(Violation.Kind.NCC, network.firstTrx(cell), network.firstTrx(cell), 0));
      }
    }
  }

  private void between(Violation violation) {
    count += listener.tell(network, violation);
  }
}
