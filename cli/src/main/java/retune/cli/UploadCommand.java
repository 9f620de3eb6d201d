package retune.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import retune.cli.internal.console.Console;
import retune.cli.internal.console.Exit;
import retune.cli.internal.remote.KafkaOptions;
import retune.cli.internal.remote.Remote;
import retune.cli.internal.results.NetworkText;
import retune.network.InputException;
import retune.network.Network;
import retune.network.Retuning;
import retune.planning.internal.Choices;
import retune.protocol.Ids;
import retune.protocol.NetworkCodec;
import retune.protocol.internal.CatalogKeys;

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
  public int run(Console console) throws IOException {
    if (Ids.check("the name", name).matches("[0-9a-f]{64}")) {
      throw new InputException("the name looks like a hash; choose another");
    }
    Remote remote = kafka.remote(console);
    Subject subject = reading.subject(path, Choices.Purpose.RETUNE, console);
    reading.finish();
    Network network =
        reading.annotated(subject.network(), Retuning.none(subject.network()), console);
    NetworkText.bandWarnings(network, Retuning.none(network).from()).forEach(console::warn);
    String hash = remote.uploads().put(NetworkCodec.encode(network), name).hash();
    Subject.Live sheet = subject.live();
    if (sheet != null) {
      remote.keepSheet(requireNonNull(sheet.copy()), hash, "", console);
      Retuning live = new RetuningOptions().read(subject, reading, console).retuning();
      String from =
          remote
              .uploads()
              .put(NetworkCodec.encodeStart(live, sheet.removed()), CatalogKeys.livePlan(hash))
              .hash();
      console.note(
          "to start from its live plan, add to the start command: \"from\":\""
              + from
              + "\",\"changeCost\":"
              + Console.number(live.changeCost()));
    }
    console.result("uploaded " + name + " (" + hash + ")");
    return Exit.DONE;
  }
}
