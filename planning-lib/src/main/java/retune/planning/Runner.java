package retune.planning;

import java.io.IOException;

/** Where searches run: on this machine's threads, or on a cluster. */
public sealed interface Runner permits ThreadRunner, ClusterRunner {
  static Runner onThreads() {
    return new ThreadRunner();
  }

  /** Starts a search, and returns at once. */
  Run start(Study study, RunListener listener) throws IOException;
}
