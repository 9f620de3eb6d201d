package retune.cli;

import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import retune.cli.internal.console.Console;
import retune.cli.internal.console.Exit;
import retune.cli.internal.remote.KafkaOptions;
import retune.protocol.Ids;

@CommandLine.Command(name = "cancel", description = "Ends a cluster's run and keeps its best plan.")
final class CancelCommand implements Action {
  @Parameters(paramLabel = "RUN", description = "The run's id.")
  String id = "";

  @Mixin KafkaOptions kafka = new KafkaOptions();

  @Override
  public int run(Console console) {
    Ids.check("the run id", id);
    console.result("run " + id + " is " + kafka.runner(console).cancel(id).state());
    return Exit.DONE;
  }
}
