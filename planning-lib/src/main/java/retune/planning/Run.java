package retune.planning;

import java.io.IOException;
import java.util.Optional;
import retune.network.Plan;

/** A search that has started. */
public sealed interface Run extends AutoCloseable permits ThreadRunner.OnThreads, ClusterRun {
  /** Its name on a cluster; empty on threads. */
  Optional<String> id();

  /** Waits for its end. Meanwhile the listener is told of its progress, on this thread. */
  RunResult result() throws IOException, InterruptedException;

  /** Has it end soon with its best plan. Any thread may call this. */
  void stop();

  /** The best plan so far. Any thread may ask, and does the work of completing it. */
  Optional<Plan> bestPlan();

  /** A search on threads is abandoned; one on a cluster goes on. */
  @Override
  void close();
}
