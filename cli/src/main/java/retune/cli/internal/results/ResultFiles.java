package retune.cli.internal.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import retune.audit.Audit;
import retune.audit.Change;
import retune.cli.internal.console.Console;
import retune.cli.internal.console.Exit;
import retune.cli.internal.console.PrettyJson;
import retune.format.AtomicFile;
import retune.format.PlanFile;
import retune.format.Plans;
import retune.format.internal.text.FileSet;
import retune.network.InputException;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Retuning;
import retune.network.internal.Counts;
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
  public int write(Network network, Start start, Plan plan, Summary summary, Console console)
      throws IOException {
    try {
      save(folder, network, start, plan, summary);
    } catch (IOException e) {
      rescue(network, start, plan, summary, console);
      throw e;
    }
    console.result(json ? PrettyJson.of(summary) : describe(network, start, plan, summary));
    if (summary.violations() > 0) {
      console.warn(AuditText.advice(summary));
    }
    return Exit.of(summary.violations());
  }

  private void save(Path to, Network network, Start start, Plan plan, Summary summary)
      throws IOException {
    Retuning retuning = start.retuning();
    Plan before = retuning.hasStart() ? retuning.from() : null;
    try (FileSet files = new FileSet(to)) {
      if (before == null) {
        files.remove(CHANGES);
      } else {
        List<Change> changes = new ArrayList<>(Change.between(network, before, plan));
        changes.addAll(start.removed());
        files.add(CHANGES, out -> Plans.writeChanges(changes, out));
      }
      files.add(PLAN, out -> Plans.writeCsv(network, plan, out));
      if (assignment || (Files.exists(to.resolve(ASSIGNMENT)) && Plans.fitsAssignment(network))) {
        files.add(
            ASSIGNMENT,
            out -> Plans.writeAssignment(network, new PlanFile(plan, retuning.frozen()), out));
      }
      files.add(SUMMARY, out -> out.write(PrettyJson.of(summary) + "\n"));
      files.add(REPORT, out -> Report.write(network, plan, before, start.removed(), summary, out));
      files.commit();
    }
  }

  /** A long search should not be lost to one full disk. */
  private void rescue(Network network, Start start, Plan plan, Summary summary, Console console) {
    String outcome;
    try {
      Path spare = Files.createTempDirectory("retune-");
      // Only takes effect if it stays empty.
      spare.toFile().deleteOnExit();
      save(spare, network, start, plan, summary);
      outcome = "the results are in " + spare + " instead";
    } catch (IOException e) {
      outcome = "the temporary folder could not take the results either";
    }
    console.warn(folder + " is left as it was; " + outcome);
  }

  private String describe(Network network, Start start, Plan plan, Summary summary) {
    String score = AuditText.score(network, new Audit(network, plan));
    Summary.Start before = summary.retuning();
    if (before == null) {
      return score + "wrote " + folder.resolve(PLAN) + " and " + folder.resolve(REPORT);
    }
    int added = start.retuning().from().unassignedCount();
    return score
        + "before: cost "
        + Console.number(before.cost())
        + ", "
        + Counts.of(before.violations(), "broken rule")
        + "\nchanges: "
        + summary.changes()
        + "\n"
        + (added > 0 ? "new TRXs: " + added + "\n" : "")
        + (start.removed().isEmpty()
            ? ""
            : "TRXs that go off the air: " + start.removed().size() + "\n")
        + "wrote "
        + folder.resolve(PLAN)
        + ", "
        + folder.resolve(CHANGES)
        + " and "
        + folder.resolve(REPORT);
  }
}
