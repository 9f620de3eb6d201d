package retune.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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
import retune.report.Report;

/**
 * What is said of a plan that is judged without a search. A {@code partial} one may lack the new
 * TRXs.
 */
record Verdict(Network network, Plan plan, boolean partial, @Nullable Plan against) {
  static final String AGAINST =
      "With --report: show the plan beside this one, such as an earlier run's.";

  /** Reads the plan that {@code --against} names, if it was given. */
  static @Nullable Plan against(
      @Nullable Path path,
      @Nullable Path report,
      Network network,
      Reading reading,
      Console console) {
    if (path != null && report == null) {
      throw new InputException("--against compares in the report; add --report FILE");
    }
    return path == null ? null : reading.plan(network, path, true, console).plan();
  }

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
      List<Audit.BrokenRule> findings,
      Map<String, Long> violationsByRule) {}

  /** Returns the exit status. */
  int give(boolean json, @Nullable Path report, List<Path> inputs, Console console)
      throws IOException {
    Audit audit = new Audit(network, plan);
    Score score = audit.score();
    // Unless the user says that they are new, TRXs without a channel fail the plan.
    long violations = score.violations() - (partial ? plan.unassignedCount() : 0);
    List<Audit.Victim> worst = audit.worstCells(10);
    if (report != null) {
      ResultFiles.refuseOverwriting(report, inputs, "name another file");
      AtomicFile.create(report, out -> Report.write(network, plan, against, null, out));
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
                    audit.findings(),
                    audit.countsByRule()))
            : AuditText.score(network, audit, plan.unassignedCount(), Audit.LISTED_RULES)
                + AuditText.worstCells(network, worst));
    return Exit.of(violations);
  }
}
