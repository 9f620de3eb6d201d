package retune.planning.internal.cells;

import java.util.List;
import java.util.stream.Stream;
import retune.format.internal.table.Column;
import retune.format.internal.table.Header;
import retune.format.internal.table.Sheet;
import retune.format.internal.table.Tables;
import retune.format.internal.text.Source;
import retune.format.internal.text.Spelling;
import retune.format.internal.workbook.Tab;

/** The columns that a technology's table of cells has, and how its header row is known. */
public enum SheetLayout {
  GSM {
    @Override
    int likeness(Header header) {
      return CellColumns.likeness(header);
    }

    @Override
    public boolean fits(Header header) {
      return header.has(CellColumns.CELL) && header.has(CellColumns.BCCH);
    }

    @Override
    List<Column> known() {
      return Stream.concat(Stream.of(CellColumns.BCCH, CellColumns.TCH), GsmColumns.KNOWN.stream())
          .toList();
    }

    @Override
    PlanColumns open(Sheet sheet, Source source, boolean byCount) {
      return new GsmColumns(sheet, source, byCount);
    }

    @Override
    public List<Integer> tchs(Sheet sheet) {
      sheet.prefer(CellColumns.BCCH);
      return new ChannelColumns(sheet).tchs().stream().map(sheet::place).toList();
    }
  },

  PCI {
    @Override
    int likeness(Header header) {
      return PciColumns.likeness(header);
    }

    @Override
    public boolean fits(Header header) {
      return PciColumns.fits(header);
    }

    @Override
    List<Column> known() {
      return PciColumns.KNOWN;
    }

    @Override
    PlanColumns open(Sheet sheet, Source source, boolean byCount) {
      return new PciColumns(sheet, source);
    }
  };

  /** How much a row looks like the header of such a table. */
  abstract int likeness(Header header);

  /** Whether a row names all the columns that such a table needs. */
  public abstract boolean fits(Header header);

  abstract List<Column> known();

  abstract PlanColumns open(Sheet sheet, Source source, boolean byCount);

  /** The places that hold TCHs, which their headings may only number. */
  public List<Integer> tchs(Sheet sheet) {
    return List.of();
  }

  /** The likeliest header row of a tab, or with an empty {@code tab} of them all. */
  public Header header(Tables tables, String tab) {
    return tables
        .withSections()
        .best(
            row -> {
              Tab own = row.tab();
              // A title is no header, though no heading be known.
              int points =
                  2 * likeness(row)
                      + (row.headings().stream().filter(heading -> !heading.isEmpty()).count() > 1
                          ? 1
                          : 0);
              return tab.isEmpty()
                  ? points
                  : own != null && own.name().equalsIgnoreCase(tab) ? 1 + points : 0;
            });
  }

  /** Whether a later header row only repeats a table's, as where exports were put together. */
  boolean continues(Header first, Header later) {
    return fits(later)
        && known().stream()
            .limit(1)
            .allMatch(main -> later.candidates(main).equals(first.candidates(main)));
  }

  /** Every column that is read. */
  public List<Column> columns() {
    return Stream.of(
            List.of(CellColumns.CELL),
            known(),
            List.of(CellColumns.CONTROLLER, CellColumns.AREA, CellColumns.NODE, CellColumns.CI))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** Whether a file has a table with PCIs, and none with BCCHs. */
  public static boolean holdsOnlyPcis(Tables tables) {
    return PCI.fits(PCI.header(tables, ""))
        && GSM.header(tables, "").headings().stream()
            .noneMatch(heading -> Spelling.key(heading).contains("bcch"));
  }
}
