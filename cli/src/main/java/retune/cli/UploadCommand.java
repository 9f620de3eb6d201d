package retune.cli;

import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import retune.cli.internal.console.Console;
import retune.cli.internal.console.Exit;
import retune.cli.internal.remote.KafkaOptions;
import retune.cli.internal.results.NetworkText;
import retune.network.InputException;
import retune.network.Network;
import retune.network.Retuning;
import retune.protocol.Ids;
import retune.protocol.NetworkCodec;
import retune.protocol.Uploads;

@CommandLine.Command(
    name = "upload",
    description = "Stores a network on a cluster, under a name that start commands can use.")
final class UploadCommand implements Action {
  @Parameters(paramLabel = "NETWORK", description = ReadingOptions.NETWORK)
  Path path = Path.of("");

  @Option(
      names = "--name",
      required = true,
      paramLabel = "NAME",
      description = "Letters, digits, dots, dashes and underscores.")
  String name = "";

  @Mixin ReadingOptions reading = new ReadingOptions();
  @Mixin KafkaOptions kafka = new KafkaOptions();

  @Override
  public int run(Console console) {
    if (Ids.check("the name", name).matches("[0-9a-f]{64}")) {
      throw new InputException("the name looks like a hash; choose another");
    }
    Uploads uploads = new Uploads(kafka.cluster());
    Network network = reading.network(path, console);
    NetworkText.bandWarnings(network, Retuning.none(network).from()).forEach(console::warn);
    console.result(
        "uploaded " + name + " (" + uploads.put(NetworkCodec.encode(network), name).hash() + ")");
    return Exit.DONE;
  }
}
