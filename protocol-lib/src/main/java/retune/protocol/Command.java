package retune.protocol;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import retune.network.InputException;
import retune.network.Retuning;
import retune.run.Settings;

/** What users write to the commands topic. Unknown fields are errors, as they are likely typos. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public sealed interface Command {
  int LARGEST = 16_384;

  /**
   * Starts a run, or queues it.
   *
   * @param network the name or hash of an uploaded network
   * @param from the hash of an uploaded starting plan
   */
  record Start(
      String type,
      @Nullable String runId,
      String network,
      @Nullable String time,
      @Nullable String sync,
      @Nullable String strategy,
      @Nullable String heuristic,
      @Nullable Long seed,
      @Nullable Long steps,
      @Nullable Double target,
      @Nullable String from,
      @Nullable Integer maxChanges,
      @Nullable Double changeCost)
      implements Command {
    public Start {
      Ids.check("the field \"network\"", network);
      if (runId != null) {
        Ids.check("the run id", runId);
      }
      if (from != null) {
        Ids.check("the field \"from\"", from);
      }
      if (from == null && (maxChanges != null || changeCost != null)) {
        throw new InputException("maxChanges and changeCost need a starting plan; give \"from\"");
      }
      Retuning.checkLimits(requireNonNullElse(maxChanges, 0), requireNonNullElse(changeCost, 0.0));
    }

    public Settings settings() {
      return Settings.of(
              requireNonNullElse(strategy, Settings.AUTO),
              heuristic,
              requireNonNullElse(seed, 1L),
              requireNonNullElse(time, Settings.DEFAULT_TIME),
              sync,
              steps,
              target)
          .converging(from != null && time == null);
    }
  }

  /** Ends a run and keeps its best plan. */
  record Cancel(String type, String runId) implements Command {
    public Cancel {
      Ids.check("the run id", runId);
    }
  }

  /** Removes an ended run, or the name of an uploaded network. */
  record Delete(String type, @Nullable String runId, @Nullable String network) implements Command {
    public Delete {
      if ((runId == null) == (network == null)) {
        throw new InputException("a delete needs either \"runId\" or \"network\"");
      }
      Ids.check(
          runId == null ? "the field \"network\"" : "the run id", runId == null ? network : runId);
    }
  }

  /** A record that is no command. {@code runId} is set if it was meant to start that run. */
  record Invalid(@Nullable String runId, String reason) implements Command {}

  /** Reads a record's value. A start that names no run is named after its offset. */
  static Command parse(byte @Nullable [] value, long offset) {
    String runId = null;
    try {
      if (value != null && value.length > LARGEST) {
        throw new InputException(
            "the command is too large: " + value.length + " bytes, and the limit is " + LARGEST);
      }
      ObjectNode object = Json.object(value);
      switch (object.path("type").asText()) {
        case "start" -> {
          String named =
              object.hasNonNull("runId") ? object.get("runId").asText() : "run-" + offset;
          runId = Ids.valid(named) ? named : null;
          return Json.bind(object.put("runId", named), Start.class, true);
        }
        case "cancel" -> {
          return Json.bind(object, Cancel.class, true);
        }
        case "delete" -> {
          return Json.bind(object, Delete.class, true);
        }
        default ->
            throw new InputException(
                "the field \"type\" must be \"start\", \"cancel\" or \"delete\"");
      }
    } catch (InputException e) {
      return new Invalid(runId, e.getMessage());
    }
  }
}
