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
import retune.format.internal.plan.ReadPlan;
import retune.network.InputException;
import retune.network.Network;
import retune.network.Retuning;
import retune.network.internal.Terms;
import retune.planning.internal.inference.ChangeCost;

/** The options that tie a search to a live plan. */
final class RetuningOptions {
  @Option(
      names = "--from",
      paramLabel = "PLAN",
      description =
          "The live plan, if it is not in the sheet. The result is never worse, and has no change"
              + " that gains nothing.")
  @Nullable Path from;

  @Option(
      names = "--freeze",
      paramLabel = "FILE",
      description = "A list of cells, or a table of cell and trx, that stay as they are.")
  @Nullable Path freeze;

  @Option(
      names = "--max-changes",
      paramLabel = "N",
      description =
          "Change at most this many TRXs, or for pci cells. New and removed ones do not count.")
  @Nullable Integer maxChanges;

  @Option(
      names = "--change-cost",
      paramLabel = "X",
      description =
          "Make a change only to mend a rule, or to lower the cost by more than this (default: 0;"
              + " for a sheet, a figure that is printed).")
  @Nullable Double changeCost;

  @Option(
      names = "--fresh",
      description = "Plan a sheet from nothing, rather than from its live plan.")
  boolean fresh;

  void check() {
    if (fresh && (from != null || limited())) {
      throw new InputException(
          "--fresh starts from no plan, so --from, --freeze, --max-changes and --change-cost have"
              + " no meaning; drop one side");
    }
    Retuning.checkLimits(requireNonNullElse(maxChanges, 0), requireNonNullElse(changeCost, 0.0));
  }

  boolean limited() {
    return freeze != null || maxChanges != null || changeCost != null;
  }

  Start read(Subject subject, Reading reading, Console console) {
    Network network = subject.network();
    Subject.Live own = subject.live();
    ReadPlan live;
    if (from != null) {
      live = reading.plan(network, from, true, console);
    } else if (own != null && !fresh) {
      live = new ReadPlan(own.plan(), Set.of(), own.removed(), false);
    } else if (limited()) {
      throw new InputException(
          "--freeze, --max-changes and --change-cost need a starting plan; add --from PLAN");
    } else {
      return new Start(Retuning.none(network), List.of());
    }
    Set<Integer> frozen = new HashSet<>(live.frozen());
    if (freeze != null) {
      frozen.addAll(
          new FreezeList(network, live.plan(), reading.open(freeze, console))
              .read(live.countsFromOne()));
    }
    boolean priced =
        subject.copy() != null
            && network.relations().size() > 0
            && live.plan().unassignedCount() < live.plan().size();
    double price =
        changeCost != null
            ? changeCost
            : priced ? usualPrice(network, reading.refarming(), console) : 0;
    return new Start(
        new Retuning(
            live.plan(), frozen, requireNonNullElse(maxChanges, Retuning.UNLIMITED), price),
        live.removed());
  }

  private static double usualPrice(Network network, boolean refarming, Console console) {
    double price = refarming ? ChangeCost.prohibitive(network) : ChangeCost.usual(network);
    console.note(
        refarming
            ? "  a TRX changes only to leave a blocked channel or to mend a rule; to lower"
                + " interference too, try --change-cost "
                + Console.number(ChangeCost.usual(network))
            : "  a change must mend a rule or save "
                + Console.number(price)
                + ", which is "
                + ChangeCost.PERCENT
                + "% of the interference of an average "
                + Terms.of(network).holder()
                + " on a random "
                + Terms.of(network).value()
                + " (--change-cost)");
    return price;
  }
}
