package retune.planning.internal.cells;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import retune.format.internal.folder.BandNames;
import retune.format.internal.table.Column;
import retune.format.internal.table.Header;
import retune.format.internal.table.Sheet;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Source;
import retune.format.internal.text.Spelling;
import retune.input.Message;
import retune.network.CellOptions;
import retune.network.Channels;
import retune.network.InputException;
import retune.network.Limits;
import retune.network.Plan;
import retune.network.internal.Counts;

/**
 * An LTE or NR sheet's PCIs, carriers and ranges. A PCI may stand whole, or as three times an SSS
 * plus a PSS.
 */
final class PciColumns implements PlanColumns {
  static final Column PCI = Column.known("pci").holding(0, 1007);
  private static final Column SSS = Column.known("sss");
  private static final Column PSS = Column.known("pss");
  private static final Column CARRIER = Column.known("carrier");

  private static final Column RANGE = Column.known("pci_range");
  static final List<Column> KNOWN =
      Stream.concat(Stream.of(PCI, SSS, PSS, CARRIER, RANGE), CellColumns.COMMON.stream()).toList();

  private static final Pattern MEGAHERTZ =
      Pattern.compile("(?i)(\\d{4,5}[.,]\\d+|\\d{3}[.,]\\d{1,2}|\\d{3,5})\\h*(mhz)?");
  private static final Pattern NO_PCI = Pattern.compile("(?i)-?\\d+([.,]0+)?|tbd|tba|new|待定|待规划");

  /** {@code texts} are the columns that a workbook does not store as numbers. */
  private record Row(int pci, Layer layer, Channels range, Set<Column> texts, boolean whole) {}

  private final Sheet sheet;
  private final Source source;
  private final List<Column> carriers;
  private final Map<Long, Row> rows = new HashMap<>();

  PciColumns(Sheet sheet, Source source) {
    this.sheet = sheet;
    this.source = source;
    written().forEach(sheet::prefer);
    KNOWN.forEach(sheet::preferAny);
    boolean hasPcis = sheet.has(PCI) || (sheet.has(SSS) && sheet.has(PSS));
    if (!hasPcis || CellIds.naming(sheet).isEmpty()) {
      throw source.fatal(
          sheet.headerLine(),
          sheet.lack(List.of(CellColumns.CELL, PCI)),
          hasPcis ? "" : "; for a network without PCIs yet, add an empty column PCI");
    }
    // A sheet of both technologies may have a column of carriers for each.
    Layer.Technology surest = headed(sheet.heading(CARRIER));
    carriers =
        sheet.together(
            CARRIER,
            heading -> headed(heading) != surest && headed(heading) != Layer.Technology.UNSAID,
            value -> true);
  }

  private static Layer.Technology headed(String heading) {
    String key = Spelling.key(heading);
    return key.matches(".*(nrarfcn|ssb|nrpci).*")
        ? Layer.Technology.NR
        : key.matches(".*(earfcn|ltepci).*") ? Layer.Technology.LTE : Layer.Technology.UNSAID;
  }

  static boolean fits(Header header) {
    return header.has(CellColumns.CELL)
        && (header.has(PCI) || (header.has(SSS) && header.has(PSS)));
  }

  /** How much a row looks like the header of such a sheet. */
  static int likeness(Header header) {
    return header.count(KNOWN)
        + KNOWN.size() * (header.count(List.of(CellColumns.CELL, PCI)) + (fits(header) ? 2 : 0));
  }

  @Override
  public Column main() {
    return sheet.has(PCI) ? PCI : SSS;
  }

  @Override
  public List<Column> known() {
    return KNOWN;
  }

  @Override
  public List<Column> written() {
    return List.of(PCI, SSS, PSS);
  }

  @Override
  public Column layer() {
    return CARRIER;
  }

  @Override
  public String need() {
    return "a row";
  }

  @Override
  public String lack() {
    return "of 2G or 3G, or with neither a PCI nor a carrier";
  }

  @Override
  public boolean read(Sheet.Row row) {
    Optional<Generation> said = Generation.of(row.text(CellColumns.TECHNOLOGY));
    Optional<Column> carrier =
        carriers.stream().filter(column -> !Fields.isBlank(row.text(column))).findFirst();
    if (said.filter(Set.of(Generation.GSM, Generation.UMTS)::contains).isPresent()
        || (sheet.has(CARRIER) && carrier.isEmpty() && !row.has(main()))) {
      return false;
    }
    int pci = pci(row);
    Layer layer = layer(row, said, carrier.orElse(CARRIER));
    Optional<Channels> range =
        row.orElse(
            () -> Optional.of(range(row)),
            Optional.empty(),
            "a range that cannot be read" + LEFT_AS_IT_IS);
    rows.put(
        row.line(),
        new Row(
            pci,
            layer,
            range.orElse(Channels.NONE),
            written().stream()
                .filter(column -> row.has(column) && !row.isNumber(column))
                .collect(Collectors.toSet()),
            range.isPresent()));
    return true;
  }

  private Layer layer(Sheet.Row row, Optional<Generation> said, Column carrier) {
    if (sheet.has(CellColumns.TECHNOLOGY) && said.isEmpty()) {
      throw InputException.saying(
          "the technology is "
              + Fields.quote(row.text(CellColumns.TECHNOLOGY))
              + "; write LTE or NR, or ignore the column with ",
          Column.ignoring("technology"));
    }
    return new Layer(
        carrier(row, carrier),
        said.map(
                generation ->
                    generation == Generation.NR ? Layer.Technology.NR : Layer.Technology.LTE)
            .orElseGet(() -> headed(sheet.heading(carrier) + " " + sheet.heading(PCI))));
  }

  private int pci(Sheet.Row row) {
    if (sheet.has(PCI)) {
      Supplier<Integer> value =
          () -> Fields.isBlank(row.text(PCI)) ? Plan.UNASSIGNED : row.integer(PCI, 0, 1007);
      int pci =
          NO_PCI.matcher(row.text(PCI)).matches()
              ? row.orElse(
                  value,
                  Plan.UNASSIGNED,
                  "a PCI that no cell can have, so the cell is taken as new")
              : value.get();
      if (pci >= 0 && (differs(row, SSS, pci / 3) || differs(row, PSS, pci % 3))) {
        source.warn(row.line(), "an SSS or PSS that does not fit the PCI; the PCI counts");
      }
      return pci;
    }
    return Fields.isBlank(row.text(SSS)) && Fields.isBlank(row.text(PSS))
        ? Plan.UNASSIGNED
        : 3 * row.integer(SSS, 0, 335) + row.integer(PSS, 0, 2);
  }

  private static boolean differs(Sheet.Row row, Column column, int value) {
    return !Fields.isBlank(row.text(column))
        && Fields.parse(row.text(column).replace(',', '.')) != value;
  }

  private String carrier(Sheet.Row row, Column column) {
    String text = row.name(column);
    if (sheet.has(CARRIER) && (Fields.isBlank(text) || text.length() > Limits.NAME_LENGTH)) {
      throw InputException.saying(
          "the carrier is "
              + (text.isEmpty() ? "empty" : Fields.quote(text))
              + "; fill it in, or put all cells on one with ",
          Column.ignoring("carrier"));
    }
    // One carrier must not become two by the way that its number is formatted.
    Matcher number = MEGAHERTZ.matcher(text);
    if (number.matches()) {
      return new BigDecimal(number.group(1).replace(',', '.')).stripTrailingZeros().toPlainString();
    }
    return text.replaceFirst("^([\\d.,'\\h]+)[.,]0{1,2}$", "$1")
        .replaceAll("(?<=\\d)[.,'\\h](?=\\d{3}(?!\\d))", "")
        .toUpperCase(Locale.ROOT);
  }

  private static Channels range(Sheet.Row row) {
    return Fields.isBlank(row.text(RANGE))
        ? Channels.NONE
        : row.channels(RANGE, Channels.NONE, false);
  }

  @Override
  public void settle(Consumer<Message> notes) {
    long added = rows.values().stream().filter(row -> row.pci < 0).count();
    if (added > 0) {
      notes.accept(Message.of(Counts.of(added, "new cell"), ", without a PCI"));
    }
  }

  @Override
  public SheetCell complete(SheetCell cell) {
    Row row = requireNonNull(rows.get(cell.line()));
    SheetCell whole =
        cell.with(
            List.of(row.pci),
            new SheetCell.Allowance(
                BandNames.UNSAID, row.range, Channels.NONE, Channels.NONE, row.layer),
            CellOptions.PLAIN);
    return row.whole ? whole : whole.outside();
  }

  @Override
  public List<Edit> edits(
      List<SheetCell> cells,
      Function<SheetCell, Optional<PlanEdits.Planned>> next,
      AddedColumns added) {
    List<Edit> edits = new ArrayList<>();
    for (SheetCell cell : cells) {
      Row row = requireNonNull(rows.get(cell.line()));
      int pci = next.apply(cell).map(planned -> planned.channels().get(0)).orElse(row.pci);
      for (Column column : written()) {
        if (sheet.has(column)
            && pci != row.pci
            && (row.pci < 0 || part(column, pci) != part(column, row.pci))) {
          edits.add(
              new Edit(
                  cell.line(),
                  sheet.place(column),
                  Integer.toString(part(column, pci)),
                  !row.texts.contains(column)));
        }
      }
    }
    return edits;
  }

  private static int part(Column column, int pci) {
    return column.equals(PCI) ? pci : column.equals(SSS) ? pci / 3 : pci % 3;
  }
}
