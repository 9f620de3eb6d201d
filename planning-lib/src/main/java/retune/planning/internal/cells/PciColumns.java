package retune.planning.internal.cells;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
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
  static final Column PCI =
      Column.of(
          "pci",
          "physical cell id",
          "physical cell identity",
          "phy cell id",
          "phys cell id",
          "physical layer cell id",
          "nr pci",
          "lte pci",
          "cell pci",
          "live pci",
          "current pci");
  private static final Column SSS =
      Column.of("sss", "sss id", "physical layer cell id group", "pci group");
  private static final Column PSS =
      Column.of("pss", "pss id", "physical layer sub cell id", "pci mod 3", "mod 3");
  private static final Column CARRIER =
      Column.of(
              "carrier",
              "earfcn",
              "earfcn dl",
              "dl earfcn",
              "downlink earfcn",
              "ssb arfcn",
              "ssb frequency",
              "nr arfcn",
              "nr arfcn dl",
              "dl nr arfcn",
              "arfcn dl",
              "dl arfcn",
              "arfcn",
              "frequency",
              "freq")
          .hintedBy("band", "channel", "layer");
  private static final Column TECHNOLOGY = Column.of("technology", "tech", "rat");
  private static final Column RANGE = Column.of("pci_range", "allowed pcis", "pci pool");
  static final List<Column> KNOWN =
      Stream.concat(
              Stream.of(PCI, SSS, PSS, CARRIER, TECHNOLOGY, RANGE), CellColumns.COMMON.stream())
          .toList();

  private static final Pattern OLDER = Pattern.compile("2g|3g|gsm.*|dcs.*|umts.*|wcdma.*");
  private static final Pattern LTE = Pattern.compile("4g.*|.*lte.*|eutran?|[ft]dd");
  private static final Pattern NR = Pattern.compile("5g.*|nr.*");

  /** {@code texts} are the columns that a workbook does not store as numbers. */
  private record Row(int pci, Layer layer, Channels range, Set<Column> texts) {}

  private final Sheet sheet;
  private final Source source;
  private final Layer.Technology headed;
  private final Map<Long, Row> rows = new HashMap<>();

  PciColumns(Sheet sheet, Source source) {
    this.sheet = sheet;
    this.source = source;
    KNOWN.forEach(sheet::prefer);
    Header header = sheet.header();
    if (!fits(header)) {
      throw source.fatal(
          header.line(),
          header.lack(List.of(CellColumns.CELL, PCI)),
          (header.has(PCI) ? "" : "; for a network without PCIs yet, add an empty column PCI"));
    }
    String headings = Spelling.key(sheet.heading(CARRIER)) + " " + Spelling.key(sheet.heading(PCI));
    headed =
        headings.matches(".*(nrarfcn|ssb|nrpci).*")
            ? Layer.Technology.NR
            : headings.matches(".*(earfcn|ltepci).*")
                ? Layer.Technology.LTE
                : Layer.Technology.UNSAID;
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
  public String need() {
    return "a row";
  }

  @Override
  public String lack() {
    return "of 2G or 3G";
  }

  @Override
  public boolean read(Sheet.Row row) {
    String said = Spelling.key(row.text(TECHNOLOGY));
    if (OLDER.matcher(said).matches()) {
      return false;
    }
    Layer.Technology technology =
        NR.matcher(said).matches()
            ? Layer.Technology.NR
            : LTE.matcher(said).matches() ? Layer.Technology.LTE : headed;
    if (sheet.has(TECHNOLOGY) && !NR.matcher(said).matches() && !LTE.matcher(said).matches()) {
      throw InputException.saying(
          "the technology is "
              + Fields.quote(row.text(TECHNOLOGY))
              + "; write LTE or NR, or ignore the column with ",
          Column.ignoring("technology"));
    }
    rows.put(
        row.line(),
        new Row(
            pci(row),
            new Layer(carrier(row), technology),
            range(row),
            Stream.of(PCI, SSS, PSS)
                .filter(column -> row.has(column) && !row.isNumber(column))
                .collect(Collectors.toSet())));
    return true;
  }

  private int pci(Sheet.Row row) {
    if (sheet.has(PCI)) {
      int pci = Fields.isBlank(row.text(PCI)) ? Plan.UNASSIGNED : row.integer(PCI, 0, 1007);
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

  private String carrier(Sheet.Row row) {
    String text = row.name(CARRIER);
    if (sheet.has(CARRIER) && (Fields.isBlank(text) || text.length() > Limits.NAME_LENGTH)) {
      throw InputException.saying(
          "the carrier is "
              + (text.isEmpty() ? "empty" : Fields.quote(text))
              + "; fill it in, or put all cells on one with ",
          Column.ignoring("carrier"));
    }
    // One carrier must not become two by the way that its number is formatted.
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
  public SheetCell complete(SheetCell cell, String name) {
    Row row = requireNonNull(rows.get(cell.line()));
    return cell.with(
        name,
        List.of(row.pci),
        new SheetCell.Allowance(
            BandNames.UNSAID, row.range, Channels.NONE, Channels.NONE, row.layer),
        CellOptions.PLAIN);
  }

  @Override
  public List<Edit> edits(
      List<SheetCell> cells, Function<SheetCell, Optional<PlanEdits.Planned>> next) {
    List<Edit> edits = new ArrayList<>();
    for (SheetCell cell : cells) {
      Row row = requireNonNull(rows.get(cell.line()));
      int pci = next.apply(cell).map(planned -> planned.channels().get(0)).orElse(row.pci);
      for (Column column : List.of(PCI, SSS, PSS)) {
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
