package retune.peers;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningVariable;
import ai.timefold.solver.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.score.director.ScoreDirectorFactoryConfig;
import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import retune.network.Plan;

/** Timefold Solver with its default phases and a hand-written incremental score. */
public final class TimefoldPeer {
  private TimefoldPeer() {}

  /** One TRX. */
  @PlanningEntity
  public static class Carrier {
    int cell;
    boolean bcch;
    int live;
    @ValueRangeProvider List<Integer> allowed = List.of();
    @PlanningVariable @Nullable Integer channel;
  }

  /** All TRXs. */
  @PlanningSolution
  public static class Carriers {
    @Nullable CellGraph graph;
    @PlanningEntityCollectionProperty List<Carrier> all = new ArrayList<>();
    @PlanningScore @Nullable HardSoftLongScore score;
  }

  /** The open edition has no parallel search, so each thread runs a solver and the best counts. */
  static Plan solve(CellGraph graph, Duration time, int threads, long seed) {
    List<CompletableFuture<Carriers>> runs =
        IntStream.range(0, threads)
            .mapToObj(
                t ->
                    CompletableFuture.supplyAsync(
                        () ->
                            solveOnce(
                                graph,
                                config(EnvironmentMode.NO_ASSERT, seed * threads + t)
                                    .withTerminationSpentLimit(time)),
                        job -> new Thread(job).start()))
            .toList();
    return plan(
        runs.stream()
            .map(CompletableFuture::join)
            .max(Comparator.comparing(c -> requireNonNull(c.score)))
            .orElseThrow());
  }

  static SolverConfig config(EnvironmentMode mode, long seed) {
    return new SolverConfig()
        .withSolutionClass(Carriers.class)
        .withEntityClasses(Carrier.class)
        .withEnvironmentMode(mode)
        .withRandomSeed(seed)
        .withScoreDirectorFactory(
            new ScoreDirectorFactoryConfig()
                .withIncrementalScoreCalculatorClass(TimefoldScore.class));
  }

  static Carriers solveOnce(CellGraph graph, SolverConfig config) {
    Carriers problem = new Carriers();
    problem.graph = graph;
    for (int trx = 0; trx < graph.network.trxCount(); trx++) {
      Carrier carrier = new Carrier();
      carrier.cell = graph.network.cellOf(trx);
      carrier.allowed = graph.channels(carrier.cell).stream().boxed().toList();
      carrier.bcch = graph.network.slot(trx) == 0;
      carrier.live = graph.retuning.from().channel(trx);
      carrier.channel = carrier.live == Plan.UNASSIGNED ? null : carrier.live;
      problem.all.add(carrier);
    }
    return SolverFactory.<Carriers>create(config).buildSolver().solve(problem);
  }

  static Plan plan(Carriers solved) {
    return new Plan(
        solved.all.stream()
            .mapToInt(c -> requireNonNullElse(c.channel, Plan.UNASSIGNED))
            .toArray());
  }
}
