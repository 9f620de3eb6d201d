package retune.planning.internal.cells;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import retune.format.internal.codes.BsicSpelling;
import retune.format.internal.codes.CodeColumns;
import retune.format.internal.folder.BandNames;
import retune.format.internal.table.Column;
import retune.format.internal.table.Header;
import retune.format.internal.table.Sheet;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Source;
import retune.input.Message;
import retune.input.Setting;
import retune.network.CellOptions;
import retune.network.Channels;
import retune.network.Codes;
import retune.network.Hopping;
import retune.network.InputException;
import retune.network.internal.Counts;

/** A GSM sheet's channels, codes, bands and pools. */
final class GsmColumns implements PlanColumns {
  static final List<Column> KNOWN =
      Stream.of(CellColumns.SINGLE, CodeColumns.ALL, List.of(CodeColumns.TSC, CodeColumns.LOAD))
          .flatMap(List::stream)
          .toList();

  private record Row(
      Carriers carriers, RowCodes codes, SheetCell.Allowance allowance, CellOptions options) {}

  private static final double NEARLY_ALL = 0.9;

  private final Sheet sheet;
  private final Source source;
  private final boolean byCount;
  private final ChannelColumns channels;
  private final CodeColumns codes;
  private final Map<String, Optional<BandNames.Allowed>> bands = new HashMap<>();
  private final Map<Long, Row> rows = new LinkedHashMap<>();
  private boolean tscIsBcc;

  GsmColumns(Sheet sheet, Source source, boolean byCount) {
    this.sheet = sheet;
    this.source = source;
    this.byCount = byCount;
    CellColumns.SINGLE.forEach(sheet::prefer);
    channels = new ChannelColumns(sheet);
    requireColumns();
    codes = new CodeColumns(sheet, source);
    sheet.prefer(CodeColumns.TSC);
  }

  private void requireColumns() {
    Header header = sheet.header();
    // A sheet of new cells has only their TRX counts.
    boolean allNew = sheet.has(CellColumns.TRXS) && channels.tchs().isEmpty();
    List<Column> required =
        allNew ? List.of(CellColumns.CELL) : List.of(CellColumns.CELL, CellColumns.BCCH);
    if (header.count(required) < required.size()) {
      throw source.fatal(
          header.line(),
          header.has(PciColumns.PCI)
              ? Message.of(
                  "this sheet has PCIs and no BCCHs; plan it with ",
                  Message.setting(Setting.TECHNOLOGY, "pci"))
              : header.lack(required));
    }
  }

  @Override
  public Column main() {
    return CellColumns.BCCH;
  }

  @Override
  public List<Column> known() {
    return KNOWN;
  }

  @Override
  public List<Column> tchs() {
    return channels.tchs();
  }

  @Override
  public String lack() {
    return "without a TRX";
  }

  @Override
  public String need() {
    return "its channels or a TRX count";
  }

  @Override
  public boolean sharesTraffic() {
    return true;
  }

  @Override
  public Column readAs(Column column) {
    return column.equals(CodeColumns.BSIC) ? codes.spelt().orElse(column) : column;
  }

  @Override
  public BsicSpelling spelling() {
    return codes.spelling();
  }

  @Override
  public boolean read(Sheet.Row row) {
    RowCodes written = new RowCodes(codes, row);
    Carriers carriers = channels.read(row, written.isSynthesised());
    if (carriers.count == 0
        || (carriers.count < 0
            && carriers.fields.stream().allMatch(field -> field.channels().isEmpty()))) {
      return false;
    }
    Channels pool = row.channels(CellColumns.CHANNELS, Channels.NONE, true);
    rows.put(
        row.line(),
        new Row(
            carriers,
            written,
            new SheetCell.Allowance(
                band(row),
                row.channels(CellColumns.BCCH_CHANNELS, pool, true),
                row.channels(CellColumns.TCH_CHANNELS, pool, true),
                row.channels(CellColumns.BLOCKED, Channels.NONE, true),
                Layer.NONE),
            new CellOptions(
                CodeColumns.load(row),
                -1,
                new Hopping(written.read.mode(), Channels.NONE, 0),
                Codes.NONE)));
    return true;
  }

  @Override
  public Channels heldBy(Sheet.Row row) {
    try {
      return Channels.of(
          channels.read(row, false).fields.stream()
              .flatMap(field -> field.channels().stream())
              .mapToInt(Integer::intValue)
              .filter(channel -> channel >= 0)
              .toArray());
    } catch (InputException e) {
      // A row that is not planned need not be sound.
      return Channels.NONE;
    }
  }

  private BandNames.Allowed band(Sheet.Row row) {
    Optional<BandNames.Allowed> band =
        bands.computeIfAbsent(row.text(CellColumns.BAND), BandNames::read);
    if (band.isEmpty() && !Fields.isBlank(row.text(CellColumns.BAND))) {
      source.warn(row.line(), BandNames.NOT_UNDERSTOOD);
    }
    return band.orElse(BandNames.UNSAID);
  }

  @Override
  public void settle(Consumer<Message> notes) {
    channels.resolve(rows.values().stream().map(Row::carriers).toList(), byCount, notes);
    codes.settle().ifPresent(question -> source.error(sheet.headerLine(), question));
    codes.note().ifPresent(notes);
    List<RowCodes> trained =
        rows.values().stream()
            .map(Row::codes)
            .filter(row -> !row.text(CodeColumns.TSC).isEmpty())
            .toList();
    long equal = trained.stream().filter(row -> row.text(CodeColumns.TSC).equals(bcc(row))).count();
    tscIsBcc = equal > 0 && equal >= NEARLY_ALL * trained.size();
    if (tscIsBcc) {
      notes.accept(
          Message.of(
              "the TSC equals the BCC, as in "
                  + equal
                  + " of "
                  + Counts.of(trained.size(), "live row")
                  + "; so it does in new cells",
              Message.overriddenBy(Column.ignoring("tsc"))));
    }
  }

  private String bcc(RowCodes row) {
    try {
      return Integer.toString(codes.codes(row.read.withList(Channels.NONE)).bcc());
    } catch (InputException e) {
      // The row's own error follows when it is completed.
      return "";
    }
  }

  @Override
  public boolean isEmpty(long line) {
    return row(line).carriers.live().isEmpty();
  }

  @Override
  public SheetCell complete(SheetCell cell, String name) {
    Row row = row(cell.line());
    List<Integer> live = row.codes.live(row.carriers, byCount);
    if (row.carriers.count >= 0 && row.carriers.count != live.size()) {
      source.warn(
          cell.line(),
          "a TRX count that differs from the channels listed; the channels are planned",
          Message.advice(", unless you choose ", Setting.TRUST_TRX_COUNT));
    }
    return cell.with(
        name,
        live,
        row.allowance,
        row.options.withLive(codes.codes(row.codes.read.withList(row.codes.list(row.carriers)))));
  }

  @Override
  public List<Integer> surplus(long line) {
    return row(line).carriers.surplus();
  }

  @Override
  public List<Edit> edits(
      List<SheetCell> cells, Function<SheetCell, Optional<PlanEdits.Planned>> next) {
    PlanEdits edits = new PlanEdits(sheet, channels, codes, tscIsBcc);
    cells.forEach(
        cell ->
            edits.add(
                cell.line(),
                row(cell.line()).carriers,
                row(cell.line()).codes,
                next.apply(cell).orElse(null)));
    return edits.finish();
  }

  private Row row(long line) {
    return requireNonNull(rows.get(line));
  }
}
