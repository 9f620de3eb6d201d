package retune.planning.internal.cells;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import retune.audit.Change;
import retune.format.internal.codes.BsicSpelling;
import retune.format.internal.codes.CodeColumns;
import retune.format.internal.folder.BandNames;
import retune.format.internal.folder.CellDoubts;
import retune.format.internal.plan.PlanReader;
import retune.format.internal.table.Column;
import retune.format.internal.table.Header;
import retune.format.internal.table.Sheet;
import retune.format.internal.table.Tables;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Source;
import retune.format.internal.text.Spelling;
import retune.format.internal.workbook.Tab;
import retune.network.CellOptions;
import retune.network.Channels;
import retune.network.Codes;
import retune.network.Hopping;
import retune.network.InputException;
import retune.network.Limits;
import retune.network.Plan;
import retune.network.internal.Counts;
import retune.planning.internal.estimate.Antenna;

/** A planner's table with a row for each cell, read; it remembers where each channel stood. */
public final class CellTable {
  /**
   * How to read it.
   *
   * @param tab the workbook's tab; empty to find it
   * @param only conditions of the form {@code HEADER=VALUE,VALUE}
   * @param byCount whether a TRX count wins over the channels that its row lists
   */
  public record Options(String tab, List<String> only, boolean byCount) {
    public static final Options DEFAULT = new Options("", List.of(), false);
  }

  private record Draft(SheetCell cell, List<String> ids, Carriers carriers, RowCodes codes) {}

  private final Source source;
  private final Sheet sheet;
  private final ChannelColumns channels;
  private final CodeColumns codes;
  private final AntennaColumns antennas;
  private final CellIds ids;
  private final RowFilter filter;
  private final Map<String, Optional<BandNames.Allowed>> bands = new HashMap<>();
  private final List<Draft> drafts = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<SheetCell> cells = new ArrayList<>();
  private final List<CellIds.Naming> namings;
  private final boolean degrees;
  private int inactive;
  private int withoutTrx;

  public CellTable(Source source, Options options) {
    this.source = source;
    Tables tables = new Tables(source);
    sheet = locate(tables, options.tab);
    sheet.refuseMoreThan(Limits.TRXS, "cells");
    CellColumns.SINGLE.forEach(sheet::prefer);
    channels = new ChannelColumns(sheet);
    requireColumns();
    codes = new CodeColumns(sheet, source);
    sheet.prefer(CodeColumns.TSC);
    antennas = new AntennaColumns(sheet, source);
    ids = new CellIds(sheet);
    filter = new RowFilter(sheet, source, options.only);
    sheet.forEach(this::read);
    source.finish();
    List<String> habits = new ArrayList<>();
    channels.resolve(drafts.stream().map(Draft::carriers).toList(), options.byCount, habits::add);
    dropEmpty();
    filter.finish();
    namings =
        ids.namings(
            drafts.stream().map(Draft::ids).toList(),
            drafts.stream().map(draft -> draft.cell.line()).toList(),
            source);
    codes.settle().ifPresent(question -> source.error(sheet.headerLine(), question));
    codes.note().ifPresent(habits::add);
    source.finish();
    for (int i = 0; i < drafts.size(); i++) {
      addCell(drafts.get(i), namings.get(0).names().get(i), options.byCount);
    }
    source.finish();
    degrees = antennas.areDegrees(cells);
    dropImpossiblePositions();
    source.finish();
    describe(tables);
    notes.addAll(habits);
  }

  /**
   * Whether a file holds a table of cells with their BCCHs, rather than a plan of one TRX a row.
   */
  public static boolean holdsLivePlan(Source source) {
    Tables tables = new Tables(source.quiet());
    Header header = tables.best(CellColumns::likeness);
    return header.has(CellColumns.CELL)
        && header.has(CellColumns.BCCH)
        && tables.find(Column.CELL, Column.TRX, PlanReader.CHANNEL).isEmpty();
  }

  private Sheet locate(Tables tables, String tab) {
    if (!tab.isEmpty() && tables.tabs().stream().noneMatch(tab::equalsIgnoreCase)) {
      throw source.fatal(
          0,
          tables.tabs().isEmpty()
              ? "--tab is for workbooks, and this file has no tabs; drop the option"
              : "there is no tab "
                  + Fields.quote(tab)
                  + "; the tabs are "
                  + Fields.quote(tables.tabs()));
    }
    Header header =
        tables.best(
            row ->
                tab.isEmpty()
                    ? CellColumns.likeness(row)
                    : requireNonNull(row.tab()).name().equalsIgnoreCase(tab)
                        ? 1 + CellColumns.likeness(row)
                        : 0);
    Sheet found = tables.at(header);
    if (tab.isEmpty()) {
      tables.warnOfRivals(
          header,
          other -> other.has(CellColumns.CELL) && other.has(CellColumns.BCCH),
          "choose with --tab NAME");
    }
    return found;
  }

  private void requireColumns() {
    Header header = sheet.header();
    // A sheet of new cells has only their TRX counts.
    boolean allNew = sheet.has(CellColumns.TRXS) && channels.tchs().isEmpty();
    List<Column> required =
        allNew ? List.of(CellColumns.CELL) : List.of(CellColumns.CELL, CellColumns.BCCH);
    if (header.count(required) < required.size()) {
      throw source.fatal(header.line(), header.lack(required));
    }
  }

  private void read(Sheet.Row row) {
    List<String> names = ids.read(row);
    if (CellColumns.BCCH.matches(row.text(CellColumns.BCCH))
        || (!row.text(CellColumns.BCCH).isEmpty()
            && row.text(CellColumns.BCCH).equals(sheet.heading(CellColumns.BCCH)))) {
      source.warn(row.line(), "another header row, skipped");
    } else if (CellDoubts.isTotal(names.get(0).isEmpty() ? row.first() : names.get(0))) {
      source.warn(row.line(), "a row of totals, skipped");
    } else if (!filter.isActive(row)) {
      inactive++;
    } else {
      RowCodes written = new RowCodes(codes, row);
      Carriers carriers = channels.read(row, written.isSynthesised());
      if (carriers.count == 0
          || (carriers.count < 0
              && carriers.fields.stream().allMatch(field -> field.channels().isEmpty()))) {
        withoutTrx++;
      } else {
        drafts.add(new Draft(cell(row, written), names, carriers, written));
      }
    }
  }

  private void addCell(Draft draft, String name, boolean byCount) {
    source.at(
        draft.cell.line(),
        () -> {
          List<Integer> live = draft.codes.live(draft.carriers, byCount);
          if (draft.carriers.count >= 0 && draft.carriers.count != live.size()) {
            source.warn(
                draft.cell.line(),
                "a TRX count that differs from the channels listed; the channels are planned,"
                    + " unless you pass --trust-trx-count");
          }
          cells.add(
              draft.cell.with(
                  name,
                  live,
                  codes.codes(draft.codes.read.withList(draft.codes.list(draft.carriers)))));
        });
  }

  private SheetCell cell(Sheet.Row row, RowCodes written) {
    Channels pool = row.channels(CellColumns.CHANNELS, Channels.NONE, true);
    SheetCell.Allowance allowance =
        new SheetCell.Allowance(
            band(row),
            row.channels(CellColumns.BCCH_CHANNELS, pool, true),
            row.channels(CellColumns.TCH_CHANNELS, pool, true),
            row.channels(CellColumns.BLOCKED, Channels.NONE, true));
    String site = row.name(CellColumns.SITE);
    double traffic =
        Fields.isBlank(row.text(CellColumns.TRAFFIC))
            ? Double.NaN
            : row.amount(CellColumns.TRAFFIC);
    if (traffic < 0) {
      throw new InputException("traffic is " + traffic + "; use 0 or more");
    }
    return new SheetCell(
        row.line(),
        "",
        Fields.isBlank(site) ? "" : site,
        List.of(),
        allowance,
        antennas.read(row),
        traffic,
        filter.isInside(row),
        row.text(CellColumns.NEIGHBOURS),
        new CellOptions(
            CodeColumns.load(row),
            -1,
            new Hopping(written.read.mode(), Channels.NONE, 0),
            Codes.NONE));
  }

  private BandNames.Allowed band(Sheet.Row row) {
    Optional<BandNames.Allowed> band =
        bands.computeIfAbsent(row.text(CellColumns.BAND), BandNames::read);
    if (band.isEmpty() && !Fields.isBlank(row.text(CellColumns.BAND))) {
      source.warn(row.line(), BandNames.NOT_UNDERSTOOD);
    }
    return band.orElse(BandNames.UNSAID);
  }

  private void dropEmpty() {
    int before = drafts.size();
    drafts.removeIf(draft -> draft.carriers.live().isEmpty());
    withoutTrx += before - drafts.size();
    if (drafts.isEmpty()) {
      throw source.fatal(
          sheet.headerLine(),
          "no active cell with a TRX stands below the header row ("
              + skipped()
              + "); give each cell its channels or a TRX count");
    }
  }

  private void dropImpossiblePositions() {
    cells.replaceAll(
        cell -> {
          Antenna antenna = cell.antenna();
          if (!degrees
              || !antenna.located()
              || AntennaColumns.isOnEarth(antenna.x(), antenna.y())) {
            return cell;
          }
          source.warn(
              cell.line(),
              "an impossible latitude or longitude, so the position is taken as unknown; look for a"
                  + " lost decimal mark or a swap");
          return cell.placed(cell.site(), antenna.at(Double.NaN, Double.NaN));
        });
  }

  private void describe(Tables tables) {
    Map<String, List<Column>> read = new LinkedHashMap<>();
    read.put("cell", namings.get(0).columns());
    known().stream()
        .filter(sheet::has)
        .forEach(column -> read.put(column.name(), List.of(sheet.at(sheet.place(column)))));
    read.put("tch", channels.tchs());
    String columns =
        read.entrySet().stream()
            .filter(entry -> !entry.getValue().isEmpty())
            .map(
                entry -> {
                  String headings =
                      Fields.quote(entry.getValue().stream().map(Column::name).toList())
                          .replace("\", \"", "\" + \"");
                  return Spelling.key(headings).equals(Spelling.key(entry.getKey()))
                      ? entry.getKey()
                      : entry.getKey() + " = " + headings;
                })
            .collect(Collectors.joining(", "));
    String unread =
        sheet.unread(
            Stream.of(
                    known(),
                    channels.tchs(),
                    sheet.each(CellColumns.CONTROLLER),
                    filter.columns(),
                    namings.get(0).columns())
                .flatMap(List::stream)
                .toList());
    notes.add(
        "columns: "
            + columns
            + (unread.isEmpty() ? "" : "; not read: " + unread)
            + " (--column NAME=HEADER)");
    Tab tab = sheet.header().tab();
    if (tab != null && tables.tabs().size() > 1) {
      notes.add(
          "tab "
              + Fields.quote(tab.name())
              + "; not read: "
              + Fields.quote(
                  tables.tabs().stream().filter(name -> !name.equals(tab.name())).toList())
              + " (--tab NAME)");
    }
    if (inactive + withoutTrx > 0) {
      notes.add(
          "skipped: "
              + skipped()
              + (inactive > 0 ? " (--column status= reads the inactive too)" : ""));
    }
  }

  private static List<Column> known() {
    return Stream.of(
            CellColumns.SINGLE, CodeColumns.ALL, List.of(CodeColumns.TSC, CodeColumns.LOAD))
        .flatMap(List::stream)
        .toList();
  }

  private String skipped() {
    return Counts.of(inactive, "inactive row")
        + ", "
        + Counts.of(withoutTrx, "row")
        + " without a TRX";
  }

  public List<SheetCell> cells() {
    return List.copyOf(cells);
  }

  public Header header() {
    return sheet.header();
  }

  /** Whether the positions are longitude and latitude rather than metres. */
  public boolean degrees() {
    return degrees;
  }

  public BsicSpelling bsicSpelling() {
    return codes.spelling();
  }

  public boolean hasAzimuths() {
    return sheet.has(CellColumns.AZIMUTH);
  }

  /** Whether traffic is in Erlangs for the whole cell, rather than a weight. */
  public boolean trafficInErlangs() {
    return sheet.heading(CellColumns.TRAFFIC).toLowerCase(Locale.ROOT).contains("erl");
  }

  /** The cells' names by each column that tells them apart, under its heading; their own first. */
  public Map<String, List<String>> namings() {
    Map<String, List<String>> all = new LinkedHashMap<>();
    namings.forEach(
        naming ->
            all.putIfAbsent(
                naming.columns().get(naming.columns().size() - 1).name(), naming.names()));
    return all;
  }

  /** The places of the columns that name cells and sites. */
  public Set<Integer> namePlaces() {
    return Stream.concat(namings.get(0).columns().stream(), Stream.of(CellColumns.SITE))
        .map(sheet::place)
        .collect(Collectors.toSet());
  }

  /** What was understood and skipped, a sentence each. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** The TRXs that a lower TRX count takes off the air. */
  public List<Change> removed() {
    List<Change> removed = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      List<Integer> surplus = drafts.get(i).carriers.surplus();
      for (int k = 0; cells.get(i).inside() && k < surplus.size(); k++) {
        removed.add(
            new Change(
                cells.get(i).id(),
                cells.get(i).live().size() + k,
                surplus.get(k),
                Plan.UNASSIGNED));
      }
    }
    return removed;
  }

  /** The edits that put a new plan in; {@code next} is empty for a cell that stays as it is. */
  public List<Edit> edits(Function<SheetCell, Optional<PlanEdits.Planned>> next) {
    PlanEdits edits = new PlanEdits(sheet, channels, codes);
    for (int i = 0; i < cells.size(); i++) {
      edits.add(
          cells.get(i).line(),
          drafts.get(i).carriers,
          drafts.get(i).codes,
          next.apply(cells.get(i)).orElse(null));
    }
    return edits.finish();
  }
}
