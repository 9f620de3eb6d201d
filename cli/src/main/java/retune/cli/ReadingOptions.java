package retune.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import retune.cli.internal.console.Console;
import retune.format.Networks;
import retune.format.ReadOptions;
import retune.network.Network;

/** The options of every command that reads users' files. */
final class ReadingOptions {
  static final String NETWORK =
      "A CSV folder, a .scen or .ctr file, or a prefix such as data/Denver.";

  @Option(
      names = "--all-rows",
      description = "Count the rows of a Denver-style matrix whose mean C/I is not above 0.")
  boolean allRows;

  @Option(
      names = "--channels",
      paramLabel = "N",
      description = "The number of channels of a .ctr graph.")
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
    return Networks.read(path, with(console));
  }
}
