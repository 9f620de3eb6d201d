package retune.cli;

import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import retune.cli.internal.console.Console;
import retune.cli.internal.console.Exit;
import retune.cli.internal.results.NetworkText;
import retune.format.Networks;
import retune.network.Network;

@CommandLine.Command(name = "convert", description = "Writes any network as a CSV folder.")
final class ConvertCommand implements Action {
  @Parameters(index = "0", paramLabel = "NETWORK", description = ReadingOptions.NETWORK)
  Path path = Path.of("");

  @Parameters(index = "1", paramLabel = "DIR", description = "A folder that holds no network yet.")
  Path folder = Path.of("");

  @Mixin ReadingOptions reading = new ReadingOptions();

  @Override
  public int run(Console console) throws IOException {
    return write(reading.network(path, console), folder, console);
  }

  static int write(Network network, Path folder, Console console) throws IOException {
    Networks.write(network, folder);
    console.result("wrote " + folder + ": " + NetworkText.size(network));
    return Exit.DONE;
  }
}
