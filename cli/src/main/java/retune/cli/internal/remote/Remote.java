package retune.cli.internal.remote;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import retune.cli.internal.console.Console;
import retune.cli.internal.console.Exit;
import retune.cli.internal.console.OutsideFailure;
import retune.cli.internal.results.ResultFiles;
import retune.cli.internal.results.Start;
import retune.network.InputException;
import retune.network.Plan;
import retune.planning.internal.export.SheetCopy;
import retune.protocol.Blob;
import retune.protocol.Cluster;
import retune.protocol.Command;
import retune.protocol.Job;
import retune.protocol.Json;
import retune.protocol.Ledger;
import retune.protocol.RunState;
import retune.protocol.RunStatus;
import retune.protocol.StoredRun;
import retune.protocol.Topic;
import retune.protocol.Uploads;
import retune.search.Problem;

/** The command line's side of a cluster. */
public final class Remote {
  private static final Duration POLL = Duration.ofMillis(200);
  private static final double SECONDS_TO_WONDER = 10;

  private final Uploads uploads;
  private final Cluster cluster;

  public Remote(Cluster cluster) {
    this.cluster = cluster;
    uploads = new Uploads(cluster);
  }

  public Uploads uploads() {
    return uploads;
  }

  /** Returns the command's offset. */
  public long send(Command command) {
    try (KafkaProducer<String, byte[]> producer = cluster.producer(Map.of())) {
      return Cluster.await(
              producer.send(
                  new ProducerRecord<>(cluster.name(Topic.COMMANDS), Json.write(command))))
          .offset();
    }
  }

  /** Stores a sheet for one run of its network, or with an empty id for all of them. */
  public void keepSheet(SheetCopy sheet, String network, String id, Console console)
      throws IOException {
    console.note(
        "the whole sheet is stored on the cluster too, so that fetch can write the plan into it");
    uploads.put(sheet.pack(), sheetKey(network, id));
  }

  /** No name that a user can give has a slash. */
  private static String sheetKey(String network, String id) {
    return "sheet/" + network + "/" + id;
  }

  private @Nullable SheetCopy sheet(Job job, String id) throws IOException {
    String network = job.network().hash();
    Optional<Blob> stored =
        uploads.find(sheetKey(network, id)).or(() -> uploads.find(sheetKey(network, "")));
    return stored.isEmpty() ? null : SheetCopy.unpack(uploads.get(stored.get()));
  }

  /** Whether a run is on record, or its start command still waits for the coordinator. */
  public boolean knows(String id) {
    AtomicBoolean found =
        new AtomicBoolean(runs().stream().anyMatch(run -> run.runId().equals(id)));
    if (!found.get()) {
      cluster.scan(
          Topic.COMMANDS,
          0,
          record -> {
            found.set(
                Command.parse(record.value(), record.offset()) instanceof Command.Start start
                    && id.equals(start.runId()));
            return !found.get();
          });
    }
    return found.get();
  }

  /** In the order of their commands. */
  public List<RunStatus> runs() {
    Map<String, RunStatus> runs = new HashMap<>();
    cluster.scan(
        Topic.RUNS,
        0,
        record -> {
          runs.compute(
              record.key(),
              (id, old) ->
                  record.value() == null ? null : Json.read(record.value(), RunStatus.class));
          return true;
        });
    return runs.values().stream().sorted(Comparator.comparingLong(RunStatus::command)).toList();
  }

  /** Shows a run's progress until it ends. Once {@code cancel} is true it cancels the run. */
  public RunStatus follow(String id, long command, BooleanSupplier cancel, Console console) {
    KafkaConsumer<String, byte[]> consumer = cluster.consumer();
    try {
      cluster.assign(consumer, Topic.RUNS);
      Follower follower = new Follower(id, command, console);
      Cluster.catchUp(consumer, follower::hear);
      long cancelledAt = 0;
      while (follower.status == null || !follower.status.state().ended()) {
        if (cancelledAt == 0 && cancel.getAsBoolean()) {
          send(new Command.Cancel("cancel", id));
          cancelledAt = System.nanoTime();
        } else if (cancelledAt != 0 && secondsSince(cancelledAt) > 2 * SECONDS_TO_WONDER) {
          throw new OutsideFailure(
              "the coordinator has not answered; it will cancel run "
                  + id
                  + " when it is back, and retune fetch will then get the plan");
        }
        follower.show();
        consumer.poll(POLL).forEach(follower::hear);
      }
      follower.show();
      return follower.status;
    } finally {
      Cluster.close(consumer);
    }
  }

  /** Writes a run's files; returns the exit status. */
  public int fetch(String id, ResultFiles output, Console console) throws IOException {
    StoredRun run =
        Ledger.readRun(cluster, id).runs().stream().findFirst().orElseThrow(() -> unknown(id));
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
    Uploads.Inputs inputs = uploads.fetch(requireNonNull(run.saved().job()));
    if (!output.hasSheet()) {
      output.useSheet(sheet(requireNonNull(run.saved().job()), id), List.of());
    }
    output.check(inputs.network());
    Plan whole = Problem.complete(inputs.network(), inputs.retuning(), plan);
    int exit =
        output.write(
            inputs.network(),
            new Start(inputs.retuning(), uploads.removed(requireNonNull(run.saved().job()))),
            whole,
            run.summary(inputs.network(), inputs.retuning(), whole),
            console);
    return status.state() == RunState.FAILED ? Exit.OUTSIDE_FAILURE : exit;
  }

  public static InputException unknown(String id) {
    return new InputException("there is no run " + id + "; retune runs lists them");
  }

  private static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }

  /** One run's latest status, and what has been said of it. */
  private static final class Follower {
    private final String id;
    private final long command;
    private final Console console;
    private final Set<String> said = new HashSet<>();
    private long heardAt = System.nanoTime();
    @Nullable RunStatus status;

    Follower(String id, long command, Console console) {
      this.id = id;
      this.command = command;
      this.console = console;
    }

    boolean hear(ConsumerRecord<String, byte[]> record) {
      if (id.equals(record.key()) && record.value() != null) {
        RunStatus heard = Json.read(record.value(), RunStatus.class);
        // An earlier rejection under this id says nothing of the new command.
        status = heard.state() == RunState.REJECTED && heard.command() < command ? null : heard;
        heardAt = System.nanoTime();
      }
      return true;
    }

    void show() {
      RunStatus now = status;
      if (now == null) {
        if (secondsSince(heardAt) > SECONDS_TO_WONDER) {
          once("the coordinator has not answered yet; the command waits for it");
        }
        return;
      }
      if (now.command() < command) {
        once("warning: run " + id + " exists already, so nothing new is started");
      }
      if (now.state() == RunState.RUNNING && now.reason() == null) {
        double seconds =
            Math.min(
                now.timeSeconds(), now.seconds() + (now.round() == 0 ? 0 : secondsSince(heardAt)));
        console.progress(
            seconds / now.timeSeconds(),
            now.timeSeconds() - seconds,
            now.round(),
            now.cost(),
            requireNonNullElse(now.violations(), 0L));
      } else if (!now.state().ended()) {
        once("run " + id + " is " + requireNonNullElse(now.reason(), now.state().toString()));
      }
    }

    private void once(String note) {
      if (said.add(note)) {
        console.note(note);
      }
    }
  }
}
