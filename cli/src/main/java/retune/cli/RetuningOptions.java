package retune.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import retune.cli.internal.console.Console;
import retune.cli.internal.results.Start;
import retune.format.internal.plan.FreezeList;
import retune.format.internal.plan.PlanReader;
import retune.format.internal.plan.ReadPlan;
import retune.network.InputException;
import retune.network.Network;
import retune.network.Retuning;

/** The options that tie a search to a live plan. */
final class RetuningOptions {
  @Option(
      names = "--from",
      paramLabel = "PLAN",
      description =
          "The live plan. The result is never worse, and has no change that gains nothing.")
  @Nullable Path from;

  @Option(
      names = "--freeze",
      paramLabel = "FILE",
      description = "A list of cells, or a table of cell and trx, that keep their channels.")
  @Nullable Path freeze;

  @Option(
      names = "--max-changes",
      paramLabel = "N",
      description = "Retune at most this many TRXs. New and removed ones do not count.")
  @Nullable Integer maxChanges;

  @Option(
      names = "--change-cost",
      paramLabel = "X",
      description = "Retune a TRX only to mend a rule, or to lower the cost by more than this.")
  @Nullable Double changeCost;

  void check() {
    if (from == null && (freeze != null || maxChanges != null || changeCost != null)) {
      throw new InputException(
          "--freeze, --max-changes and --change-cost need a starting plan; add --from PLAN");
    }
    Retuning.checkLimits(requireNonNullElse(maxChanges, 0), requireNonNullElse(changeCost, 0.0));
  }

  Start read(Network network, ReadingOptions reading, Console console) {
    if (from == null) {
      return new Start(Retuning.none(network), List.of());
    }
    ReadPlan live = new PlanReader(network, reading.open(from, console)).read(true);
    Set<Integer> frozen = new HashSet<>(live.frozen());
    if (freeze != null) {
      frozen.addAll(
          new FreezeList(network, live.plan(), reading.open(freeze, console))
              .read(live.countsFromOne()));
    }
    Retuning retuning =
        new Retuning(
            live.plan(),
            frozen,
            requireNonNullElse(maxChanges, Retuning.UNLIMITED),
            requireNonNullElse(changeCost, 0.0));
    return new Start(retuning, live.removed());
  }
}
