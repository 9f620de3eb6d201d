package retune.audit.internal;

import retune.audit.Audit;
import retune.network.Network;
import retune.network.Plan;
import retune.network.internal.Recent;

/** The audits that a run's steps and files share: of a plan, and of the one that it replaces. */
public final class Audits {
  private static final Recent<Audit> RECENT = new Recent<>(2);

  private Audits() {}

  public static Audit of(Network network, Plan plan) {
    return RECENT.get(network, plan, () -> new Audit(network, plan));
  }
}
