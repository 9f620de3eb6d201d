package retune.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import retune.cli.internal.console.Console;
import retune.cli.internal.console.Exit;
import retune.cli.internal.results.NetworkText;
import retune.format.AtomicFile;
import retune.format.Networks;
import retune.format.Plans;
import retune.network.InputException;
import retune.network.Network;
import retune.planning.internal.Choices;

@CommandLine.Command(
    name = "convert",
    description =
        "Writes any network as a CSV folder; for a sheet, all that was understood and estimated.")
final class ConvertCommand implements Action {
  @Parameters(index = "0", paramLabel = "NETWORK", description = ReadingOptions.NETWORK)
  Path path = Path.of("");

  @Parameters(index = "1", paramLabel = "DIR", description = "A folder that holds no network yet.")
  Path folder = Path.of("");

  @Mixin ReadingOptions reading = new ReadingOptions();

  @Override
  public int run(Console console) throws IOException {
    Subject subject = reading.subject(path, Choices.Purpose.LOOK, console);
    reading.finish();
    Network network = subject.network();
    Subject.Live sheet = subject.live();
    Path live = folder.resolve("live-plan.csv");
    if (sheet == null || sheet.plan().unassignedCount() == network.trxCount()) {
      return write(network, folder, console);
    }
    if (Files.exists(live)) {
      throw new InputException(live + ": this file exists already; name a new folder");
    }
    write(network, folder, console);
    AtomicFile.write(live, out -> Plans.writeCsv(network, sheet.plan(), out));
    console.result("wrote " + live + ": the sheet's channels, for --from");
    return Exit.DONE;
  }

  static int write(Network network, Path folder, Console console) throws IOException {
    Networks.write(network, folder);
    console.result(
        "wrote "
            + folder
            + ": "
            + NetworkText.size(network)
            + (network.estimate().isEmpty() ? "" : "; " + NetworkText.estimate(network)));
    return Exit.DONE;
  }
}
