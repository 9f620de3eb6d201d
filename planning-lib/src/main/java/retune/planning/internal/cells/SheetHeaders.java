package retune.planning.internal.cells;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import retune.format.internal.table.Column;
import retune.format.internal.table.Header;
import retune.format.internal.table.Sheet;
import retune.format.internal.table.Tables;
import retune.format.internal.text.Spelling;
import retune.format.internal.workbook.Tab;

/** Finds the header row of a table of cells, and knows what it may name. */
public final class SheetHeaders {
  private SheetHeaders() {}

  /** The likeliest row of a tab, or with an empty {@code tab} of them all. */
  public static Header best(Tables tables, String tab, boolean pci) {
    ToIntFunction<Header> likeness = pci ? PciColumns::likeness : CellColumns::likeness;
    return tables.best(
        row -> {
          Tab own = row.tab();
          return tab.isEmpty()
              ? likeness.applyAsInt(row)
              : own != null && own.name().equalsIgnoreCase(tab) ? 1 + likeness.applyAsInt(row) : 0;
        });
  }

  /** Whether a file has a table with PCIs, and none with BCCHs. */
  public static boolean holdsOnlyPcis(Tables tables) {
    return PciColumns.fits(best(tables, "", true))
        && best(tables, "", false).headings().stream()
            .noneMatch(heading -> Spelling.key(heading).contains("bcch"));
  }

  /** The places that hold TCHs, which their headings may only number. */
  public static List<Integer> tchs(Sheet sheet) {
    sheet.prefer(CellColumns.BCCH);
    return new ChannelColumns(sheet).tchs().stream().map(sheet::place).toList();
  }

  /** Every column that is read. */
  public static List<Column> columns(boolean pci) {
    return Stream.of(
            List.of(CellColumns.CELL),
            pci ? PciColumns.KNOWN : List.of(CellColumns.BCCH, CellColumns.TCH),
            pci ? List.<Column>of() : GsmColumns.KNOWN,
            List.of(CellColumns.CONTROLLER, CellColumns.AREA))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }
}
