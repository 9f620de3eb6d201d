package retune.cli;

import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import retune.cli.internal.console.Console;
import retune.cli.internal.console.Exit;
import retune.cli.internal.remote.KafkaOptions;
import retune.cli.internal.remote.Remote;
import retune.protocol.Ids;

@CommandLine.Command(name = "cancel", description = "Ends a cluster's run and keeps its best plan.")
final class CancelCommand implements Action {
  @Parameters(paramLabel = "RUN", description = "The run's id.")
  String id = "";

  @Mixin KafkaOptions kafka = new KafkaOptions();

  @Override
  public int run(Console console) {
    Ids.check("the run id", id);
    Remote remote = new Remote(kafka.cluster());
    if (!remote.knows(id)) {
      throw Remote.unknown(id);
    }
    console.result("run " + id + " is " + remote.follow(id, 0, () -> true, console).state());
    return Exit.DONE;
  }
}
