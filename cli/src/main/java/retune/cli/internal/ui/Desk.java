package retune.cli.internal.ui;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import retune.cli.internal.console.Exit;
import retune.cli.internal.console.OutsideFailure;
import retune.cli.internal.console.Terminals;
import retune.network.InputException;
import retune.planning.internal.Preview;
import retune.protocol.Ids;

/**
 * All that the page shows, kept here so that a reload loses nothing. Commands run one at a time, in
 * the order asked for, each on the inputs of that moment.
 */
final class Desk implements AutoCloseable {
  private static final int SECONDS_TO_END = 4;

  /**
   * The whole of it.
   *
   * @param map the last audit of this sheet that succeeded
   * @param failure the last search, comparison or fetch, if it failed
   */
  record State(
      long version,
      Map<Upload.Slot, String> files,
      Form form,
      String command,
      boolean reading,
      Map<Upload.Slot, Preview> previews,
      Job.@Nullable Outcome audit,
      Job.@Nullable Outcome map,
      String busy,
      List<Job.Outcome> runs,
      Job.@Nullable Outcome comparison,
      Job.@Nullable Outcome failure,
      boolean cluster,
      int mostMegabytes) {}

  /** What changes by the second; a new {@code version} means that the state has changed too. */
  record Pulse(
      long version, Transcript.@Nullable Progress progress, String waiting, boolean stopping) {}

  private final Scratch scratch;
  private final Commands commands;
  private final List<String> cluster;
  private final PrintWriter terminal;
  private final ExecutorService queue = Executors.newSingleThreadExecutor();
  private final Previews previewer = new Previews();
  private final List<Job.Outcome> runs = new ArrayList<>();
  private final Map<String, Path> folders = new HashMap<>();
  private long version;
  private Inputs inputs = new Inputs(Map.of(), Form.EMPTY);
  private Map<Upload.Slot, Preview> previews = Map.of();
  private @Nullable Job reading;
  private @Nullable Job working;
  private String busy = "";
  private Job.@Nullable Outcome audit;
  private Job.@Nullable Outcome map;
  private Job.@Nullable Outcome comparison;
  private Job.@Nullable Outcome failure;

  Desk(Scratch scratch, Commands commands, List<String> cluster, PrintWriter terminal) {
    this.scratch = scratch;
    this.commands = commands;
    this.cluster = cluster;
    this.terminal = terminal;
  }

  synchronized State state() {
    Map<Upload.Slot, String> files = new EnumMap<>(Upload.Slot.class);
    inputs.files().forEach((slot, file) -> files.put(slot, file.name()));
    String command =
        inputs.hasSheet()
            ? Shell.line(
                inputs.search(Path.of(Inputs.FREEZE), cluster),
                inputs.names(),
                Terminals.onWindows(System.getProperties()))
            : "";
    return new State(
        version,
        files,
        inputs.form(),
        command,
        reading != null,
        previews,
        audit,
        map,
        busy,
        List.copyOf(runs),
        comparison,
        failure,
        !cluster.isEmpty(),
        Upload.MOST_MEGABYTES);
  }

  synchronized Pulse pulse() {
    return working == null
        ? new Pulse(version, null, "", false)
        : new Pulse(
            version,
            working.transcript.progress(),
            working.transcript.waiting(),
            working.transcript.stopping());
  }

  Optional<BestSoFar.Changes> best() {
    return working().flatMap(job -> job.transcript.best());
  }

  void stop() {
    working().ifPresent(job -> job.transcript.stop());
  }

  private synchronized Optional<Job> working() {
    return Optional.ofNullable(working);
  }

  /**
   * A file of a job that is on the page. It is found among those written, never by its name alone.
   */
  synchronized Optional<Path> file(String job, String name) {
    return Stream.concat(runs.stream(), Stream.of(map, comparison))
        .filter(outcome -> outcome != null && outcome.id().equals(job))
        .flatMap(outcome -> outcome.files().stream())
        .filter(name::equals)
        .findFirst()
        .map(written -> requireNonNull(folders.get(job)).resolve(written));
  }

  void upload(Upload.Slot slot, String name, InputStream content) throws IOException {
    Upload file =
        Upload.receive(name, content, scratch.folder(), (long) Upload.MOST_MEGABYTES << 20);
    place(slot, file, slot == Upload.Slot.SHEET && Previews.holdsOnlyPcis(file));
  }

  void remove(Upload.Slot slot) throws IOException {
    place(slot, null, false);
  }

  private synchronized void place(Upload.Slot slot, @Nullable Upload file, boolean hasPcis)
      throws IOException {
    Upload old = inputs.files().get(slot);
    Inputs next = inputs.with(slot, file);
    if (slot == Upload.Slot.SHEET) {
      // A sheet of the same name has been mended, and its settings still hold.
      if (old == null || file == null || !old.name().equals(file.name())) {
        next = new Inputs(next.files(), next.form().forAnotherSheet(hasPcis));
      }
      previews = Map.of();
      audit = null;
      discard(map);
      map = null;
    }
    take(next);
    if (old != null) {
      queue.execute(() -> Scratch.remove(requireNonNull(old.path().getParent())));
    }
  }

  synchronized void edit(Form form) throws IOException {
    take(new Inputs(inputs.files(), form));
  }

  /** Judges the live plan again, unless only the search's options have changed. */
  private void take(Inputs next) throws IOException {
    boolean same = inputs.hasSheet() && next.hasSheet() && inputs.audit().equals(next.audit());
    inputs = next;
    failure = null;
    version++;
    if (!next.hasSheet()) {
      reading = null;
    } else if (!same) {
      Job job = report("Live plan", next.audit(), Map.of());
      reading = job;
      queue.execute(() -> read(job, next));
    }
  }

  private Job report(String title, List<String> arguments, Map<String, String> names)
      throws IOException {
    Path folder = scratch.folder();
    arguments.add("--report=" + folder.resolve("report.html"));
    return new Job(title, folder, inputs, arguments, names, terminal);
  }

  private void read(Job job, Inputs given) {
    if (isWanted(job)) {
      Job.Outcome outcome = job.run(commands);
      if (isWanted(job) && show(job, outcome, previewer.of(given, outcome.remarks()))) {
        return;
      }
    }
    Scratch.remove(job.folder);
  }

  private synchronized boolean isWanted(Job job) {
    return job.equals(reading);
  }

  /** Returns whether the job's files are needed. */
  private synchronized boolean show(
      Job job, Job.Outcome outcome, Map<Upload.Slot, Preview> tables) {
    if (!isWanted(job)) {
      return false;
    }
    reading = null;
    audit = outcome;
    previews = tables;
    version++;
    if (outcome.figures() != null) {
      discard(map);
      map = outcome;
      folders.put(job.id(), job.folder);
    }
    return outcome.figures() != null;
  }

  private void discard(Job.@Nullable Outcome outcome) {
    if (outcome != null) {
      Scratch.remove(requireNonNull(folders.remove(outcome.id())));
    }
  }

  synchronized void search() throws IOException {
    requireIdle();
    Path folder = scratch.folder();
    Path freeze = folder.resolve(Inputs.FREEZE);
    inputs.writeFrozen(freeze);
    start(
        "searching",
        new Job(
            "Run " + (runs.size() + 1),
            folder,
            inputs,
            inputs.search(freeze, cluster),
            Map.of(),
            terminal),
        runs::add,
        "--out=" + folder);
  }

  synchronized void compare(String run, String earlier) throws IOException {
    requireIdle();
    Path plan = file(run, "plan.csv").orElseThrow(Desk::noSuchRun);
    Path other = file(earlier, "plan.csv").orElseThrow(Desk::noSuchRun);
    Map<String, String> names = new HashMap<>();
    names.put(plan.toString(), title(run) + " plan.csv");
    names.put(other.toString(), title(earlier) + " plan.csv");
    start(
        "comparing",
        report(title(run) + " against " + title(earlier), inputs.comparison(plan, other), names),
        outcome -> {
          discard(comparison);
          comparison = outcome;
        });
  }

  private String title(String run) {
    return runs.stream()
        .filter(outcome -> outcome.id().equals(run))
        .findFirst()
        .orElseThrow(Desk::noSuchRun)
        .title();
  }

  private static InputException noSuchRun() {
    return new InputException("there is no such run; reload the page");
  }

  /** Puts a cluster's run on the page, finished or not. */
  synchronized void fetch(String id) throws IOException {
    requireIdle();
    Path folder = scratch.folder();
    List<String> arguments = onCluster("fetch");
    Ids.check("the run id", id);
    arguments.add(1, id);
    start(
        "fetching",
        new Job(id, folder, new Inputs(Map.of(), Form.EMPTY), arguments, Map.of(), terminal),
        runs::add,
        "--out=" + folder);
  }

  /** The cluster's runs, as {@code retune runs --json} prints them. */
  String clusterRuns() {
    Transcript transcript = new Transcript(new Inputs(Map.of(), Form.EMPTY), Map.of(), terminal);
    List<String> arguments = onCluster("runs");
    arguments.add("--json");
    if (commands.run(transcript, arguments.toArray(String[]::new)) != Exit.DONE) {
      throw new OutsideFailure(
          transcript.remarks().stream().map(Remark::text).collect(Collectors.joining("; ")));
    }
    return transcript.result();
  }

  private List<String> onCluster(String command) {
    if (cluster.isEmpty()) {
      throw new InputException(
          "the page knows no cluster; start it with retune ui --bootstrap HOST:PORT");
    }
    List<String> arguments = new ArrayList<>(List.of(command));
    arguments.addAll(cluster);
    return arguments;
  }

  private void requireIdle() {
    if (working != null) {
      throw new InputException("Retune is still " + busy + "; wait for that, or stop it");
    }
  }

  private void start(String doing, Job job, Consumer<Job.Outcome> keep, String... unshown) {
    working = job;
    busy = doing;
    failure = null;
    version++;
    queue.execute(() -> finish(job, job.run(commands, unshown), keep));
  }

  private synchronized void finish(Job job, Job.Outcome outcome, Consumer<Job.Outcome> keep) {
    if (outcome.figures() == null) {
      failure = outcome;
      Scratch.remove(job.folder);
    } else {
      folders.put(job.id(), job.folder);
      keep.accept(outcome);
    }
    working = null;
    busy = "";
    version++;
  }

  /** A search here is abandoned; one on a cluster goes on. */
  @Override
  public void close() {
    queue.shutdownNow();
    try {
      // Windows gives a program five seconds once its window is closed.
      queue.awaitTermination(SECONDS_TO_END, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
