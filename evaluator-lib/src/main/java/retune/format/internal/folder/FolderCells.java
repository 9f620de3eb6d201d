package retune.format.internal.folder;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import retune.format.internal.table.Column;
import retune.format.internal.table.Sheet;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Names;
import retune.format.internal.text.PairLines;
import retune.format.internal.text.Source;
import retune.network.Cell;
import retune.network.Channels;
import retune.network.InputException;
import retune.network.Limits;
import retune.network.NetworkBuilder;
import retune.network.Trx;

/** Reads {@code cells.csv} and {@code trxs.csv}. */
final class FolderCells {
  static final Column SITE = Column.of("site", "site id", "site name");
  static final Column TRXS = Column.of("trxs", "trx count", "trx", "demand");
  static final Column TRAFFIC = Column.of("traffic", "traffic weight", "weight");
  static final Column X = Column.of("x", "easting", "longitude", "lon");
  static final Column Y = Column.of("y", "northing", "latitude", "lat");
  static final Column AZIMUTH = Column.of("azimuth");
  static final Column BCCH = Column.of("bcch_channels", "bcch pool");
  static final Column TCH = Column.of("tch_channels", "tch pool");
  static final Column BLOCKED = Column.of("blocked", "blocked channels");
  static final Column ID = Column.of("id", "trx id");

  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand |sub)?(totale?s?|sum(me|a)?|gesamt):?");

  final Names names = new Names();
  private final NetworkBuilder builder;
  private final FolderSettings settings;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<Long, Trx> overrides = new HashMap<>();
  private final Map<Channels, Channels> shared = new HashMap<>();
  private int trxCount;

  private record Entry(
      int cell, long line, int trxs, Channels bcch, Channels tch, Channels blocked) {}

  FolderCells(NetworkBuilder builder, FolderSettings settings) {
    this.builder = builder;
    this.settings = settings;
  }

  void readCells(Source source) {
    Map<String, Long> seen = new HashMap<>();
    Sheet.open(source, Column.CELL, TRXS)
        .forEach(
            row -> {
              String id = row.name(Column.CELL);
              Long before = seen.putIfAbsent(id, row.line());
              if (before != null) {
                throw new InputException(
                    "cell "
                        + Fields.quote(id)
                        + " is a duplicate of line "
                        + before
                        + "; keep one of the two");
              }
              try {
                readCell(id, row);
              } catch (InputException e) {
                // The name is still known, so that rows which use it add no errors of their own.
                names.add(id, Integer.MAX_VALUE);
                throw e;
              }
            });
  }

  private void readCell(String id, Sheet.Row row) {
    int trxs = row.integer(TRXS, 0, Limits.TRXS_PER_CELL);
    if (trxs == trxCount && entries.size() > 1 && TOTAL.matcher(id).matches()) {
      throw new InputException("this looks like a row of totals, not a cell; remove it");
    }
    trxCount += trxs;
    if (trxCount > Limits.TRXS) {
      throw new InputException(
          "more than the limit of " + Limits.TRXS + " TRXs; plan the network in regions");
    }
    Channels bcch = pool(row, BCCH, settings.bcchChannels);
    Channels tch = pool(row, TCH, settings.tchChannels);
    Channels blocked = share(row.channels(BLOCKED, Channels.NONE).with(settings.blocked));
    int cell =
        builder.cell(
            new Cell(
                id,
                row.name(SITE),
                row.number(TRAFFIC, 1),
                row.number(X, Double.NaN),
                row.number(Y, Double.NaN),
                row.number(AZIMUTH, Double.NaN)));
    names.add(id, cell);
    entries.add(new Entry(cell, row.line(), trxs, bcch, tch, blocked));
  }

  private Channels pool(Sheet.Row row, Column column, Channels ofRole) {
    return share(
        row.channels(
            column, row.channels(Column.CHANNELS, ofRole.isEmpty() ? settings.channels : ofRole)));
  }

  void readTrxs(Source source) {
    PairLines seen = new PairLines();
    Set<String> ids = new HashSet<>();
    Sheet.open(source, Column.CELL, Column.TRX)
        .forEach(
            row -> {
              int cell = find(row, Column.CELL, source);
              int trx = row.integer(Column.TRX, 0, Limits.TRXS_PER_CELL - 1);
              if (cell == Integer.MAX_VALUE) {
                return;
              }
              if (trx >= entries.get(cell).trxs) {
                throw new InputException(
                    "TRX "
                        + trx
                        + " is not in a cell of "
                        + entries.get(cell).trxs
                        + " TRXs; count them from 0");
              }
              long before = seen.note(cell, trx, row.line());
              if (before != 0) {
                throw new InputException(
                    "this TRX is a duplicate of line " + before + "; keep one of the two");
              }
              String id = row.name(ID);
              if (id.length() > Limits.NAME_LENGTH || (!id.isEmpty() && !ids.add(id))) {
                throw new InputException(
                    "the id "
                        + Fields.quote(id)
                        + " is too long or appears twice; give each TRX its own");
              }
              overrides.put(
                  key(cell, trx), new Trx(share(row.channels(Column.CHANNELS, Channels.NONE)), id));
            });
  }

  /** Adds the TRXs, once both files are read. */
  void addTrxs(Source cellsFile) {
    for (Entry entry : entries) {
      cellsFile.at(
          entry.line,
          () -> {
            for (int i = 0; i < entry.trxs; i++) {
              Trx own = overrides.getOrDefault(key(entry.cell, i), new Trx(Channels.NONE, ""));
              Channels pool =
                  !own.channels().isEmpty() ? own.channels() : i == 0 ? entry.bcch : entry.tch;
              if (pool.isEmpty()) {
                throw new InputException(
                    "the "
                        + (i == 0 ? "BCCH" : "TCHs")
                        + " of this cell have an empty channel set; fill the column \"channels\","
                        + " or set channels in settings.csv");
              }
              builder.trx(entry.cell, new Trx(share(pool.without(entry.blocked)), own.id()));
            }
          });
    }
  }

  /** The cell that a row names; {@link Integer#MAX_VALUE} if that cell's own row was bad. */
  int find(Sheet.Row row, Column column, Source source) {
    return names.require(row.name(column), source, row.line());
  }

  private Channels share(Channels channels) {
    return shared.computeIfAbsent(channels, c -> c);
  }

  private static long key(int cell, int trx) {
    return (long) cell * Limits.TRXS_PER_CELL + trx;
  }
}
