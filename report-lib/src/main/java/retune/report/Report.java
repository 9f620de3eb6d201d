package retune.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.mustachejava.DefaultMustacheFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import retune.audit.Audit;
import retune.audit.Change;
import retune.audit.Score;
import retune.network.Network;
import retune.network.Plan;
import retune.network.internal.Counts;
import retune.run.Durations;
import retune.run.Summary;

/** Writes a plan's report. Users' text reaches the page only escaped, or as JSON for the charts. */
public final class Report {
  private static final String CHART_LIBRARY =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
  private static final int WORST_CELLS = 25;
  private static final int MOST_ROWS = 2000;

  private final Network network;
  private final Plan plan;
  private final Audit audit;
  private final Map<String, Object> page = new HashMap<>();
  private final Charts charts;

  private Report(Network network, Plan plan) {
    this.network = network;
    this.plan = plan;
    audit = new Audit(network, plan);
    charts = new Charts(network, plan, audit);
  }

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
    Report report = new Report(network, plan);
    report.addPlan();
    if (before != null) {
      report.addChanges(before, removed);
    }
    if (run != null) {
      report.addRun(run);
    }
    report.page.put("library", resource(CHART_LIBRARY));
    report.page.put("script", resource("report.js"));
    report.page.put("style", resource("report.css"));
    report.page.put("data", report.charts.json());
    // Filled in memory, since the template engine would hide a failure to write.
    out.write(
        new DefaultMustacheFactory()
            .compile(new StringReader(resource("report.html")), "report")
            .execute(new StringWriter(), report.page)
            .toString());
    out.flush();
  }

  private void addPlan() {
    Score score = audit.score();
    page.put("network", network.name());
    page.put(
        "size",
        Counts.of(network.cellCount(), "cell") + ", " + Counts.of(network.trxCount(), "TRX"));
    page.put("cost", number(score.cost()));
    page.put("co", number(score.coChannel()));
    page.put("adjacent", number(score.adjacentChannel()));
    long broken = score.violations() - plan.unassignedCount();
    page.put("violations", broken);
    page.put("feasible", broken == 0);
    page.put(
        "unassigned", plan.unassignedCount() == 0 ? List.of() : List.of(plan.unassignedCount()));
    page.put("unknown", network.relations().size() == 0);
    page.put("estimate", network.estimate().isEmpty() ? List.of() : List.of(network.estimate()));
    page.put("notes", network.notes());
    page.put("noted", !network.notes().isEmpty());
    page.put("anyOutside", audit.violationsOutside() > 0);
    table(
        "outside",
        audit.violationsOutside(),
        audit.brokenOutside().stream().map(b -> Map.of("rule", b.rule(), "message", b.message())));
    page.put("map", charts.hasMap());
    page.put(
        "worst",
        audit.worstCells(WORST_CELLS).stream()
            .map(
                victim ->
                    Map.of(
                        "cell",
                        victim.cell(),
                        "suffered",
                        number(victim.cost()),
                        "interferers",
                        victim.interferers().stream()
                            .map(i -> i.cell() + " (" + number(i.cost()) + ")")
                            .collect(Collectors.joining(", "))))
            .toList());
    table(
        "broken",
        broken,
        audit.brokenRules().stream()
            .filter(b -> !b.rule().equals("unassigned"))
            .map(b -> Map.of("rule", b.rule(), "message", b.message())));
  }

  private void addChanges(Plan before, List<Change> removed) {
    Audit former = new Audit(network, before);
    double was = former.score().cost();
    charts.addBefore(before, former);
    page.put(
        "before",
        Map.of(
            "was",
            number(was),
            "wasBroken",
            Counts.of(former.score().violations() - before.unassignedCount(), "broken rule"),
            "changed",
            plan.changesFrom(before),
            "relative",
            was == 0
                ? ""
                : String.format(Locale.ROOT, "%+.1f%%", 100 * (audit.score().cost() - was) / was)));
    List<Change> changes =
        Stream.concat(Change.between(network, before, plan).stream(), removed.stream()).toList();
    table(
        "changes",
        changes.size(),
        changes.stream()
            .map(
                c ->
                    Map.of(
                        "cell",
                        c.cell(),
                        "trx",
                        c.trx(),
                        "old",
                        c.oldChannel() == Plan.UNASSIGNED ? "new" : c.oldChannel(),
                        "new",
                        c.newChannel() == Plan.UNASSIGNED ? "off the air" : c.newChannel())));
  }

  private void addRun(Summary run) {
    charts.addRun(run);
    page.put(
        "run",
        String.format(
            Locale.ROOT,
            "Strategy %s, seed %d, %s, %s in %s",
            run.settings().strategy(),
            run.seed(),
            Counts.of(run.workers(), "worker"),
            Counts.of(run.rounds().size(), "round"),
            Durations.format(run.seconds())));
    page.put("searched", !run.rounds().isEmpty());
    page.put("obstacles", run.obstacles().stream().limit(MOST_ROWS).toList());
  }

  private void table(String name, long total, Stream<?> rows) {
    page.put(name, rows.limit(MOST_ROWS).toList());
    page.put(name + "Omitted", total > MOST_ROWS ? List.of(total - MOST_ROWS) : List.of());
  }

  private static String number(double value) {
    return String.format(
        Locale.ROOT,
        value >= 100 || value == 0 ? "%,.2f" : value >= 0.001 ? "%.4f" : "%.2e",
        value);
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
