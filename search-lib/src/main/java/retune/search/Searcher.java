package retune.search;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import retune.network.Plan;
import retune.run.Effort;
import retune.run.Settings;
import retune.run.Task;
import retune.search.internal.model.Budget;
import retune.search.internal.strategy.Engine;

/** One worker of one run: it carries out the tasks it is given, on the calling thread. */
public final class Searcher {
  private static final long NANOS_BETWEEN_SIGHTINGS = 1_000_000_000;

  /** The plan that a task ended with, and the work it took. */
  public record Found(int slot, Plan plan, long steps) {}

  private final Problem problem;
  private final CompiledNetwork compiled;
  private final Settings settings;
  private final Engine engine;
  private final Consumer<Plan> improvements;
  private long lastSighting = System.nanoTime();
  private double fittest;

  /**
   * Kept apart from the fittest plan, which may have been found too soon after the last report to
   * be shown.
   */
  private double sighted;

  private boolean satisfied;

  /** {@code improvements} hears of a better plan now and then, for a display of progress. */
  public Searcher(Problem problem, Settings settings, Consumer<Plan> improvements) {
    this.problem = problem;
    compiled = problem.compiled();
    this.settings = settings;
    this.improvements = improvements;
    engine = compiled.engine(settings);
  }

  /** Shares the effort evenly among the tasks. Once told to stop, it hands in what it has. */
  public List<Found> run(List<Task> tasks, Effort effort, BooleanSupplier stop) {
    Budget whole =
        effort.steps() > 0
            ? Budget.ofSteps(effort.steps(), stop)
            : Budget.ofNanos((long) (effort.seconds() * 1e9), stop);
    List<Found> found = new ArrayList<>();
    fittest = Double.POSITIVE_INFINITY;
    sighted = fittest;
    satisfied = false;
    for (Task task : tasks) {
      if (!found.isEmpty() && (satisfied || stop.getAsBoolean() || whole.overdue())) {
        break;
      }
      Budget budget = whole.part((1 - whole.used()) / (tasks.size() - found.size()));
      int[] layout = engine.run(task, budget, (better, fitness) -> watch(better, fitness, budget));
      found.add(new Found(task.slot(), compiled.plan(layout), budget.steps()));
    }
    return found;
  }

  /** Whether the last run ended early, with a plan that reaches the target or cannot be beaten. */
  boolean satisfied() {
    return satisfied;
  }

  private void watch(int[] layout, double fitness, Budget budget) {
    if (fitness < fittest) {
      fittest = fitness;
      if (compiled.mayReach(layout, fitness, requireNonNullElse(settings.target(), 0.0))
          && problem.reasonToStop(settings, problem.rate(compiled.plan(layout))).isPresent()) {
        satisfied = true;
        budget.finish();
      }
    }
    // The last plan is handed in anyway, and scoring it twice is slow on a large network.
    if (fitness < sighted
        && System.nanoTime() - lastSighting > NANOS_BETWEEN_SIGHTINGS
        && !budget.over()) {
      improvements.accept(compiled.plan(layout));
      sighted = fitness;
      lastSighting = System.nanoTime();
    }
  }
}
