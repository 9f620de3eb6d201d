package retune.coordinator;

import static java.util.Objects.requireNonNull;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import retune.format.Plans;
import retune.network.InputException;
import retune.network.Plan;
import retune.protocol.Job;
import retune.protocol.RunStatus;
import retune.protocol.StoredRun;
import retune.protocol.Uploads;
import retune.report.Report;
import retune.search.Problem;

/** The HTTP routes. They only read: whatever changes anything goes through Kafka. */
@Path("/")
@Produces(MediaType.APPLICATION_JSON)
public class Routes {
  /** A live worker; {@code runId} is null while it is idle. */
  public record Worker(String id, @Nullable String runId, double secondsSinceHeard) {}

  private final Board board;
  private final KafkaLibrary library;

  Routes(Board board, KafkaLibrary library) {
    this.board = board;
    this.library = library;
  }

  @GET
  @Path("runs")
  @Operation(summary = "All runs, in the order of their commands")
  public List<RunStatus> runs() {
    return known().stream().map(StoredRun::status).toList();
  }

  @GET
  @Path("runs/{id}")
  @Operation(summary = "One run")
  public RunStatus run(@PathParam("id") String id) {
    return find(id).status();
  }

  @GET
  @Path("runs/{id}/plan.csv")
  @Produces("text/csv;charset=UTF-8")
  @Operation(summary = "The run's best plan so far")
  public String plan(@PathParam("id") String id) throws IOException {
    StoredRun run = find(id);
    Plan found = best(run);
    Uploads.Inputs inputs = inputs(run);
    StringWriter out = new StringWriter();
    Plans.writeCsv(
        inputs.network(), Problem.complete(inputs.network(), inputs.retuning(), found), out);
    return out.toString();
  }

  @GET
  @Path("runs/{id}/report.html")
  @Produces("text/html;charset=UTF-8")
  @Operation(summary = "The report on the run's best plan so far")
  public String report(@PathParam("id") String id) throws IOException {
    StoredRun run = find(id);
    Plan found = best(run);
    Uploads.Inputs inputs = inputs(run);
    Plan plan = Problem.complete(inputs.network(), inputs.retuning(), found);
    StringWriter out = new StringWriter();
    Report.writeRun(
        inputs.network(),
        plan,
        inputs.retuning(),
        fromKafka(run, library::removed),
        run.summary(inputs.network(), inputs.retuning(), plan),
        out);
    return out.toString();
  }

  @GET
  @Path("workers")
  @Operation(summary = "The live workers")
  public List<Worker> workers() {
    long now = System.currentTimeMillis();
    return board.workers().stream()
        .map(
            w ->
                new Worker(
                    w.presence().worker(), w.presence().runId(), (now - w.heardAt()) / 1000.0))
        .toList();
  }

  private List<StoredRun> known() {
    List<StoredRun> runs = board.runs();
    if (runs.isEmpty() && !board.serving()) {
      throw refusal(
          Response.Status.SERVICE_UNAVAILABLE,
          "the coordinator has not read its state from Kafka yet");
    }
    return runs;
  }

  private StoredRun find(String id) {
    return known().stream()
        .filter(run -> run.status().runId().equals(id))
        .findFirst()
        .orElseThrow(() -> refusal(Response.Status.NOT_FOUND, "there is no such run"));
  }

  private static Plan best(StoredRun run) {
    Plan plan = run.saved().best();
    if (plan == null) {
      throw refusal(
          Response.Status.NOT_FOUND, "the run is " + run.status().state() + " and has no plan");
    }
    return plan;
  }

  private Uploads.Inputs inputs(StoredRun run) {
    return fromKafka(run, library::inputs);
  }

  private static <T> T fromKafka(StoredRun run, Function<Job, T> reader) {
    try {
      return reader.apply(requireNonNull(run.saved().job()));
    } catch (KafkaException | InputException e) {
      throw refusal(
          Response.Status.SERVICE_UNAVAILABLE,
          "the run's network cannot be read from Kafka: " + e.getMessage());
    }
  }

  private static WebApplicationException refusal(Response.Status status, String reason) {
    return new WebApplicationException(
        Response.status(status)
            .type(MediaType.APPLICATION_JSON)
            .entity(Map.of("error", reason))
            .build());
  }
}
