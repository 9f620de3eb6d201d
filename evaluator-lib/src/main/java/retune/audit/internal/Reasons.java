package retune.audit.internal;

import retune.audit.Audit;
import retune.audit.Change;
import retune.network.Network;
import retune.network.Plan;
import retune.network.internal.Technology;

/** Why a plan makes a change, as the report and the work order say it. */
public final class Reasons {
  private Reasons() {}

  /** {@code live} is the audit of the plan before, and {@code gain} the change's own. */
  public static String of(Network network, Audit live, int trx, Change change, double gain) {
    String rule = live.rulesByTrx().get(trx);
    if (change.oldChannel() == Plan.UNASSIGNED) {
      return "new " + Technology.of(network).holder();
    }
    if (rule != null) {
      return rule.equals("channel") || rule.equals("range")
          ? "its " + Technology.of(network).value() + " is not allowed"
          : "broke the " + rule + " rule";
    }
    if (live.doubtsByTrx().containsKey(trx) && gain <= 0) {
      return "may have clashed: " + live.doubtsByTrx().get(trx);
    }
    return change.oldChannel() == change.newChannel()
        ? "keeps the codes apart"
        : gain > 0 ? "less interference" : "makes way";
  }
}
