package retune.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import retune.cli.internal.console.Console;
import retune.run.Settings;

@CommandLine.Command(
    name = "solve",
    description =
        "Searches for a plan; writes plan.csv, summary.json and report.html, for a live plan the"
            + " work order changes.csv, and for a sheet its copy with the new channels.")
final class SolveCommand extends SearchCommand {
  @Parameters(paramLabel = "NETWORK", description = ReadingOptions.NETWORK)
  Path path = Path.of("");

  @Option(
      names = "--strategy",
      paramLabel = "NAME",
      description = "auto (default), or paper for the published method, which is weaker.")
  String strategy = Settings.AUTO;

  @Option(
      names = "--heuristic",
      paramLabel = "NAME",
      description = "For research: run only ils, vns, grasp, ga, pbil, ss, abc, ls or anneal.")
  @Nullable String heuristic;

  @Mixin AssignmentOption assignment = new AssignmentOption();
  @Mixin ReadingOptions reading = new ReadingOptions();

  @Override
  String strategy() {
    return strategy;
  }

  @Override
  @Nullable String heuristic() {
    return heuristic;
  }

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    output.addAssignment(
        assignment.wanted || path.toString().toLowerCase(Locale.ROOT).endsWith(".scen"));
    return search(path, reading, console);
  }
}
