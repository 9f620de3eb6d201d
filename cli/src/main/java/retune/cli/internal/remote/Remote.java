package retune.cli.internal.remote;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import retune.cli.internal.console.Console;
import retune.cli.internal.console.Exit;
import retune.cli.internal.console.OutsideFailure;
import retune.cli.internal.results.ResultFiles;
import retune.cli.internal.results.Start;
import retune.format.internal.text.Fields;
import retune.network.InputException;
import retune.network.Plan;
import retune.network.Retuning;
import retune.planning.internal.export.SheetCopy;
import retune.protocol.Blob;
import retune.protocol.Cluster;
import retune.protocol.Command;
import retune.protocol.Ids;
import retune.protocol.Job;
import retune.protocol.Json;
import retune.protocol.Ledger;
import retune.protocol.RunState;
import retune.protocol.RunStatus;
import retune.protocol.StoredRun;
import retune.protocol.Topic;
import retune.protocol.Uploads;
import retune.protocol.internal.CatalogKeys;
import retune.search.Problem;

/** The command line's side of a cluster. */
public final class Remote {
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private final Uploads uploads;
  private final Cluster cluster;

  public Remote(Cluster cluster) {
    this.cluster = cluster;
    uploads = new Uploads(cluster);
  }

  public Uploads uploads() {
    return uploads;
  }

  public Watch watch() {
    return new Watch(cluster);
  }

  /** Returns the command's offset. */
  public long send(Command command) {
    try (KafkaProducer<String, byte[]> producer = cluster.producer(Map.of())) {
      return send(producer, command);
    }
  }

  private long send(KafkaProducer<String, byte[]> producer, Command command) {
    return Cluster.await(
            producer.send(new ProducerRecord<>(cluster.name(Topic.COMMANDS), Json.write(command))))
        .offset();
  }

  /** Stores a sheet for one run of its network, or with an empty id for all of them. */
  public void keepSheet(SheetCopy sheet, String network, String id, Console console)
      throws IOException {
    console.note(
        "the whole sheet is stored on the cluster too, so that fetch can write the plan into it");
    uploads.put(sheet.pack(), CatalogKeys.sheet(network, id));
  }

  private @Nullable SheetCopy sheet(Job job, String id) throws IOException {
    String network = job.network().hash();
    Optional<Blob> stored =
        uploads
            .find(CatalogKeys.sheet(network, id))
            .or(() -> uploads.find(CatalogKeys.sheet(network, "")));
    return stored.isEmpty() ? null : SheetCopy.unpack(uploads.get(stored.get()));
  }

  /** The first start of a run that the coordinator has yet to serve. */
  private Optional<Command.Start> waiting(Watch watch, String id) {
    List<Command.Start> starts = new ArrayList<>();
    cluster.scan(
        Topic.COMMANDS,
        watch.runs().stream().mapToLong(run -> run.command() + 1).max().orElse(0),
        record -> {
          Command command = Command.parse(record.value(), record.offset());
          if (command instanceof Command.Start start && id.equals(start.runId())) {
            starts.add(start);
          } else if (command instanceof Command.Delete delete && id.equals(delete.runId())) {
            starts.clear();
          }
          return true;
        });
    return starts.stream().findFirst();
  }

  /** Throws unless a run is on record, or its start still waits for the coordinator. */
  public void requireKnown(Watch watch, String id) {
    if (watch.status(id).isEmpty() && waiting(watch, id).isEmpty()) {
      throw unknown(id);
    }
  }

  /** Whether this very run has been started before; throws if its id is that of another. */
  public boolean isStarted(Watch watch, Command.Start start) {
    String id = requireNonNull(start.runId());
    Optional<RunStatus> status = watch.status(id).filter(run -> run.state() != RunState.REJECTED);
    Optional<List<Object>> theirs =
        status.isPresent()
            ? Optional.of(
                Ledger.readRun(cluster, status.get())
                    .map(run -> run.saved().job())
                    .map(Remote::inputs)
                    .orElse(List.of("", "", "", "")))
            : waiting(watch, id).map(Remote::inputs);
    List<String> parts =
        List.of(
            "another network",
            "another starting plan",
            "other limits on changes",
            "other search options");
    theirs.ifPresent(
        other ->
            IntStream.range(0, parts.size())
                .filter(i -> !other.get(i).equals(inputs(start).get(i)))
                .findFirst()
                .ifPresent(
                    i -> {
                      throw new InputException(
                          "run "
                              + id
                              + " exists already, with "
                              + parts.get(i)
                              + "; choose another --run-id, or remove it with retune delete "
                              + id);
                    }));
    return theirs.isPresent();
  }

  private static List<Object> inputs(Job job) {
    return List.of(
        job.network().hash(),
        job.from() == null ? "" : job.from().hash(),
        List.of(job.maxChanges(), job.changeCost()),
        job.settings());
  }

  private static List<Object> inputs(Command.Start start) {
    return List.of(
        start.network(),
        requireNonNullElse(start.from(), ""),
        List.of(
            requireNonNullElse(start.maxChanges(), Retuning.UNLIMITED),
            requireNonNullElse(start.changeCost(), 0.0)),
        start.settings());
  }

  /** Shows a run's progress until it ends. Once {@code cancel} is true it cancels the run. */
  public RunStatus follow(
      Watch watch, String id, long command, BooleanSupplier cancel, Console console) {
    return new Follower(watch, id, command, console)
        .follow(cancel, () -> send(new Command.Cancel("cancel", id)));
  }

  /** Ends a run, and returns how it ended. */
  public RunStatus cancel(String id, Console console) {
    // Each client takes a good part of a second to start, so they start together.
    CompletableFuture<KafkaProducer<String, byte[]>> producer =
        CompletableFuture.supplyAsync(
            () -> {
              KafkaProducer<String, byte[]> made =
                  cluster.producer(Map.of("enable.idempotence", false));
              made.partitionsFor(cluster.name(Topic.COMMANDS));
              return made;
            });
    try (Watch watch = watch()) {
      requireKnown(watch, id);
      return new Follower(watch, id, 0, console)
          .follow(
              () -> true, () -> send(Cluster.await(producer), new Command.Cancel("cancel", id)));
    } finally {
      var unused = producer.thenAccept(made -> made.close(Duration.ZERO));
    }
  }

  public void deleteRun(String id) {
    try (Watch watch = watch()) {
      RunStatus status = watch.status(id).orElseThrow(() -> unknown(id));
      if (!status.state().ended()) {
        throw new InputException(
            "run " + id + " is " + status.state() + "; end it first with retune cancel " + id);
      }
      send(new Command.Delete("delete", id, null));
      await(
          () -> {
            watch.poll();
            return watch.status(id).isEmpty();
          });
    }
  }

  /** Returns the runs on record that still hold the network itself. */
  public long deleteNetwork(String name) {
    String hash =
        uploads
            .find(name)
            .orElseThrow(() -> new InputException("there is no network " + name + "; " + names()))
            .hash();
    try (Watch watch = watch()) {
      long holders =
          watch.runs().stream()
              .flatMap(run -> watch.status(run.runId()).stream())
              .filter(run -> run.storage() != null && run.storage().uploads().contains(hash))
              .count();
      if (name.equals(hash)
          && (holders > 0
              || uploads.catalog(key -> !key.equals(hash)).values().stream()
                  .anyMatch(blob -> blob.hash().equals(hash)))) {
        throw new InputException(
            "a name or a run still holds the network "
                + name
                + "; delete those, and it goes with the last");
      }
      send(new Command.Delete("delete", null, name));
      await(
          () -> {
            watch.poll();
            return uploads.find(name).isEmpty();
          });
      return holders;
    }
  }

  private String names() {
    Set<String> names =
        new TreeSet<>(
            uploads.catalog(key -> Ids.valid(key) && !key.matches("[0-9a-f]{64}")).keySet());
    return names.isEmpty()
        ? "none has been uploaded under a name"
        : "the names are " + Fields.quote(names);
  }

  private static void await(BooleanSupplier done) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!done.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        throw new OutsideFailure(
            "the coordinator has not answered; it will delete when it is back");
      }
    }
  }

  /** A run's best plan so far, as the search holds it. Any thread may ask. */
  public Optional<Plan> best(String id) {
    try (Watch watch = watch()) {
      return watch
          .status(id)
          .flatMap(listed -> Ledger.readRun(cluster, listed))
          .map(run -> run.saved().best());
    }
  }

  /** Writes a run's files; returns the exit status. */
  public int fetch(Watch watch, String id, ResultFiles output, Console console) throws IOException {
    StoredRun run =
        watch
            .status(id)
            .map(listed -> Ledger.readRun(cluster, listed))
            .orElseGet(() -> Ledger.readRun(cluster, id).runs().stream().findFirst())
            .orElseThrow(() -> unknown(id));
    RunStatus status = run.status();
    Plan plan = run.saved().best();
    String story =
        "run "
            + id
            + " is "
            + status.state()
            + (status.reason() == null ? "" : ": " + status.reason());
    if (status.state() == RunState.REJECTED) {
      throw new InputException(story);
    }
    if (plan == null) {
      throw new OutsideFailure(story + "; it has no plan");
    }
    if (status.state() != RunState.FINISHED) {
      console.warn(story + "; this is its best plan so far");
    }
    Job job = requireNonNull(run.saved().job());
    Uploads.Inputs inputs = uploads.fetch(job);
    if (!output.hasSheet()) {
      output.useSheet(sheet(job, id), List.of());
    }
    output.check(inputs.network());
    Plan whole = Problem.complete(inputs.network(), inputs.retuning(), plan);
    int exit =
        output.write(
            inputs.network(),
            new Start(inputs.retuning(), uploads.removed(job)),
            whole,
            run.summary(inputs.network(), inputs.retuning(), whole),
            console);
    return status.state() == RunState.FAILED ? Exit.OUTSIDE_FAILURE : exit;
  }

  private static InputException unknown(String id) {
    return new InputException("there is no run " + id + "; retune runs lists them");
  }
}
