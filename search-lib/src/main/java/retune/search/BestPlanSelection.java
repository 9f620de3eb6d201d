package retune.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import retune.audit.Score;
import retune.network.Plan;
import retune.search.internal.model.NeedlessChanges;
import retune.search.internal.model.Pinning;
import retune.search.internal.strategy.Policy;

/** Decides, by exact scores, whether a round has a new best plan. Not thread-safe. */
final class BestPlanSelection {
  /** The new standing, and how far each outcome in turn took the best plan's objective down. */
  record Ruling(Standing standing, List<Double> gains) {}

  private final Problem problem;
  private final Policy policy;
  private final UnaryOperator<Plan> pruner;
  private final boolean pinned;

  BestPlanSelection(Problem problem, Policy policy) {
    this.problem = problem;
    this.policy = policy;
    pruner = problem.compiled().pruner();
    pinned = Pinning.of(problem.retuning()) > 0;
  }

  static Policy.State state(Standing standing) {
    Score score = standing.best().score();
    return new Policy.State(
        standing.best().plan(),
        standing.population(),
        standing.credit(),
        standing.searched(),
        standing.searched() && score.violations() == 0 && score.cost() == 0);
  }

  /** The plan to beat. Where no TRX has a choice there is no search, so that is the one plan. */
  Rated opening() {
    CompiledNetwork compiled = problem.compiled();
    Rated start = pruned(problem.rate(problem.fallback()));
    Optional<Plan> other = compiled.settled() ? Optional.of(compiled.home()) : problem.headStart();
    return other.map(plan -> better(start, pruned(problem.rate(plan)))).orElse(start);
  }

  Ruling judge(Standing standing, List<Outcome> ranked, int round) {
    Ruling unchanged = new Ruling(standing, Collections.nCopies(ranked.size(), 0.0));
    if (ranked.isEmpty()) {
      return unchanged;
    }
    Rated before = standing.best();
    List<Policy.Finding> findings =
        ranked.stream()
            .map(o -> new Policy.Finding(o.task(), o.rated().plan(), gain(before, o.rated())))
            .toList();
    Policy.Verdict verdict = policy.judge(state(standing), findings, round);
    Rated first = ranked.get(0).rated();
    Rated proposal =
        verdict.proposal().equals(first.plan()) ? first : problem.rate(verdict.proposal());
    if (!withinLimit(proposal.plan())
        || !verdict.population().stream().allMatch(this::withinLimit)) {
      return unchanged;
    }
    Rated challenger = verdict.refined() ? better(proposal, first) : better(first, proposal);
    // Pruning is slow. A plan that is still cooling would lose anyway, and one that is held near
    // the live plan or being refined is pruned when it is completed.
    if ((verdict.refined() || pinned)
        ? challenger.score().cost() == 0
        : before.score().violations() > 0
            || challenger.score().cost() <= before.objective() * (1 + NeedlessChanges.ROUNDING)) {
      challenger = pruned(challenger);
    }
    Rated best = verdict.refined() ? better(challenger, before) : better(before, challenger);
    return new Ruling(
        new Standing(best, verdict.population(), verdict.credit(), true),
        gains(before, first, best, verdict, ranked.size()));
  }

  /** What the others' plans added in merging is shared out as the tables saw it. */
  private static List<Double> gains(
      Rated before, Rated first, Rated best, Policy.Verdict verdict, int count) {
    List<Double> gains = new ArrayList<>(Collections.nCopies(count, 0.0));
    double claimed = verdict.mergedGains().stream().mapToDouble(Double::doubleValue).sum();
    Rated leader = claimed > 0 ? better(before, first) : best;
    gains.set(0, gain(before, leader));
    for (int i = 0; claimed > 0 && i < verdict.mergedGains().size(); i++) {
      gains.set(i + 1, gain(leader, best) * (verdict.mergedGains().get(i) / claimed));
    }
    return gains;
  }

  /** A tie goes to the first. Costs that differ only by rounding leave it to the changes. */
  private static Rated better(Rated one, Rated other) {
    boolean level =
        one.score().violations() == other.score().violations()
            && Math.abs(one.objective() - other.objective())
                <= NeedlessChanges.ROUNDING * one.objective();
    if (level && one.changes() != other.changes()) {
      return other.changes() < one.changes() ? other : one;
    }
    return other.beats(one) ? other : one;
  }

  private Rated pruned(Rated rated) {
    Plan plan = pruner.apply(rated.plan());
    return plan.equals(rated.plan()) ? rated : problem.rate(plan);
  }

  /** Merging mends a faulty worker's plan first, and that can take it past a change limit. */
  private boolean withinLimit(Plan plan) {
    return !problem.compiled().limited() || problem.retuning().allows(plan);
  }

  /** A positive gain for any improvement, even one that mends a rule at a cost. */
  private static double gain(Rated before, Rated after) {
    return after.beats(before)
        ? Math.max(Double.MIN_NORMAL, before.objective() - after.objective())
        : 0;
  }
}
