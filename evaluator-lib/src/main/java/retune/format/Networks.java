package retune.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import retune.format.internal.folder.FolderReader;
import retune.format.internal.folder.FolderWriter;
import retune.format.internal.research.ConstraintGraphReader;
import retune.format.internal.research.ScenarioReader;
import retune.format.internal.research.SectorFilesReader;
import retune.network.InputException;
import retune.network.Network;

/** Reads a network in whichever format its path shows, and writes the CSV folder. */
public final class Networks {
  private Networks() {}

  public static Network read(Path path, ReadOptions options) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    if (name.endsWith(".ctr") && !Files.isDirectory(path)) {
      return ConstraintGraphReader.read(options.open(path), options.channels());
    }
    if (options.channels() != 0) {
      throw new InputException(
          path
              + ": --channels is for .ctr files, and this network names its own channels; drop the"
              + " option");
    }
    if (Files.isDirectory(path)) {
      return FolderReader.read(options.open(path));
    }
    if (name.equals("cells.csv") && Files.exists(path)) {
      return FolderReader.read(options.open(path.toAbsolutePath().resolveSibling("")));
    }
    if (name.endsWith(".scen")) {
      return ScenarioReader.read(options.open(path));
    }
    String prefix =
        SectorFilesReader.prefix(path)
            .orElseThrow(
                () ->
                    new InputException(
                        path
                            + (Files.exists(path)
                                ? ": not a known kind of network"
                                : ": no such file or folder")
                            + "; name a CSV folder, a .scen or .ctr file, or a prefix such as"
                            + " data/Denver"));
    return SectorFilesReader.read(options.open(Path.of(prefix)), options.allRows());
  }

  /** Writes a CSV folder, unless the folder already holds a network. */
  public static void write(Network network, Path folder) throws IOException {
    FolderWriter.write(network, folder);
  }
}
