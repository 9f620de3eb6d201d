package retune.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import retune.cli.internal.console.Console;
import retune.cli.internal.results.NetworkText;
import retune.format.Networks;
import retune.format.ReadOptions;
import retune.format.internal.text.Source;
import retune.network.Network;

/** The options of every command that reads users' files. */
final class ReadingOptions {
  static final String NETWORK =
      "A folder with cells.csv and interference.csv; or a benchmark: a .scen or .ctr file, or a"
          + " prefix such as data/Denver.";

  @Option(
      names = "--all-rows",
      description =
          "For benchmarks like Denver: also count matrix rows whose mean C/I is not above 0.")
  boolean allRows;

  @Option(
      names = "--channels",
      paramLabel = "N",
      description = "For a .ctr benchmark: its number of channels.")
  int channels;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of files that are not Unicode, such as windows-1251.")
  @Nullable Charset encoding;

  ReadOptions with(Console console) {
    return new ReadOptions(allRows, channels, encoding, console::warn);
  }

  Network network(Path path, Console console) {
    Network network = Networks.read(path, with(console));
    console.note(NetworkText.overview(network));
    return network;
  }

  Source open(Path path, Console console) {
    return new Source(path, encoding, console::warn);
  }
}
