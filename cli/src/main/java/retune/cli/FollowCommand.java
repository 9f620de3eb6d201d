package retune.cli;

import java.io.IOException;
import picocli.CommandLine;
import retune.planning.ClusterRunner;
import retune.planning.RunListener;
import retune.planning.RunResult;

@CommandLine.Command(
    name = "follow",
    description =
        "Shows a cluster's run until it ends, and writes its files. Ctrl-C leaves the run alone.")
final class FollowCommand extends FetchCommand {
  @Override
  RunResult result(ClusterRunner cluster, RunListener listener) throws IOException {
    return cluster.follow(id, listener);
  }
}
