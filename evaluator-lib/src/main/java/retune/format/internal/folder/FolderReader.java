package retune.format.internal.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import retune.format.internal.table.Column;
import retune.format.internal.table.Sheet;
import retune.format.internal.text.PairLines;
import retune.format.internal.text.Source;
import retune.network.CarrierToInterference;
import retune.network.InputException;
import retune.network.Limits;
import retune.network.Network;
import retune.network.NetworkBuilder;

/** Reads a network from a folder of CSV files. */
public final class FolderReader {
  static final Column VICTIM = Column.of("victim", "victim cell", "cell");
  static final Column INTERFERER = Column.of("interferer", "interfering cell", "interferer cell");
  static final Column CO = Column.of("co", "co channel", "co cost");
  static final Column ADJACENT = Column.of("adjacent", "adj", "adjacent channel", "adjacent cost");
  static final Column REACH = Column.of("reach");
  static final Column MEAN = Column.of("mean", "mean ci");
  static final Column SIGMA = Column.of("sigma", "std", "sigma ci");
  static final Column NEIGHBOUR = Column.of("neighbour", "neighbor");
  static final Column OTHER = Column.of("other", "other cell");
  static final List<String> FILES =
      List.of(
          "cells.csv",
          "trxs.csv",
          "interference.csv",
          "neighbours.csv",
          "exceptions.csv",
          "separations.csv",
          "settings.csv");

  private final NetworkBuilder builder = new NetworkBuilder();
  private final Map<String, Path> files = new HashMap<>();
  private final Source folder;
  private final FolderSettings settings;
  private final FolderCells cells;

  private interface PairHandler {
    void pair(int first, int second, Sheet.Row row);
  }

  private FolderReader(Source folder) {
    this.folder = folder;
    settings = new FolderSettings(folder.baseName());
    cells = new FolderCells(builder, settings);
  }

  public static Network read(Source folder) {
    return new FolderReader(folder).read();
  }

  private Network read() {
    listFiles();
    for (String name : List.of("cells.csv", "interference.csv")) {
      if (!files.containsKey(name)) {
        folder.error(
            0,
            "the folder has no "
                + name
                + "; add it (a header row alone will do for interference.csv)");
      }
    }
    folder.finish();
    file(
        "interference.csv",
        source -> source.refuseMoreThan(Limits.RELATIONS, '\n', 100, "relations"));
    file("cells.csv", source -> source.refuseMoreThan(Limits.TRXS, '\n', 100, "cells"));
    for (String pairs : List.of("neighbours.csv", "exceptions.csv")) {
      file(pairs, source -> source.refuseMoreThan(Limits.SEPARATED_PAIRS, '\n', 100, "pairs"));
    }
    file("settings.csv", settings::readSettings);
    if (!files.containsKey("separations.csv")) {
      folder.warnNow(
          0,
          "no separations.csv, so the separations are 3 in a cell, 2 on a site and 1 between"
              + " neighbours");
    }
    file("separations.csv", settings::readSeparations);
    file(
        "cells.csv",
        source -> {
          cells.readCells(source);
          file("trxs.csv", cells::readTrxs);
          cells.addTrxs(source);
        });
    file(
        "neighbours.csv",
        source ->
            pairs(
                source,
                Sheet.open(source, Column.CELL, NEIGHBOUR),
                Column.CELL,
                NEIGHBOUR,
                (a, b, row) -> builder.neighbour(a, b)));
    file(
        "exceptions.csv",
        source ->
            pairs(
                source,
                Sheet.open(source, Column.CELL, OTHER),
                Column.CELL,
                OTHER,
                (a, b, row) -> builder.exception(a, b, FolderSettings.gaps(row))));
    file("interference.csv", this::readInterference);
    return folder.build(builder, settings.name, settings.rules());
  }

  private void listFiles() {
    try (Stream<Path> listing = Files.list(folder.path())) {
      for (Path file : listing.sorted().toList()) {
        String name =
            String.valueOf(file.getFileName())
                .toLowerCase(Locale.ROOT)
                .replace("neighbors", "neighbours")
                .replaceFirst("\\.(tsv|txt)$", ".csv");
        if (FILES.contains(name)) {
          Path twin = files.put(name, file);
          if (twin != null) {
            folder.error(
                0,
                twin.getFileName()
                    + " and "
                    + file.getFileName()
                    + " are the same table; keep one");
          }
        } else if (FILES.stream().anyMatch(known -> name.startsWith(known.substring(0, 3)))
            && name.endsWith(".csv")) {
          folder.warnNow(
              0, file.getFileName() + " is not read; the tables are " + String.join(", ", FILES));
        }
      }
    } catch (IOException e) {
      throw folder.fatal(0, "cannot be read (" + e.getMessage() + "); check that you may read it");
    }
  }

  private void file(String name, Consumer<Source> reader) {
    Path path = files.get(name);
    if (path != null) {
      Source source = folder.companion(path);
      reader.accept(source);
      source.reportWarnings();
    }
  }

  private void readInterference(Source source) {
    Sheet sheet = Sheet.open(source, VICTIM, INTERFERER);
    if (!sheet.has(CO) && !(sheet.has(MEAN) && sheet.has(SIGMA))) {
      throw source.fatal(
          sheet.headerLine(),
          "no column gives the interference; add co and adjacent, or mean and sigma");
    }
    if (sheet.has(CO) && !sheet.has(ADJACENT)) {
      source.warnNow(
          sheet.headerLine(), "no column named adjacent, so adjacent channels cost nothing");
    }
    CarrierToInterference model = settings.model();
    pairs(
        source,
        sheet,
        VICTIM,
        INTERFERER,
        (victim, interferer, row) -> {
          int reach = row.has(REACH) ? row.integer(REACH, 1, Limits.DISTANCE) : 1;
          if (sheet.has(CO) && !row.has(MEAN) && !row.has(SIGMA)) {
            builder.interference(
                victim, interferer, row.number(CO), row.number(ADJACENT, 0), reach);
          } else if (row.has(CO) || row.has(ADJACENT)) {
            throw new InputException(
                "this row has both costs and a C/I; keep co and adjacent, or mean and sigma");
          } else {
            double mean = row.number(MEAN);
            double sigma = row.number(SIGMA);
            if (sigma < 0) {
              throw new InputException("sigma is " + sigma + "; use 0 or more");
            }
            builder.interference(
                victim, interferer, model.co(mean, sigma), model.adjacent(mean, sigma), reach);
          }
        });
  }

  private void pairs(Source source, Sheet sheet, Column first, Column second, PairHandler handler) {
    PairLines seen = new PairLines();
    // A sheet with reaches builds a pair's cost from several rows, as a .ctr file may.
    boolean repeats = first.equals(VICTIM) && sheet.has(REACH);
    sheet.forEach(
        row -> {
          int a = cells.find(row, first, source);
          int b = cells.find(row, second, source);
          if (a == Integer.MAX_VALUE || b == Integer.MAX_VALUE) {
            return;
          }
          if (second.equals(NEIGHBOUR)) {
            if (seen.note(a, b, row.line()) != 0) {
              source.warn(row.line(), "a duplicate neighbour, counted once");
              return;
            }
          } else if (!repeats) {
            seen.requireNew(a, b, row.line());
          } else if (seen.note(a, b, row.line()) != 0) {
            source.warn(row.line(), "a pair that appeared before; both rows count");
          }
          handler.pair(a, b, row);
        });
  }
}
