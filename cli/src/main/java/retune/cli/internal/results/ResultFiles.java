package retune.cli.internal.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import retune.audit.Audit;
import retune.audit.Change;
import retune.cli.internal.console.Console;
import retune.cli.internal.console.Exit;
import retune.cli.internal.console.PrettyJson;
import retune.format.AtomicFile;
import retune.format.PlanFile;
import retune.format.Plans;
import retune.format.internal.plan.ChangesCsv;
import retune.format.internal.text.FileSet;
import retune.format.internal.text.Names;
import retune.network.InputException;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Retuning;
import retune.planning.internal.export.MapFiles;
import retune.planning.internal.export.SheetCopy;
import retune.report.Report;
import retune.run.Settings;
import retune.run.Summary;
import retune.search.Problem;
import retune.synthetic.Generator;

/** Where a run's files go, and what is said of it. */
public final class ResultFiles {
  private static final String PLAN = "plan.csv";
  private static final String ASSIGNMENT = "plan.ass";
  private static final String CHANGES = "changes.csv";
  private static final String SUMMARY = "summary.json";
  private static final String REPORT = "report.html";
  private static final String KML = "map.kml";
  private static final String GEOJSON = "map.geojson";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results (default: ${DEFAULT-VALUE}).")
  Path folder = Path.of("retune-out");

  @Option(names = "--json", description = "Print summary.json instead of text.")
  boolean json;

  private boolean assignment;
  private @Nullable SheetCopy sheet;
  private List<Path> inputs = List.of();

  /** Sets the sheet to write the plan into, if there is one, and the files that were read. */
  public void useSheet(@Nullable SheetCopy copy, List<Path> read) {
    sheet = copy;
    inputs = read;
  }

  public boolean hasSheet() {
    return sheet != null;
  }

  public static void refuseOverwriting(Path file, List<Path> inputs, String mend)
      throws IOException {
    for (Path input : inputs) {
      if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
        throw new InputException(
            file + ": this is an input, and the result would replace it; " + mend);
      }
    }
  }

  public void addAssignment(boolean wanted) {
    assignment = wanted;
  }

  public boolean json() {
    return json;
  }

  public void check(Network network) throws IOException {
    if (assignment && !Plans.fitsAssignment(network)) {
      throw new InputException(
          "a .ass file cannot hold PCIs, or a name with a | in it; drop --ass");
    }
    AtomicFile.checkWritable(folder, PLAN, ASSIGNMENT, CHANGES, SUMMARY, REPORT, KML, GEOJSON);
    if (sheet != null) {
      AtomicFile.checkWritable(folder, sheet.fileName());
      for (String name : List.of(sheet.fileName(), PLAN, CHANGES)) {
        // A plan may be improved in place, as ever; the sheet comes first among the inputs.
        refuseOverwriting(
            folder.resolve(name),
            name.equals(PLAN) ? inputs.stream().limit(1).toList() : inputs,
            "name another folder with --out");
      }
    }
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
    warnOfLeftovers(network, console);
    console.result(json ? PrettyJson.of(summary) : describe(network, start, plan));
    if (summary.violations() > 0) {
      console.warn(AuditText.advice(network, summary));
    }
    return Exit.of(summary.violations());
  }

  private void save(Path to, Network network, Start start, Plan plan, Summary summary)
      throws IOException {
    Retuning retuning = start.retuning();
    Plan before = before(network, retuning);
    try (FileSet files = new FileSet(to)) {
      if (before == null) {
        files.remove(CHANGES);
      } else {
        List<Change> changes = new ArrayList<>(Change.between(network, before, plan));
        changes.addAll(start.removed());
        files.add(
            CHANGES,
            out -> {
              if (network.pciRules() == null) {
                ChangesCsv.write(changes, before, plan, Names.of(network)::peek, out);
              } else {
                ChangesCsv.writePcis(changes, out);
              }
            });
      }
      files.add(PLAN, out -> Plans.writeCsv(network, plan, out));
      if (assignment || (Files.exists(to.resolve(ASSIGNMENT)) && Plans.fitsAssignment(network))) {
        files.add(
            ASSIGNMENT,
            out -> Plans.writeAssignment(network, new PlanFile(plan, retuning.frozen()), out));
      }
      files.add(SUMMARY, out -> out.write(PrettyJson.of(summary) + "\n"));
      files.addMeanwhile(
          REPORT,
          out ->
              Report.writeRun(
                  network,
                  plan,
                  before == null || retuning.hasStart()
                      ? retuning
                      : new Retuning(before, Set.of(), Retuning.UNLIMITED, 0),
                  start.removed(),
                  summary,
                  out));
      addSheetAndMaps(files, network, before, plan);
      files.commit();
    }
  }

  /** Even a fresh plan for a sheet replaces a live one. */
  private @Nullable Plan before(Network network, Retuning retuning) {
    Plan live = retuning.hasStart() || sheet == null ? retuning.from() : sheet.live(network);
    return live.unassignedCount() < live.size() ? live : null;
  }

  private void addSheetAndMaps(FileSet files, Network network, @Nullable Plan before, Plan plan)
      throws IOException {
    SheetCopy copy = sheet;
    if (copy != null) {
      files.addBytes(copy.fileName(), out -> copy.write(network, plan, out));
    }
    if (network.geographic()) {
      MapFiles maps = new MapFiles(network, before, plan);
      files.add(KML, maps::writeKml);
      files.add(GEOJSON, maps::writeGeoJson);
    }
  }

  /** They are not removed, as users may well have files of such names. */
  private void warnOfLeftovers(Network network, Console console) {
    List<String> left =
        Stream.concat(SheetCopy.fileNames().stream(), Stream.of(KML, GEOJSON))
            .filter(
                name ->
                    !written(network, null).contains(name) && Files.exists(folder.resolve(name)))
            .toList();
    if (!left.isEmpty()) {
      console.warn(folder + " also holds " + String.join(", ", left) + ", not from this run");
    }
  }

  private List<String> written(Network network, @Nullable Plan before) {
    List<String> names = new ArrayList<>(sheet == null ? List.of() : List.of(sheet.fileName()));
    names.addAll(before == null ? List.of(PLAN, REPORT) : List.of(PLAN, CHANGES, REPORT));
    names.addAll(network.geographic() ? List.of(KML, GEOJSON) : List.of());
    return names;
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

  private String describe(Network network, Start start, Plan plan) {
    Plan before = before(network, start.retuning());
    List<String> files =
        written(network, before).stream().map(name -> folder.resolve(name).toString()).toList();
    return AuditText.score(network, new Audit(network, plan))
        + (before == null ? "" : AuditText.changes(network, before, plan, start.removed()))
        + "wrote "
        + String.join(", ", files.subList(0, files.size() - 1))
        + " and "
        + files.get(files.size() - 1);
  }

  /**
   * Loads and tries what writes the results, on a tiny network, so that the real ones wait less.
   */
  public static void warmUp() {
    Network tiny = Generator.generate(6, 12, 2, 1);
    Retuning none = Retuning.none(tiny);
    Plan plan = new Problem(tiny, none).fallback();
    Settings settings =
        Settings.of(Settings.AUTO, null, 1, Settings.DEFAULT_TIME, null, null, null);
    Summary summary =
        Summary.of(tiny, none, plan, new Summary.Course(settings, 0, "time", List.of(), List.of()));
    try {
      Writer nowhere = Writer.nullWriter();
      Plans.writeCsv(tiny, plan, nowhere);
      nowhere.write(PrettyJson.of(summary));
      Report.writeRun(tiny, plan, none, List.of(), summary, nowhere);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
