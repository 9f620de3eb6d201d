package retune.cli;

import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import retune.cli.internal.console.Console;
import retune.cli.internal.remote.KafkaOptions;
import retune.cli.internal.remote.Remote;
import retune.cli.internal.remote.Watch;
import retune.cli.internal.results.ResultFiles;
import retune.protocol.Ids;

@CommandLine.Command(
    name = "follow",
    description =
        "Shows a cluster's run until it ends, and writes its files. Ctrl-C leaves the run alone.")
final class FollowCommand implements Action {
  @Parameters(paramLabel = "RUN", description = "The run's id.")
  String id = "";

  @Mixin ResultFiles output = new ResultFiles();
  @Mixin AssignmentOption assignment = new AssignmentOption();
  @Mixin KafkaOptions kafka = new KafkaOptions();

  @Override
  public int run(Console console) throws IOException {
    Ids.check("the run id", id);
    output.addAssignment(assignment.wanted);
    Remote remote = kafka.remote(console);
    try (Watch watch = remote.watch()) {
      remote.requireKnown(watch, id);
      remote.follow(watch, id, 0, () -> false, console);
      return remote.fetch(watch, id, output, console);
    }
  }
}
