package retune.planning.internal.output;

import org.jspecify.annotations.Nullable;
import retune.network.Network;
import retune.network.Plan;
import retune.planning.internal.export.MapFiles;
import retune.run.Summary;

/** A job with its plan. What several outputs need is worked out once. */
public final class SolvedJob {
  final PlanningJob job;
  final Network network;
  final Plan plan;
  final Summary summary;
  final @Nullable Plan before;
  private @Nullable MapFiles maps;

  public SolvedJob(PlanningJob job, Plan plan, Summary summary) {
    this.job = job;
    this.plan = plan;
    this.summary = summary;
    network = job.network();
    before = job.before().orElse(null);
  }

  MapFiles maps() {
    if (maps == null) {
      maps = new MapFiles(network, before, plan);
    }
    return maps;
  }
}
