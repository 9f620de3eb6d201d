package retune.cli;

import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import retune.cli.internal.console.Console;
import retune.cli.internal.console.RunDisplay;
import retune.cli.internal.remote.KafkaOptions;
import retune.cli.internal.results.ResultOptions;
import retune.planning.ClusterRunner;
import retune.planning.RunListener;
import retune.planning.RunResult;
import retune.protocol.Ids;

@CommandLine.Command(
    name = "fetch",
    description = "Writes the files of a cluster's run, finished or not.")
class FetchCommand implements Action {
  @Parameters(paramLabel = "RUN", description = "The run's id.")
  String id = "";

  @Option(names = "--ass", description = "Also write plan.ass, a COST 259 assignment of channels.")
  boolean assignment;

  @Mixin ResultOptions output = new ResultOptions();
  @Mixin KafkaOptions kafka = new KafkaOptions();

  @Override
  public int run(Console console) throws IOException {
    Ids.check("the run id", id);
    RunResult result = result(kafka.runner(console), new RunDisplay(console, ""));
    return output.deliver(assignment ? result.withAssignment() : result, console);
  }

  RunResult result(ClusterRunner cluster, RunListener listener) throws IOException {
    return cluster.fetch(id, listener);
  }
}
