package retune.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import retune.audit.Change;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Retuning;
import retune.report.internal.PlanReport;
import retune.run.Summary;

/** Writes a plan's report. */
public final class Report {
  private Report() {}

  /** {@code before} is the starting plan and {@code run} the search, where there was one. */
  public static void write(
      Network network, Plan plan, @Nullable Plan before, @Nullable Summary run, Writer out)
      throws IOException {
    write(network, plan, before, List.of(), run, out);
  }

  /** The same, where {@code removed} are TRXs of the starting plan that go off the air. */
  public static void write(
      Network network,
      Plan plan,
      @Nullable Plan before,
      List<Change> removed,
      @Nullable Summary run,
      Writer out)
      throws IOException {
    new PlanReport(network, plan, cell -> Map.of()).write(before, Set.of(), removed, run, out);
  }

  /** The same for a run, naming the cells that were frozen. */
  public static void writeRun(
      Network network, Plan plan, Retuning retuning, List<Change> removed, Summary run, Writer out)
      throws IOException {
    new PlanReport(network, plan, cell -> Map.of())
        .write(retuning.hasStart() ? retuning.from() : null, retuning.frozen(), removed, run, out);
  }
}
