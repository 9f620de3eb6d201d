package retune.search;

import retune.audit.Evaluator;
import retune.audit.Score;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Retuning;
import retune.search.internal.model.Model;
import retune.search.internal.strategy.Survey;

/** A network and its retuning limits, compiled for the search. Immutable, and shared by threads. */
public final class Problem {
  private final Model model;
  private final Survey survey;

  public Problem(Network network, Retuning retuning) {
    model = new Model(network, retuning);
    survey = new Survey(model);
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

  Model model() {
    return model;
  }

  Survey survey() {
    return survey;
  }
}
