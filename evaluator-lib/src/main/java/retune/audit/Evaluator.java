package retune.audit;

import retune.network.Gaps;
import retune.network.InputException;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Relations;
import retune.network.Rules;
import retune.network.Separation;
import retune.network.internal.PairCost;

/** The plain evaluator, in doubles. Every cost that Retune reports comes from here. */
public final class Evaluator {
  private Evaluator() {}

  /** Hears each term of a plan's cost. */
  interface Listener {
    default void interference(int relation, double cost) {}

    default void violation(Violation violation) {}

    /** A broken rule that lies wholly outside the planned area, and so is not counted. */
    default void violationOutside(Violation violation) {}
  }

  public static Score score(Network network, Plan plan) {
    return score(network, plan, new Listener() {});
  }

  static Score score(Network network, Plan plan, Listener listener) {
    if (plan.size() != network.trxCount()) {
      throw new InputException(
          "the plan has " + plan.size() + " TRXs and the network has " + network.trxCount());
    }
    Rules rules = network.rules();
    Relations relations = network.relations();
    double co = 0;
    double adjacent = 0;
    for (int r = 0; r < relations.size(); r++) {
      int victim = relations.victim(r);
      int interferer = relations.interferer(r);
      int same = 0;
      int near = 0;
      for (int t = network.firstTrx(victim); t < network.firstTrx(victim + 1); t++) {
        for (int u = network.firstTrx(interferer); u < network.firstTrx(interferer + 1); u++) {
          int distance = distance(rules, plan, t, u);
          same += distance == 0 ? 1 : 0;
          near += distance <= relations.reach(r) ? 1 : 0;
        }
      }
      if (near > 0) {

        double coCost = PairCost.at(network, r, 0) * same;
        double adjacentCost = PairCost.at(network, r, 1) * (near - same);
        co += coCost;
        adjacent += adjacentCost;
        listener.interference(r, coCost + adjacentCost);
      }
    }
    long clashes = 0;
    for (int cell = 0; cell < network.cellCount(); cell++) {
      clashes +=
          tooClose(network, plan, cell, cell, rules.coCell(), Violation.Kind.CO_CELL, listener);
    }
    long violations = clashes + offChannel(network, plan, listener);
    for (Separation s : network.separations()) {
      violations +=
          tooClose(
              network,
              plan,
              s.first(),
              s.second(),
              s.gaps(),
              Violation.Kind.of(s.source()),
              listener);
    }
    return new Score(co, adjacent, clashes * rules.coCellPenalty(), violations);
  }

  private static int distance(Rules rules, Plan plan, int t, int u) {
    return PairCost.distance(rules, plan.channel(t), plan.channel(u));
  }

  private static int tooClose(
      Network network,
      Plan plan,
      int first,
      int second,
      Gaps gaps,
      Violation.Kind kind,
      Listener listener) {
    int count = 0;
    for (int i = 0; i < network.trxCount(first); i++) {
      for (int j = first == second ? i + 1 : 0; j < network.trxCount(second); j++) {
        int t = network.firstTrx(first) + i;
        int u = network.firstTrx(second) + j;
        if (distance(network.rules(), plan, t, u) < gaps.between(i, j)) {
          Violation violation = new Violation(kind, t, u, gaps.between(i, j));
          if (network.outside(first) && network.outside(second)) {
            listener.violationOutside(violation);
          } else {
            count++;
            listener.violation(violation);
          }
        }
      }
    }
    return count;
  }

  private static int offChannel(Network network, Plan plan, Listener listener) {
    int count = 0;
    for (int trx = 0; trx < plan.size(); trx++) {
      if (!network.trx(trx).channels().contains(plan.channel(trx))) {
        count++;
        listener.violation(
            new Violation(
                plan.assigned(trx) ? Violation.Kind.CHANNEL : Violation.Kind.UNASSIGNED,
                trx,
                trx,
                0));
      }
    }
    return count;
  }
}
