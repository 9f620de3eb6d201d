package retune.cli.internal.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Option;
import retune.audit.Audit;
import retune.audit.Change;
import retune.cli.internal.console.Console;
import retune.cli.internal.console.Exit;
import retune.cli.internal.console.PrettyJson;
import retune.format.AtomicFile;
import retune.format.PlanFile;
import retune.format.Plans;
import retune.network.InputException;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Retuning;
import retune.report.Report;
import retune.run.Summary;

/** Where a run's files go, and what is said of it. */
public final class ResultFiles {
  private static final String PLAN = "plan.csv";
  private static final String ASSIGNMENT = "plan.ass";
  private static final String CHANGES = "changes.csv";
  private static final String SUMMARY = "summary.json";
  private static final String REPORT = "report.html";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results (default: ${DEFAULT-VALUE}).")
  Path folder = Path.of("retune-out");

  @Option(
      names = "--ass",
      description = "Also write plan.ass, a COST 259 assignment. Always on for a .scen file.")
  boolean assignment;

  @Option(names = "--json", description = "Print summary.json instead of text.")
  boolean json;

  public void addAssignment() {
    assignment = true;
  }

  public boolean json() {
    return json;
  }

  public void check(Network network) throws IOException {
    if (assignment && !Plans.fitsAssignment(network)) {
      throw new InputException("a .ass file cannot hold a name with a | in it; drop --ass");
    }
    AtomicFile.checkWritable(folder, PLAN, ASSIGNMENT, CHANGES, SUMMARY, REPORT);
  }

  /** Returns the exit status. */
  public int write(Network network, Retuning retuning, Plan plan, Summary summary, Console console)
      throws IOException {
    Plan before = retuning.hasStart() ? retuning.from() : null;
    // The changes first: they hold the old channels, should the plan overwrite its own start.
    if (before == null) {
      Files.deleteIfExists(folder.resolve(CHANGES));
    } else {
      AtomicFile.write(
          folder.resolve(CHANGES),
          out -> Plans.writeChanges(Change.between(network, before, plan), out));
    }
    AtomicFile.write(folder.resolve(PLAN), out -> Plans.writeCsv(network, plan, out));
    if (assignment || (Files.exists(folder.resolve(ASSIGNMENT)) && Plans.fitsAssignment(network))) {
      AtomicFile.write(
          folder.resolve(ASSIGNMENT),
          out -> Plans.writeAssignment(network, new PlanFile(plan, retuning.frozen()), out));
    }
    String text = PrettyJson.of(summary);
    AtomicFile.write(folder.resolve(SUMMARY), out -> out.write(text + "\n"));
    AtomicFile.write(
        folder.resolve(REPORT), out -> Report.write(network, plan, before, summary, out));
    console.result(json ? text : describe(new Audit(network, plan), summary));
    return Exit.of(summary.violations());
  }

  private String describe(Audit audit, Summary summary) {
    Summary.Start start = summary.retuning();
    String retuned =
        start == null
            ? ""
            : "before: cost "
                + Console.number(start.cost())
                + ", "
                + start.violations()
                + " broken rules\nchanges: "
                + summary.changes()
                + "\n";
    return AuditText.score(audit)
        + retuned
        + "wrote "
        + folder.resolve(PLAN)
        + " and "
        + folder.resolve(REPORT);
  }
}
