package retune.coordinator;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import retune.network.InputException;
import retune.network.Retuning;
import retune.protocol.Command;
import retune.protocol.Job;
import retune.protocol.Json;
import retune.protocol.Ledger;
import retune.protocol.Presence;
import retune.protocol.Result;
import retune.protocol.RunState;
import retune.protocol.StoredRun;
import retune.protocol.Topic;
import retune.run.Settings;
import retune.search.HyperHeuristic;

/**
 * The state machine: an event and the time in, records to write out. It has no clock, and no I/O
 * but the look-up of uploads, which never change.
 *
 * <p>If each event's records are written all or not at all, then a new instance built from the
 * ledger serves each command once, runs one run at a time in the order of their commands, and never
 * loses or worsens a recorded plan, however results are lost, repeated, reordered or malformed.
 */
final class Coordinator {
  private static final int LONGEST_QUEUE = 1000;

  private final Library library;
  private final Timing timing;
  private final Roster roster;
  private final long gatheredAt;
  private final Map<String, StoredRun> runs = new LinkedHashMap<>();
  private final Deque<String> queue = new ArrayDeque<>();
  private long nextCommand;
  private @Nullable ActiveRun active;
  private Effects effects = new Effects();

  Coordinator(Ledger ledger, Library library, Timing timing, int partitions, long now) {
    this.library = library;
    this.timing = timing;
    roster = new Roster(timing.workerTimeout(), partitions);
    gatheredAt = now + timing.gather();
    nextCommand = ledger.nextCommand();
    for (StoredRun run : ledger.runs()) {
      runs.put(run.status().runId(), run);
      if (!run.status().state().ended()) {
        queue.add(run.status().runId());
      }
    }
  }

  Effects handle(Event event, long now) {
    effects = new Effects();
    // After a restart, the run under way must be back before its results are.
    activate(now);
    if (event instanceof Event.Received record) {
      switch (record.topic) {
        case COMMANDS -> serve(record, now);
        case RESULTS -> effects.results.add(take(record));
        default -> hear(record, now);
      }
    } else {
      roster.expire(now);
      if (active != null) {
        active.advance(now, now >= gatheredAt, effects);
      }
    }
    if (active != null && active.ended()) {
      queue.remove(active.id);
      active = null;
    }
    return effects;
  }

  List<StoredRun> runs() {
    return List.copyOf(runs.values());
  }

  List<Roster.Entry> workers() {
    return roster.entries();
  }

  Optional<Attempt> attempt() {
    return active == null ? Optional.empty() : active.attempt();
  }

  private void activate(long now) {
    while (active == null && !queue.isEmpty()) {
      StoredRun next = requireNonNull(runs.get(queue.getFirst()));
      try {
        active =
            new ActiveRun(
                next,
                library.load(requireNonNull(next.saved().job())),
                roster,
                timing,
                this::save,
                now);
      } catch (InputException e) {
        drop(next, RunState.FAILED, e.getMessage());
      }
    }
  }

  private void serve(Event.Received record, long now) {
    if (record.offset < nextCommand) {
      return;
    }
    nextCommand = record.offset + 1;
    effects.store(Topic.STATE, Ledger.CURSOR_KEY, new Ledger.Cursor(nextCommand));
    Command command = Command.parse(record.value, record.offset);
    if (command instanceof Command.Start start) {
      start(start, record);
    } else if (command instanceof Command.Cancel cancel) {
      cancel(cancel.runId(), record, now);
    } else if (command instanceof Command.Invalid invalid) {
      reject(invalid.runId(), invalid.reason(), record);
    }
  }

  private void start(Command.Start start, Event.Received record) {
    String id = requireNonNull(start.runId());
    if (taken(id)) {
      return;
    }
    try {
      Settings settings = start.settings();
      HyperHeuristic.check(settings);
      if (queue.size() >= LONGEST_QUEUE) {
        throw new InputException(
            "the queue holds its limit of " + LONGEST_QUEUE + " runs; try again later");
      }
      String from = start.from();
      Job job =
          new Job(
              start.network(),
              library.find("network", start.network()),
              from == null ? null : library.find("starting plan", from),
              requireNonNullElse(start.maxChanges(), Retuning.UNLIMITED),
              requireNonNullElse(start.changeCost(), 0.0),
              settings);
      enter(InactiveRuns.queued(id, job, record.offset));
      queue.add(id);
    } catch (InputException e) {
      reject(id, e.getMessage(), record);
    }
  }

  /** The id of a rejected run is free for a corrected command. */
  private boolean taken(String id) {
    StoredRun run = runs.get(id);
    return run != null && run.status().state() != RunState.REJECTED;
  }

  private void reject(@Nullable String id, String reason, Event.Received record) {
    effects.badCommands++;
    if (id == null || taken(id)) {
      effects.deadLetter(record, reason);
    } else {
      enter(InactiveRuns.rejected(id, reason, record.offset));
    }
  }

  private void enter(StoredRun run) {
    runs.remove(run.status().runId());
    save(run);
  }

  private void cancel(String id, Event.Received record, long now) {
    StoredRun run = runs.get(id);
    if (run == null) {
      reject(null, "there is no run " + id + " to cancel", record);
    } else if (active != null && active.id.equals(id)) {
      active.cancel(now, effects);
    } else if (!run.status().state().ended()) {
      drop(run, RunState.CANCELLED, null);
    }
  }

  private void drop(StoredRun run, RunState state, @Nullable String reason) {
    queue.remove(run.status().runId());
    save(InactiveRuns.ended(run, state, reason));
  }

  private void save(StoredRun run) {
    runs.put(run.status().runId(), run);
    effects.store(Topic.STATE, Ledger.runKey(run.status().runId()), run.saved());
    effects.store(Topic.RUNS, run.status().runId(), run.status());
  }

  private Effects.Fate take(Event.Received record) {
    try {
      Result result = Json.read(record.value, Result.class);
      return active != null && active.id.equals(result.runId())
          ? active.take(result)
          : Effects.Fate.LATE;
    } catch (InputException e) {
      effects.deadLetter(record, e.getMessage());
      return Effects.Fate.REJECTED;
    }
  }

  private void hear(Event.Received record, long now) {
    try {
      Presence presence = Json.read(record.value, Presence.class);
      roster.hear(presence, now);
      if (active != null) {
        active.hear(presence, now);
      }
    } catch (InputException e) {
      effects.deadLetter(record, e.getMessage());
    }
  }
}
