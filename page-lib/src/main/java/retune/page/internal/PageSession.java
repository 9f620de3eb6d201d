package retune.page.internal;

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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import retune.input.Setting;
import retune.network.InputException;
import retune.planning.Project;
import retune.planning.internal.technology.Preview;
import retune.protocol.Ids;
import retune.protocol.RunStatus;

/**
 * All that the page shows, kept here so that a reload loses nothing. Tasks run one at a time, in
 * the order asked for, each on the inputs of that moment.
 */
final class PageSession implements AutoCloseable {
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
      PageForm form,
      String command,
      boolean reading,
      Map<Upload.Slot, Preview> previews,
      PageTask.@Nullable Outcome audit,
      PageTask.@Nullable Outcome map,
      String busy,
      List<PageTask.Outcome> runs,
      PageTask.@Nullable Outcome comparison,
      PageTask.@Nullable Outcome failure,
      boolean cluster,
      int mostMegabytes) {}

  /** What changes by the second; a new {@code version} means that the state has changed too. */
  record Pulse(long version, TaskLog.@Nullable Course progress, String waiting, boolean stopping) {}

  private final ScratchFolder scratch;
  private final PagePlanner planning;
  private final Equivalents equivalents;
  private final PrintWriter terminal;
  private final ExecutorService queue = Executors.newSingleThreadExecutor();
  private final Previews previewer = new Previews();
  private final List<PageTask.Outcome> runs = new ArrayList<>();
  private final Map<String, TaskFiles> folders = new HashMap<>();
  private long version;
  private Inputs inputs = Inputs.NONE;
  private Map<Upload.Slot, Preview> previews = Map.of();
  private @Nullable PageTask reading;
  private @Nullable PageTask working;
  private String busy = "";
  private PageTask.@Nullable Outcome audit;
  private PageTask.@Nullable Outcome map;
  private PageTask.@Nullable Outcome comparison;
  private PageTask.@Nullable Outcome failure;

  PageSession(
      ScratchFolder scratch, PagePlanner planning, Equivalents equivalents, PrintWriter terminal) {
    this.scratch = scratch;
    this.planning = planning;
    this.equivalents = equivalents;
    this.terminal = terminal;
  }

  synchronized State state() {
    Map<Upload.Slot, String> files = new EnumMap<>(Upload.Slot.class);
    inputs.files().forEach((slot, file) -> files.put(slot, file.name()));
    String command = inputs.hasSheet() ? equivalents.search(inputs.project()) : "";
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
        planning.hasCluster(),
        Upload.MOST_MEGABYTES);
  }

  synchronized Pulse pulse() {
    return working == null
        ? new Pulse(version, null, "", false)
        : new Pulse(version, working.log.course(), working.log.waiting(), working.log.stopping());
  }

  Optional<BestSoFar.Changes> best() {
    return working().flatMap(task -> task.log.best());
  }

  void stop() {
    working().ifPresent(task -> task.log.stop());
  }

  private synchronized Optional<PageTask> working() {
    return Optional.ofNullable(working);
  }

  /**
   * A file of a task that is on the page. It is found among those written, never by its name alone.
   */
  Optional<Path> file(String task, String name) throws IOException {
    Optional<TaskFiles> files = holding(task, name);
    return files.isEmpty() ? Optional.empty() : Optional.of(files.get().file(name));
  }

  private synchronized Optional<TaskFiles> holding(String task, String name) {
    return Stream.concat(runs.stream(), Stream.of(map, comparison))
        .filter(
            outcome ->
                outcome != null && outcome.id().equals(task) && outcome.files().contains(name))
        .findFirst()
        .map(outcome -> folders.get(task));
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
      queue.execute(() -> ScratchFolder.remove(requireNonNull(old.path().getParent())));
    }
  }

  synchronized void edit(PageForm form) throws IOException {
    take(new Inputs(inputs.files(), form));
  }

  /** Judges the live plan again, unless only the search's options have changed. */
  private void take(Inputs next) throws IOException {
    boolean same = inputs.hasSheet() && next.hasSheet() && inputs.auditsLike(next);
    inputs = next;
    failure = null;
    version++;
    if (!next.hasSheet()) {
      reading = null;
    } else if (!same) {
      PageTask task = report("Live plan", next.project().forAudit());
      reading = task;
      queue.execute(() -> read(task, next));
    }
  }

  private PageTask report(String title, Project project) throws IOException {
    return new PageTask(
        title,
        scratch.folder(),
        inputs,
        equivalents.audit(project),
        task -> planning.audit(project, task));
  }

  private void read(PageTask task, Inputs given) {
    if (isWanted(task)) {
      PageTask.Outcome outcome = task.run(terminal);
      if (isWanted(task) && show(task, outcome, previewer.of(given, outcome.remarks()))) {
        return;
      }
    }
    ScratchFolder.remove(task.folder);
  }

  private synchronized boolean isWanted(PageTask task) {
    return task.equals(reading);
  }

  /** Returns whether the task's files are needed. */
  private synchronized boolean show(
      PageTask task, PageTask.Outcome outcome, Map<Upload.Slot, Preview> tables) {
    if (!isWanted(task)) {
      return false;
    }
    reading = null;
    audit = outcome;
    previews = tables;
    version++;
    if (outcome.figures() != null) {
      discard(map);
      map = outcome;
      folders.put(task.id(), task.files);
    }
    return outcome.figures() != null;
  }

  private void discard(PageTask.@Nullable Outcome outcome) {
    if (outcome != null) {
      ScratchFolder.remove(requireNonNull(folders.remove(outcome.id())).folder);
    }
  }

  synchronized void search() throws IOException {
    requireIdle();
    Project project = inputs.project();
    Path folder = scratch.folder();
    inputs.writeFrozen(folder.resolve(Equivalents.FREEZE_FILE));
    start(
        "searching",
        new PageTask(
            "Run " + (runs.size() + 1),
            folder,
            inputs,
            equivalents.search(project),
            task -> planning.search(project, task)),
        runs::add);
  }

  synchronized void compare(String run, String earlier) throws IOException {
    requireIdle();
    Path plan = file(run, "plan.csv").orElseThrow(PageSession::noSuchRun);
    Path other = file(earlier, "plan.csv").orElseThrow(PageSession::noSuchRun);
    Project project =
        inputs
            .project()
            .forAudit()
            .withFile(Setting.PLAN, plan, title(run) + " plan.csv")
            .withFile(Setting.AGAINST, other, title(earlier) + " plan.csv")
            .with(Setting.PARTIAL, true);
    start(
        "comparing",
        report(title(run) + " against " + title(earlier), project),
        outcome -> {
          discard(comparison);
          comparison = outcome;
        });
  }

  private String title(String run) {
    return runs.stream()
        .filter(outcome -> outcome.id().equals(run))
        .findFirst()
        .orElseThrow(PageSession::noSuchRun)
        .title();
  }

  private static InputException noSuchRun() {
    return new InputException("there is no such run; reload the page");
  }

  /** Puts a cluster's run on the page, finished or not. */
  synchronized void fetch(String id) throws IOException {
    requireIdle();
    Ids.check("the run id", id);
    start(
        "fetching",
        new PageTask(
            id,
            scratch.folder(),
            Inputs.NONE,
            equivalents.fetch(id),
            task -> planning.fetch(id, task)),
        runs::add);
  }

  List<RunStatus> clusterRuns() {
    return planning.cluster().runs();
  }

  private void requireIdle() {
    if (working != null) {
      throw new InputException("Retune is still " + busy + "; wait for that, or stop it");
    }
  }

  private void start(String doing, PageTask task, Consumer<PageTask.Outcome> keep) {
    working = task;
    busy = doing;
    failure = null;
    version++;
    queue.execute(() -> finish(task, task.run(terminal), keep));
  }

  private synchronized void finish(
      PageTask task, PageTask.Outcome outcome, Consumer<PageTask.Outcome> keep) {
    if (outcome.figures() == null) {
      failure = outcome;
      ScratchFolder.remove(task.folder);
    } else {
      folders.put(task.id(), task.files);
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
