package retune.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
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
    name = "evaluate",
    description = "Scores a plan, and lists the rules it breaks and its worst cells.")
final class EvaluateCommand implements Action {
  static final String PLAN =
      "A table with the columns cell, trx and channel; a sheet of cells; a COST 259 .ass file; or"
          + " lines of \"trx channel\".";

  @Parameters(index = "0", paramLabel = "NETWORK", description = ReadingOptions.NETWORK)
  Path path = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PLAN",
      description = PLAN + " A sheet needs none.")
  @Nullable Path planPath;

  @Option(names = "--report", paramLabel = "FILE", description = "Also write the HTML report.")
  @Nullable Path report;

  @Option(names = "--against", paramLabel = "PLAN", description = Verdict.AGAINST)
  @Nullable Path against;

  @Option(
      names = "--partial",
      description = "Take a live plan that lacks new TRXs or has removed ones, and score the rest.")
  boolean partial;

  @Option(names = "--json", description = "Print one JSON object instead of text.")
  boolean json;

  @Mixin ReadingOptions reading = new ReadingOptions();

  @Override
  public int run(Console console) throws IOException {
    Subject subject = reading.subject(path, Choices.Purpose.LOOK, console);
    Plan plan = plan(subject, console);
    Network network =
        reading.annotated(
            subject.network(), new Retuning(plan, Set.of(), Retuning.UNLIMITED, 0), console);
    Plan other = Verdict.against(against, report, network, reading, console);
    List<Path> inputs = reading.finish();
    // A sheet says itself which cells are new.
    partial |= planPath == null;
    return new Verdict(network, plan, partial, other).give(json, report, inputs, console);
  }

  private Plan plan(Subject subject, Console console) {
    if (planPath != null) {
      return reading.plan(subject.network(), planPath, partial, console).plan();
    }
    Subject.Live sheet = subject.live();
    if (sheet == null) {
      throw new InputException("this network holds no plan; name a PLAN after it");
    }
    return sheet.plan();
  }
}
