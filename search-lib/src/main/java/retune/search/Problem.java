package retune.search;

import java.util.Optional;
import retune.audit.Evaluator;
import retune.audit.Score;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Retuning;
import retune.run.Settings;
import retune.search.internal.model.Model;
import retune.search.internal.model.NeedlessChanges;
import retune.search.internal.strategy.Survey;

/** A network and its retuning limits, compiled for the search. Immutable, and shared by threads. */
public final class Problem {
  private final Model model;
  private final Survey survey;
  private final int leastChanges;

  public Problem(Network network, Retuning retuning) {
    model = new Model(network, retuning);
    survey = new Survey(model);
    leastChanges =
        model.countsChanges() ? new NeedlessChanges(network, retuning).leastForNoCost() : 0;
  }

  public Network network() {
    return model.network();
  }

  public Retuning retuning() {
    return model.retuning();
  }

  /** Scores a plan with the exact evaluator. */
  public Rated rate(Plan plan) {
    int changes = plan.changesFrom(retuning().from());
    Score score = Evaluator.score(network(), plan);
    return new Rated(plan, score, changes, score.cost() + retuning().changeCost() * changes);
  }

  /** The plan to beat before any search: the starting plan where that is whole. */
  public Plan fallback() {
    Plan start = retuning().from();
    return retuning().allows(start) ? start : model.plan(model.home());
  }

  /** Why a run with this plan need not go on, if it need not. */
  Optional<String> reasonToStop(Settings settings, Rated best) {
    Double target = settings.target();
    if (best.score().violations() > 0) {
      return Optional.empty();
    }
    if (target != null && best.score().cost() <= target) {
      return Optional.of("target");
    }
    return best.objective() == 0 && best.changes() <= leastChanges
        ? Optional.of("optimum")
        : Optional.empty();
  }

  Model model() {
    return model;
  }

  Survey survey() {
    return survey;
  }
}
