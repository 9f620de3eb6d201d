package retune.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;
import retune.cli.internal.console.Console;

@CommandLine.Command(
    name = "solve",
    description =
        "Searches for a plan; writes plan.csv, summary.json and report.html, for a live plan"
            + " changes.csv and rollback.csv, and for a sheet its copy with the new channels,"
            + " work-order.xlsx and project.toml.")
final class SolveCommand extends SearchCommand {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "NETWORK",
      description = NETWORK + OR_PROJECT)
  @Nullable Path path;

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    return search(path, console);
  }
}
