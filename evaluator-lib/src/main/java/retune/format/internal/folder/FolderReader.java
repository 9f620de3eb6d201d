package retune.format.internal.folder;

import java.util.List;
import retune.format.internal.table.Column;
import retune.format.internal.table.Sheet;
import retune.format.internal.text.PairLines;
import retune.format.internal.text.Source;
import retune.network.CarrierToInterference;
import retune.network.Channels;
import retune.network.InputException;
import retune.network.Limits;
import retune.network.Network;
import retune.network.NetworkBuilder;
import retune.network.internal.Pools;
import retune.network.internal.gsm.Band;

/** Reads a network from a folder of CSV files. */
public final class FolderReader {
  static final Column VICTIM = Column.of("victim", "victim cell", "cell");
  static final Column INTERFERER = Column.of("interferer", "interfering cell", "interferer cell");
  static final Column CO =
      Column.of("co", "co channel", "co cost").hintedBy("cost", "interference");
  static final Column ADJACENT = Column.of("adjacent", "adj", "adjacent channel", "adjacent cost");
  static final Column REACH = Column.of("reach");
  static final Column MEAN = Column.of("mean", "mean ci");
  static final Column SIGMA = Column.of("sigma", "std", "sigma ci");
  static final Column NEIGHBOUR = Column.of("neighbour", "neighbor").hintedBy("target", "ncell");
  static final Column OTHER = Column.of("other", "other cell");

  private static final List<Column> MATRIX =
      List.of(VICTIM, INTERFERER, CO, ADJACENT, REACH, MEAN, SIGMA);

  private final NetworkBuilder builder = new NetworkBuilder();
  private final FolderFiles files;
  private final Source folder;
  private final FolderSettings settings;
  private final FolderCells cells;

  private interface PairHandler {
    void pair(int first, int second, Sheet.Row row);
  }

  private FolderReader(Source folder) {
    this.folder = folder;
    files = new FolderFiles(folder);
    settings = new FolderSettings(folder.baseName());
    cells = new FolderCells(builder, settings);
  }

  public static Network read(Source folder) {
    return new FolderReader(folder).read();
  }

  private Network read() {
    for (String name : List.of("cells.csv", "interference.csv")) {
      if (!files.has(name)) {
        folder.error(
            0,
            "the folder has no "
                + name
                + (name.equals("cells.csv")
                    ? "; add it"
                    : "; add it, if only with the header row victim,interferer,co,adjacent"));
      }
    }
    folder.finish();
    refuseOversized();
    readSettings();
    // Each cell depends on the settings, and would repeat their errors.
    folder.finish();
    files.read(
        "cells.csv",
        source -> {
          cells.readCells(source);
          files.read("trxs.csv", cells::readTrxs);
          cells.addTrxs(source);
        });
    files.read("neighbours.csv", this::readNeighbours);
    files.read("exceptions.csv", this::readExceptions);
    files.read("interference.csv", this::readInterference);
    Network network = folder.build(builder, settings.name, settings.rules());
    warnOfChannelsInNoBand(network);
    return network;
  }

  private void refuseOversized() {
    files.read(
        "interference.csv",
        source -> source.refuseMoreThan(Limits.RELATIONS, '\n', 100, "relations"));
    files.read("cells.csv", source -> source.refuseMoreThan(Limits.TRXS, '\n', 100, "cells"));
    for (String pairs : List.of("neighbours.csv", "exceptions.csv")) {
      files.read(
          pairs, source -> source.refuseMoreThan(Limits.SEPARATED_PAIRS, '\n', 100, "pairs"));
    }
  }

  private void readSettings() {
    files.read("settings.csv", settings::readSettings);
    if (!files.has("separations.csv")) {
      folder.warnNow(
          0,
          "no separations.csv, so the separations are 3 in a cell, 2 on a site and 1 between"
              + " neighbours");
    }
    files.read("separations.csv", settings::readSeparations);
  }

  private void readNeighbours(Source source) {
    Sheet sheet = Sheet.open(source, Column.CELL, NEIGHBOUR);
    pairs(source, sheet, Column.CELL, NEIGHBOUR, (a, b, row) -> builder.neighbour(a, b));
    sheet.warnOfOthersThan(List.of(Column.CELL, NEIGHBOUR));
  }

  private void readExceptions(Source source) {
    Sheet sheet = Sheet.open(source, Column.CELL, OTHER);
    pairs(
        source,
        sheet,
        Column.CELL,
        OTHER,
        (a, b, row) -> builder.exception(a, b, FolderSettings.gaps(row)));
    sheet.warnOfOthersThan(FolderSettings.withGaps(Column.CELL, OTHER));
  }

  private void warnOfChannelsInNoBand(Network network) {
    Channels strange = Pools.where(Pools.union(network), channel -> !Band.exists(channel));
    if (network.rules().arfcn() && !strange.isEmpty()) {
      folder.warnNow(
          0,
          "the pools hold channels that are in no GSM band, and the plan may use them: "
              + strange
              + "; remove them, or set numbering to linear in settings.csv if they are not ARFCNs");
    }
  }

  private void readInterference(Source source) {
    Sheet sheet = Sheet.open(source, VICTIM, INTERFERER);
    if (!sheet.has(CO) && !(sheet.has(MEAN) && sheet.has(SIGMA))) {
      throw source.fatal(
          sheet.headerLine(),
          "no column gives the interference"
              + sheet.othersThan(MATRIX)
              + "; add co and adjacent, or mean and sigma");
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
                victim, interferer, row.amount(CO), row.amount(ADJACENT, 0), reach);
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
    sheet.warnOfOthersThan(MATRIX);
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
          if (a == b) {
            source.warn(
                row.line(), "a cell paired with itself, skipped; the co-cell separation covers it");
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
