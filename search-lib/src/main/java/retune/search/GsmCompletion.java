package retune.search;

import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Retuning;
import retune.network.internal.hopping.ChannelView;
import retune.search.internal.codes.PlanCompletion;
import retune.search.internal.model.NeedlessChanges;

/** The way from the channels that a search found to a whole plan. It needs none of the tables. */
final class GsmCompletion {
  final ChannelView view;
  private final Network network;
  private final Retuning retuning;

  GsmCompletion(Network network, Network binding, Retuning retuning) {
    this.network = network;
    this.retuning = retuning;
    view = new ChannelView(binding, retuning);
  }

  /** For one thread: puts back the changes that gain nothing. */
  UnaryOperator<Plan> pruner() {
    if (!view.retuning().hasStart()) {
      return UnaryOperator.identity();
    }
    NeedlessChanges needless = new NeedlessChanges(view.network(), view.retuning());
    return plan -> plan.changesFrom(view.retuning().from()) == 0 ? plan : needless.undo(plan);
  }

  Plan of(Plan found, BooleanSupplier late) {
    return withCodes(pruner().apply(found), late);
  }

  Plan withCodes(Plan channels, BooleanSupplier late) {
    return PlanCompletion.of(network, retuning, view, channels, late);
  }
}
