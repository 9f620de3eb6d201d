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
import retune.audit.Audit;
import retune.audit.Score;
import retune.cli.internal.console.Console;
import retune.cli.internal.console.Exit;
import retune.cli.internal.console.PrettyJson;
import retune.cli.internal.results.AuditText;
import retune.cli.internal.results.ResultFiles;
import retune.format.AtomicFile;
import retune.network.InputException;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Retuning;
import retune.planning.internal.Choices;
import retune.report.Report;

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

  @Option(
      names = "--partial",
      description = "Take a live plan that lacks new TRXs or has removed ones, and score the rest.")
  boolean partial;

  @Option(names = "--json", description = "Print one JSON object instead of text.")
  boolean json;

  @Mixin ReadingOptions reading = new ReadingOptions();

  record Evaluation(
      double cost,
      long violations,
      double coChannel,
      double adjacentChannel,
      double penalty,
      int unassigned,
      List<Audit.BrokenRule> brokenRules,
      List<Audit.Victim> worstCells,
      @Nullable String estimate,
      long violationsOutside,
      List<Audit.BrokenRule> brokenOutside,
      List<Audit.BrokenRule> findings) {}

  @Override
  public int run(Console console) throws IOException {
    Subject subject = reading.subject(path, Choices.Purpose.LOOK, console);
    Plan plan = plan(subject, console);
    Network network =
        reading.annotated(
            subject.network(), new Retuning(plan, Set.of(), Retuning.UNLIMITED, 0), console);
    List<Path> inputs = reading.finish();
    // A sheet says itself which cells are new.
    partial |= planPath == null;
    Audit audit = new Audit(network, plan);
    Score score = audit.score();
    // Unless the user says that they are new, TRXs without a channel fail the plan.
    long violations = score.violations() - (partial ? plan.unassignedCount() : 0);
    List<Audit.Victim> worst = audit.worstCells(10);
    if (report != null) {
      ResultFiles.refuseOverwriting(report, inputs, "name another file");
      AtomicFile.create(report, out -> Report.write(network, plan, null, null, out));
    }
    console.result(
        json
            ? PrettyJson.of(
                new Evaluation(
                    score.cost(),
                    violations,
                    score.coChannel(),
                    score.adjacentChannel(),
                    score.penalty(),
                    plan.unassignedCount(),
                    partial ? AuditText.brokenRules(audit) : audit.brokenRules(),
                    worst,
                    network.estimate().isEmpty() ? null : network.estimate(),
                    audit.violationsOutside(),
                    audit.brokenOutside(),
                    audit.findings()))
            : AuditText.score(network, audit, plan.unassignedCount(), Audit.LISTED_RULES)
                + AuditText.worstCells(network, worst));
    return Exit.of(violations);
  }

  private Plan plan(Subject subject, Console console) {
    if (planPath != null) {
      return reading.plan(subject.network(), planPath, partial, console).plan();
    }
    Subject.Sheet sheet = subject.sheet();
    if (sheet == null) {
      throw new InputException("this network holds no plan; name a PLAN after it");
    }
    return sheet.live();
  }
}
