package retune.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import retune.cli.internal.console.Console;
import retune.network.InputException;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Retuning;
import retune.planning.internal.Choices;

@CommandLine.Command(
    name = "pci",
    description =
        "Plans the physical cell identities of LTE and NR cells, and writes the same files as"
            + " solve.")
final class PciCommand extends SearchCommand {
  @Parameters(
      paramLabel = "NETWORK",
      description =
          "A sheet with a row for each cell (.xlsx or .csv), with its carrier, PCI and position; or"
              + " a PCI benchmark (.txt).")
  Path path = Path.of("");

  @Option(
      names = "--audit",
      description =
          "Only judge the live PCIs, or those of --from: their cost and the rules that they break.")
  boolean audit;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "With --audit: also write the HTML report.")
  @Nullable Path report;

  @Option(names = "--against", paramLabel = "PLAN", description = Verdict.AGAINST)
  @Nullable Path against;

  @Mixin PciOptions reading = new PciOptions();

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    if (!audit && (report != null || against != null)) {
      throw new InputException(
          "--report and --against are for --audit; a search writes report.html to --out");
    }
    return audit ? audit(console) : search(path, reading, console);
  }

  private int audit(Console console) throws IOException {
    if (retuningOptions.fresh || retuningOptions.limited() || kafka.given()) {
      throw new InputException(
          "--audit changes nothing and runs here; drop --fresh, --freeze, --max-changes,"
              + " --change-cost and --bootstrap");
    }
    Subject subject = reading.subject(path, Choices.Purpose.LOOK, console);
    Path from = retuningOptions.from;
    Plan plan =
        from == null
            ? requireNonNull(subject.live()).plan()
            : reading.plan(subject.network(), from, true, console).plan();
    Network network =
        reading.annotated(subject.network(), Retuning.none(subject.network()), console);
    Plan other = Verdict.against(against, report, network, reading, console);
    return new Verdict(network, plan, true, other)
        .give(output.json(), report, reading.finish(), console);
  }
}
