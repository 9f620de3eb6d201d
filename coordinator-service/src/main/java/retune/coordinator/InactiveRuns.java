package retune.coordinator;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import retune.protocol.Blob;
import retune.protocol.DeadLetter;
import retune.protocol.Job;
import retune.protocol.RunState;
import retune.protocol.RunStatus;
import retune.protocol.SavedRun;
import retune.protocol.StoredRun;

/** The records of runs that are not under way. {@code command} is the offset of their start. */
final class InactiveRuns {
  private InactiveRuns() {}

  static StoredRun queued(String id, Job job, long command) {
    return unstarted(id, RunState.QUEUED, null, job, command);
  }

  static StoredRun rejected(String id, String reason, long command) {
    return unstarted(id, RunState.REJECTED, DeadLetter.shorten(reason), null, command);
  }

  /** Ends a run, keeping whatever it has. */
  static StoredRun ended(StoredRun run, RunState state, @Nullable String reason) {
    SavedRun saved = run.saved();
    return new StoredRun(
        new SavedRun(
            ended(run.status(), state, reason),
            saved.job(),
            saved.best(),
            saved.searched(),
            saved.credit(),
            saved.attempts(),
            /* open= */ null,
            /* stoppedBy= */ null),
        run.rounds());
  }

  static RunStatus ended(RunStatus s, RunState state, @Nullable String reason) {
    return new RunStatus(
            s.runId(),
            state,
            reason == null ? null : DeadLetter.shorten(reason),
            s.round(),
            s.cost(),
            s.violations(),
            s.network(),
            /* workers= */ 0,
            s.seconds(),
            s.timeSeconds(),
            s.command())
        .with(s.estimate(), s.storage(), null);
  }

  static StoredRun withoutPlan(StoredRun run) {
    return new StoredRun(
        queued(run.status().runId(), requireNonNull(run.saved().job()), run.status().command())
            .saved(),
        run.rounds());
  }

  static StoredRun withStatus(StoredRun run, RunStatus status) {
    SavedRun saved = run.saved();
    return new StoredRun(
        new SavedRun(
            status,
            saved.job(),
            saved.best(),
            saved.searched(),
            saved.credit(),
            saved.attempts(),
            saved.open(),
            saved.stoppedBy(),
            saved.population()),
        run.rounds());
  }

  /** The hashes of a job's network and starting plan. */
  static List<String> uploads(@Nullable Job job) {
    return job == null
        ? List.of()
        : Stream.concat(Stream.of(job.network()), Stream.ofNullable(job.from()))
            .map(Blob::hash)
            .toList();
  }

  private static StoredRun unstarted(
      String id, RunState state, @Nullable String reason, @Nullable Job job, long command) {
    RunStatus status =
        new RunStatus(
            id,
            state,
            reason,
            /* round= */ 0,
            /* cost= */ null,
            /* violations= */ null,
            job == null ? null : job.name(),
            /* workers= */ 0,
            /* seconds= */ 0,
            job == null ? 0 : job.settings().timeSeconds(),
            command);
    return new StoredRun(
        new SavedRun(
            status,
            job,
            /* best= */ null,
            /* searched= */ false,
            Map.of(),
            /* attempts= */ 0,
            /* open= */ null,
            /* stoppedBy= */ null),
        List.of());
  }
}
