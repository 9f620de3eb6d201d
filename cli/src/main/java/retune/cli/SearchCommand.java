package retune.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import retune.audit.Obstacles;
import retune.audit.Score;
import retune.cli.internal.console.Console;
import retune.cli.internal.console.Exit;
import retune.cli.internal.console.PrettyJson;
import retune.cli.internal.remote.KafkaOptions;
import retune.cli.internal.remote.Remote;
import retune.cli.internal.remote.Watch;
import retune.cli.internal.results.NetworkText;
import retune.cli.internal.results.ResultFiles;
import retune.cli.internal.results.Start;
import retune.cli.internal.supervisor.Runtimes;
import retune.cli.internal.supervisor.Workers;
import retune.network.InputException;
import retune.network.Network;
import retune.network.internal.Counts;
import retune.planning.internal.Choices;
import retune.planning.internal.export.SheetCopy;
import retune.protocol.Command;
import retune.protocol.Ids;
import retune.protocol.NetworkCodec;
import retune.protocol.RunStatus;
import retune.protocol.Uploads;
import retune.protocol.internal.StartBuilder;
import retune.run.Settings;
import retune.search.HyperHeuristic;
import retune.search.LocalRun;
import retune.search.Problem;

/** A command that searches, here or on a cluster, and writes the results. */
abstract class SearchCommand implements Action {

  private static final long REDRAW_MILLIS = 200;

  /** A shorter search cannot spare the time. */
  private static final long WARM_UP_SECONDS = 5;

  @Option(
      names = "--time",
      paramLabel = "DURATION",
      description = "How long to search, such as 90s, 5m or 1h (default: ${DEFAULT-VALUE}).")
  String time = Settings.DEFAULT_TIME;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many cores to use (default: all).")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description =
          "Another number gives another plan of like quality (default: ${DEFAULT-VALUE}).")
  long seed = 1;

  @Option(
      names = "--sync",
      paramLabel = "DURATION",
      description = "How often the workers compare plans (default: from --time and the network).")
  @Nullable String sync;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description =
          "Work per worker in place of time: the same seed and threads give the same plan.")
  @Nullable Long steps;

  @Option(
      names = "--target",
      paramLabel = "COST",
      description = "Stop at a plan that costs no more and breaks no rule.")
  @Nullable Double target;

  @Mixin RetuningOptions retuningOptions = new RetuningOptions();

  @Mixin ResultFiles output = new ResultFiles();
  @Mixin KafkaOptions kafka = new KafkaOptions();

  @Option(names = "--run-id", paramLabel = "ID", description = "The run's name on the cluster.")
  @Nullable String runId;

  @Option(
      names = "--detach",
      description = "Start the run on the cluster, print its id and return.")
  boolean detach;

  final int search(Path path, Reading reading, Console console)
      throws IOException, InterruptedException {
    HyperHeuristic.check(settings());
    retuningOptions.check();
    Workers.check(threads);
    if (!kafka.given() && (runId != null || detach)) {
      throw new InputException(
          "--run-id and --detach are for a cluster; add --bootstrap HOST:PORT");
    }
    String id =
        Ids.check(
            "the run id",
            requireNonNullElse(runId, "run-" + UUID.randomUUID().toString().substring(0, 8)));
    Remote remote = kafka.given() ? kafka.remote(console) : null;
    Subject subject =
        reading.subject(
            path, retuningOptions.fresh ? Choices.Purpose.FRESH : Choices.Purpose.RETUNE, console);
    Start start = retuningOptions.read(subject, reading, console);
    Network network = reading.annotated(subject.network(), start.retuning(), console);
    output.useSheet(subject.copy(), reading.finish());
    NetworkText.bandWarnings(network, start.retuning().from()).forEach(console::warn);

    if (!detach) {
      output.check(network);
    }
    List<String> obstacles = Obstacles.find(network, start.retuning());
    obstacles.stream()
        .limit(20)
        .forEach(obstacle -> console.warn("no plan can meet the rules: " + obstacle));
    if (obstacles.size() > 20) {
      console.warn("summary.json will list all " + obstacles.size() + " such reasons");
    }
    // On a cluster a run is known again by its settings, so there they follow from the options
    // alone.
    if (sync == null && remote == null) {
      sync = RoundLength.forSize(settings(), network.trxCount());
    }
    Settings settings = settings();
    return remote != null
        ? onCluster(remote, id, new Subject(network, subject.live()), start, settings, console)
        : here(network, start, settings, console);
  }

  String strategy() {
    return Settings.AUTO;
  }

  @Nullable String heuristic() {
    return null;
  }

  private Settings settings() {
    return Settings.of(strategy(), heuristic(), seed, time, sync, steps, target);
  }

  private int here(Network network, Start start, Settings settings, Console console)
      throws IOException, InterruptedException {
    LocalRun run = new LocalRun(new Problem(network, start.retuning()), settings, threads);
    ScheduledExecutorService display = Executors.newSingleThreadScheduledExecutor();
    console.offer(network, start.retuning().from(), run::bestPlan);
    try (Console.Stop stop = console.whenStopped(run::interrupt)) {
      console.note(
          "searching on "
              + Counts.of(threads, "thread")
              + (Runtimes.vectorsLoaded() || network.pciRules() != null
                  ? ""
                  : ", more slowly than it could: this Java runs without its module "
                      + Runtimes.VECTORS));
      Future<?> drawing =
          display.scheduleAtFixedRate(
              () -> show(run, console), REDRAW_MILLIS, REDRAW_MILLIS, TimeUnit.MILLISECONDS);
      Future<?> warming = display.schedule(ResultFiles::warmUp, WARM_UP_SECONDS, TimeUnit.SECONDS);
      LocalRun.Result result = run.run();
      warming.cancel(false);
      drawing.cancel(false);
      return output.write(network, start, result.plan(), result.summary(), console);
    } finally {
      display.shutdownNow();
    }
  }

  private static void show(LocalRun run, Console console) {
    double share = run.progress();
    console.progress(
        share,
        share == 0 ? Double.NaN : run.seconds() * (1 - share) / share,
        run.round(),
        run.best().map(Score::cost).orElse(null),
        run.best().map(Score::violations).orElse(0L));
  }

  private int onCluster(
      Remote remote, String id, Subject subject, Start start, Settings settings, Console console)
      throws IOException {
    byte[] network = NetworkCodec.encode(subject.network());
    byte[] from =
        start.retuning().hasStart()
            ? NetworkCodec.encodeStart(start.retuning(), start.removed())
            : null;
    StartBuilder builder =
        new StartBuilder(id, Uploads.hash(network)).lasting(time, sync).searching(settings);
    if (from != null) {
      builder.retuning(
          Uploads.hash(from),
          retuningOptions.maxChanges,
          start.retuning().changeCost() > 0 ? start.retuning().changeCost() : null);
    }
    Command.Start command = builder.build();
    try (Watch watch = remote.watch()) {
      long offset = 0;
      if (runId != null && remote.isStarted(watch, command)) {
        console.warn("run " + id + " exists already with these inputs, so nothing new is started");
      } else {
        remote.uploads().put(network, null);
        if (from != null) {
          remote.uploads().put(from, null);
        }
        SheetCopy sheet = subject.copy();
        if (sheet != null) {
          remote.keepSheet(sheet, command.network(), id, console);
        }
        offset = remote.send(command);
      }
      if (detach) {
        console.result(output.json() ? PrettyJson.of(Map.of("runId", id)) : id);
        return Exit.DONE;
      }
      console.offer(
          subject.network(),
          start.retuning().from(),
          () ->
              remote
                  .best(id)
                  .map(plan -> Problem.complete(subject.network(), start.retuning(), plan)));
      return attend(remote, watch, command, offset, console);
    }
  }

  private int attend(
      Remote remote, Watch watch, Command.Start command, long offset, Console console)
      throws IOException {
    String id = requireNonNull(command.runId());
    AtomicBoolean interrupted = new AtomicBoolean();
    try (Console.Stop stop = console.whenStopped(() -> interrupted.set(true))) {
      console.sent(id);
      RunStatus ended = remote.follow(watch, id, offset, interrupted::get, console);
      // Someone else may have taken the id at the same moment.
      if (ended.command() < offset) {
        remote.isStarted(watch, command);
      }
      return remote.fetch(watch, id, output, console);
    }
  }
}
