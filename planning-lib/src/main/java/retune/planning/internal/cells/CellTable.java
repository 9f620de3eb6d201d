package retune.planning.internal.cells;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import retune.audit.Change;
import retune.format.internal.codes.BsicSpelling;
import retune.format.internal.folder.CellDoubts;
import retune.format.internal.plan.PlanReader;
import retune.format.internal.table.Column;
import retune.format.internal.table.Header;
import retune.format.internal.table.Sheet;
import retune.format.internal.table.Tables;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Names;
import retune.format.internal.text.Source;
import retune.format.internal.text.Spelling;
import retune.format.internal.workbook.Tab;
import retune.input.Message;
import retune.input.Setting;
import retune.network.CellOptions;
import retune.network.Channels;
import retune.network.InputException;
import retune.network.Limits;
import retune.network.Network;
import retune.network.Plan;
import retune.network.internal.Counts;
import retune.planning.internal.estimate.Antenna;
import retune.planning.internal.project.Convention;

/** A planner's table with a row for each cell, read; it remembers where each channel stood. */
public final class CellTable {
  /** Parts a row's fields, since no file that opens has it in them. */
  private static final char PARTING = '\0';

  /** The {@code fields} are joined, as millions of short texts would fill the memory. */
  private record Draft(SheetCell cell, List<String> ids, String fields) {}

  /** A row that is not on the air, and the channels that it would come back with. */
  public record Inactive(String name, Channels channels) {}

  private final Source source;
  private final Sheet sheet;
  private final PlanColumns plan;
  private final AntennaColumns antennas;
  private final CellIds ids;
  private final List<String> tabs;

  private final List<Draft> drafts = new ArrayList<>();
  private final List<Message> habits = new ArrayList<>();
  private final List<SheetCell> cells = new ArrayList<>();
  private final List<CellIds.Naming> namings;
  private final Map<Integer, List<Draft>> furtherRows = new TreeMap<>();
  private final Map<Long, Inactive> inactiveChannels = new TreeMap<>();
  private final boolean degrees;
  private int inactive;
  private int unplanned;

  /** Reads every active row; {@link Selection} chooses among them. */
  public CellTable(Source source, Tables tables, TableOptions options) {
    this.source = source;
    tabs = tables.tabs();
    sheet = locate(tables, options.layout(), options.tab());
    sheet.refuseMoreThan(Limits.TRXS, "cells");
    plan = options.layout().open(sheet, source, options.byCount());
    antennas = new AntennaColumns(sheet, source);
    ids = new CellIds(sheet);

    sheet.forEach(this::read);
    source.finish();

    plan.settle(habits::add);
    dropEmpty();
    drafts.replaceAll(this::completed);
    source.finish();
    if (options.joinsRows()) {
      joinRows();
    }
    namings =
        ids.namings(
            drafts.stream().map(Draft::ids).toList(),
            drafts.stream().map(draft -> draft.cell.line()).toList(),
            source);
    source.finish();
    for (int i = 0; i < drafts.size(); i++) {
      SheetCell cell = drafts.get(i).cell;
      String name = namings.get(0).names().get(i);
      cells.add(cell.with(name, cell.live(), cell.allowance(), cell.options()));
    }
    degrees = antennas.areDegrees(cells);
    dropImpossiblePositions();
    source.finish();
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

  private Sheet locate(Tables tables, SheetLayout layout, String tab) {
    if (!tab.isEmpty() && tabs.stream().noneMatch(tab::equalsIgnoreCase)) {
      throw source.fatal(
          0,
          Setting.TAB,
          tabs.isEmpty()
              ? " is for workbooks, and this file has no tabs; drop it"
              : ": there is no tab " + Fields.quote(tab) + "; the tabs are " + Fields.quote(tabs));
    }
    Header header = layout.header(tables, tab);
    Sheet found = tables.at(header);
    if (tab.isEmpty()) {
      tables.warnOfRivals(
          header, layout::fits, Message.of("choose with ", Message.setting(Setting.TAB, "NAME")));
    }
    return found;
  }

  private void read(Sheet.Row row) {
    List<String> names = ids.read(row);
    String main = row.text(plan.main());
    if (plan.main().matches(main) || (!main.isEmpty() && main.equals(sheet.heading(plan.main())))) {
      source.warn(row.line(), "another header row, skipped");
    } else if (CellDoubts.isTotal(names.get(0).isEmpty() ? row.first() : names.get(0))) {
      source.warn(row.line(), "a row of totals, skipped");
    } else if (!CellStatus.isActive(row, source)) {
      inactive++;
      inactiveChannels.put(row.line(), new Inactive(names.get(0), plan.heldBy(row)));
    } else if (plan.read(row)) {
      drafts.add(new Draft(cell(row), names, String.join(String.valueOf(PARTING), row.fields())));
    } else {
      unplanned++;
    }
  }

  private SheetCell cell(Sheet.Row row) {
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
        SheetCell.Allowance.UNSAID,
        antennas.read(row),
        traffic,
        true,
        row.text(CellColumns.NEIGHBOURS),
        CellOptions.PLAIN);
  }

  private void dropEmpty() {
    int before = drafts.size();
    drafts.removeIf(draft -> plan.isEmpty(draft.cell.line()));
    unplanned += before - drafts.size();
    if (drafts.isEmpty()) {
      throw source.fatal(
          sheet.headerLine(),
          "no active cell that can be planned stands below the header row ("
              + skipped()
              + "); give each cell "
              + plan.need());
    }
  }

  private Draft completed(Draft draft) {
    SheetCell[] whole = {draft.cell};
    source.at(draft.cell.line(), () -> whole[0] = plan.complete(draft.cell, ""));
    return new Draft(whole[0], draft.ids, draft.fields);
  }

  /** A cell may have a row for each of its antennas, or for each operator that shares it. */
  private void joinRows() {
    int[] first =
        ids.firstRows(
            drafts.stream().map(Draft::ids).toList(),
            drafts.stream()
                .<Object>map(
                    draft ->
                        List.of(
                            draft.cell.live(),
                            draft.cell.allowance().layer(),
                            draft.cell.options().live()))
                .toList());
    List<Draft> all = List.copyOf(drafts);
    int[] numbers = new int[first.length];
    drafts.clear();
    for (int row = 0; row < first.length; row++) {
      if (first[row] == row) {
        numbers[row] = drafts.size();
        drafts.add(all.get(row));
      } else {
        furtherRows
            .computeIfAbsent(numbers[first[row]], cell -> new ArrayList<>())
            .add(all.get(row));
      }
    }
    if (!furtherRows.isEmpty()) {
      List<String> lines =
          furtherRows.values().stream()
              .flatMap(List::stream)
              .map(row -> row.cell.line())
              .sorted()
              .map(String::valueOf)
              .toList();
      habits.add(
          Message.of(
              Counts.of(furtherRows.size(), "cell")
                  + " with several rows, such as one for each antenna or operator, read as one each"
                  + " (also lines "
                  + String.join(", ", lines.subList(0, Math.min(5, lines.size())))
                  + (lines.size() > 5 ? ", ...)" : ")"),
              Convention.SHARED_CELLS.override()));
    }
  }

  /** By cell, the antennas of its further rows, where they differ from its first. */
  public Map<Integer, List<Antenna>> furtherAntennas() {
    Map<Integer, List<Antenna>> further = new TreeMap<>();
    furtherRows.forEach(
        (cell, rows) ->
            further.put(
                cell,
                rows.stream()
                    .map(row -> row.cell.antenna())
                    .filter(
                        antenna ->
                            antenna.located()
                                && !antenna.equals(cells.get(cell).antenna())
                                && (!degrees || AntennaColumns.isOnEarth(antenna.x(), antenna.y())))
                    .distinct()
                    .toList()));
    further.values().removeIf(List::isEmpty);
    return further;
  }

  /** The cell of each name that only a further row has. */
  public Map<String, Integer> furtherNames() {
    Map<String, Integer> names = new TreeMap<>();
    furtherRows.forEach(
        (cell, rows) ->
            rows.stream()
                .map(row -> row.ids.get(0))
                .filter(name -> !name.equals(drafts.get(cell).ids.get(0)))
                .forEach(name -> names.put(name, cell)));
    return names;
  }

  /** The cells, and then their further rows under the same names. */
  public List<SheetCell> rows() {
    List<SheetCell> rows = new ArrayList<>(cells);
    furtherRows.forEach(
        (cell, more) ->
            more.forEach(
                row ->
                    rows.add(
                        row.cell.with(
                            cells.get(cell).id(),
                            row.cell.live(),
                            row.cell.allowance(),
                            row.cell.options()))));
    return rows;
  }

  /** By line, the channels of the rows that are not active. */
  public Map<Long, Inactive> inactiveChannels() {
    return inactiveChannels;
  }

  /** Whether the sites are baseband units, whose radios may stand far apart. */
  public boolean sitesAreNodes() {
    return Spelling.key(sheet.heading(CellColumns.SITE)).matches("[eg](nodeb|nb).*");
  }

  /**
   * By place, each cell's value in the columns that have from 2 to so many values, and hold no part
   * of its plan or antenna.
   */
  public Map<Integer, List<String>> categories(int most) {
    Map<Integer, String> read = namesByPlace();
    Map<Integer, List<String>> columns = new TreeMap<>();
    Map<Integer, Map<String, String>> distinct = new HashMap<>();
    IntStream.range(0, header().headings().size())
        .filter(
            place ->
                !header().headings().get(place).isEmpty()
                    && Set.of("", CellColumns.CONTROLLER.name(), CellColumns.AREA.name())
                        .contains(read.getOrDefault(place, "")))
        .forEach(place -> columns.put(place, new ArrayList<>()));
    for (int cell = 0; cell < drafts.size() && !columns.isEmpty(); cell++) {
      String[] fields = drafts.get(cell).fields.split(String.valueOf(PARTING), -1);
      columns.forEach(
          (place, values) ->
              values.add(
                  distinct
                      .computeIfAbsent(place, p -> new HashMap<>())
                      .computeIfAbsent(
                          place < fields.length ? fields[place] : "",
                          text -> Names.read(Fields.trim(text)))));
      columns.keySet().removeIf(place -> distinct.getOrDefault(place, Map.of()).size() > most);
    }
    columns.keySet().removeIf(place -> distinct.getOrDefault(place, Map.of()).size() < 2);
    return columns;
  }

  /** The place of a heading, or else of one of our names for a column. */
  public Optional<Integer> place(String heading) {
    return Stream.concat(
            header().headed(heading).stream(),
            Stream.concat(
                    Stream.of(CellColumns.CELL, CellColumns.CONTROLLER, CellColumns.AREA),
                    CellColumns.SINGLE.stream())
                .filter(column -> column.matches(heading))
                .flatMap(column -> header().candidates(column).stream()))
        .findFirst();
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

  /** The columns that were read, under our names for them. */
  private Map<String, List<Column>> columnsRead() {
    Map<String, List<Column>> read = new LinkedHashMap<>();
    read.put("cell", namings.get(0).columns());
    plan.known().stream()
        .filter(sheet::has)
        .forEach(column -> read.put(column.name(), List.of(sheet.at(sheet.place(column)))));
    read.put("tch", plan.tchs());
    return read;
  }

  /** Our name for each place that was read. */
  public Map<Integer, String> namesByPlace() {
    Map<Integer, String> names = new HashMap<>();
    columnsRead()
        .forEach(
            (name, columns) -> columns.forEach(column -> names.put(sheet.place(column), name)));
    for (Column column : List.of(CellColumns.CONTROLLER, CellColumns.AREA)) {
      sheet.header().candidates(column).stream()
          .limit(1)
          .forEach(place -> names.put(place, column.name()));
    }
    return names;
  }

  /**
   * The heading that each column was read from, as {@code NAME=HEADER}. TCHs vary in number, and
   * are left out.
   */
  public List<String> aliases() {
    List<Column> naming = namings.get(0).columns();
    return Stream.concat(
            Stream.of("cell=" + naming.get(naming.size() - 1).name()),
            plan.known().stream()
                .filter(sheet::has)
                .map(column -> plan.readAs(column).name() + "=" + sheet.heading(column)))
        .distinct()
        .toList();
  }

  /** What each cell's row holds in a place, read as a name. */
  public List<String> namesAt(int place) {
    return drafts.stream()
        .map(draft -> Names.read(Fields.trim(field(draft.fields, place))))
        .toList();
  }

  private static String field(String fields, int place) {
    int start = 0;
    for (int skipped = 0; skipped < place; skipped++) {
      start = fields.indexOf(PARTING, start) + 1;
      if (start == 0) {
        return "";
      }
    }
    int end = fields.indexOf(PARTING, start);
    return fields.substring(start, end < 0 ? fields.length() : end);
  }

  /** In order; none if no column gives them. */
  public List<String> controllers() {
    return sheet.header().candidates(CellColumns.CONTROLLER).stream()
        .limit(1)
        .flatMap(place -> namesAt(place).stream())
        .filter(name -> !name.isEmpty())
        .distinct()
        .sorted()
        .toList();
  }

  /** Says what was understood and skipped. The places {@code alsoRead} chose the rows. */
  public void describe(Source to, List<Integer> alsoRead) {
    String columns =
        columnsRead().entrySet().stream()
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
                    plan.known(),
                    plan.tchs(),
                    sheet.each(CellColumns.CONTROLLER),
                    alsoRead.stream().map(sheet::at).toList(),
                    namings.get(0).columns())
                .flatMap(List::stream)
                .toList());
    to.note(
        "columns: " + columns + (unread.isEmpty() ? "" : "; not read: " + unread),
        Message.overriddenBy(Column.naming("NAME")));
    Tab tab = sheet.header().tab();
    if (tab != null && tabs.size() > 1) {
      to.note(
          "tab "
              + Fields.quote(tab.name())
              + "; not read: "
              + Fields.quote(tabs.stream().filter(name -> !name.equals(tab.name())).toList()),
          Message.overriddenBy(Message.setting(Setting.TAB, "NAME")));
    }
    if (inactive + unplanned > 0) {
      to.note(
          "skipped: " + skipped(),
          inactive > 0
              ? Message.advice(" (", Column.ignoring("status"), " reads the inactive too)")
              : "");
    }
    habits.forEach(to::note);
  }

  private String skipped() {
    return Counts.of(inactive, "inactive row")
        + ", "
        + Counts.of(unplanned, "row")
        + " "
        + plan.lack();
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
    return plan.spelling();
  }

  public boolean hasAzimuths() {
    return sheet.has(CellColumns.AZIMUTH);
  }

  /** Whether traffic is in Erlangs for the whole cell, rather than a weight. */
  public boolean trafficInErlangs() {
    return plan.sharesTraffic()
        && sheet.heading(CellColumns.TRAFFIC).toLowerCase(Locale.ROOT).contains("erl");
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

  /** The TRXs that a lower TRX count takes off the air in the planned cells. */
  public List<Change> removed(Network network) {
    Names names = Names.of(network);
    List<Change> removed = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      List<Integer> surplus = plan.surplus(cells.get(i).line());
      for (int k = 0; k < surplus.size() && !network.outside(names.peek(cells.get(i).id())); k++) {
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
    return plan.edits(rows(), next);
  }
}
