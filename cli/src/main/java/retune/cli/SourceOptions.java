package retune.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import retune.format.internal.text.Source;
import retune.planning.internal.Sources;
import retune.planning.internal.cells.CellTable;

/** The options that say where a sheet of any technology stands, and what goes with it. */
class SourceOptions {
  @Option(
      names = "--handovers",
      paramLabel = "FILE",
      description = "Handover counts, or a list of neighbours: cell, neighbour, attempts.")
  @Nullable Path handovers;

  @Option(
      names = "--matrix",
      paramLabel = "FILE",
      description =
          "Measured interference: victim, interferer, and co and adjacent or the mean and sigma of"
              + " C/I.")
  @Nullable Path matrix;

  @Option(
      names = "--only",
      paramLabel = "HEADER=VALUE[,VALUE]",
      description = "Plan only these rows. The others stay as they are, and still count.")
  List<String> only = new ArrayList<>();

  @Option(
      names = "--area",
      paramLabel = "CORNERS",
      description =
          "Plan only the cells in this polygon, such as \"10.1,50.2 10.3,50.2 10.2,50.4\":"
              + " longitude,latitude for each corner.")
  @Nullable String area;

  @Option(
      names = "--tab",
      paramLabel = "NAME",
      description = "The workbook's tab that holds the cells (default: the one that looks so).")
  String tab = "";

  boolean given() {
    return handovers != null || matrix != null || !tab.isEmpty() || !only.isEmpty() || area != null;
  }

  Sources sources(boolean byCount, boolean pci, Function<Path, Source> open) {
    return new Sources(
        new CellTable.Options(tab, List.copyOf(only), area, byCount, pci),
        handovers == null ? null : open.apply(handovers),
        matrix == null ? null : open.apply(matrix));
  }
}
