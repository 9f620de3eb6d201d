package retune.planning.internal.export;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import retune.audit.Change;
import retune.format.internal.text.Names;
import retune.format.internal.workbook.Address;
import retune.network.Network;
import retune.network.Plan;
import retune.network.internal.Technology;
import retune.planning.internal.cells.CellTable;
import retune.planning.internal.cells.SheetCell;

/** The work order, as a tab of the written workbook. */
final class ChangesTab {
  static final String NAME = "Retune changes";

  private final List<List<Object>> rows = new ArrayList<>();

  ChangesTab(Network network, Plan before, Plan after, CellTable table) {
    Map<String, Long> lines =
        table.cells().stream().collect(Collectors.toMap(SheetCell::id, SheetCell::line));
    List<Change> changes = new ArrayList<>(Change.between(network, before, after));
    double[] gains = Change.gains(network, before, after);
    changes.addAll(table.removed(network));
    Names names = Names.of(network);
    boolean known = network.relations().size() > 0;
    rows.add(
        List.of(
            "Cell",
            "Row",
            "TRX",
            "Role",
            "Old " + Technology.of(network).value(),
            "New " + Technology.of(network).value(),
            "Codes",
            !known
                ? "Interference saved (unknown)"
                : network.estimate().isEmpty()
                    ? "Interference saved"
                    : "Interference saved (estimated from " + network.estimate() + ")"));
    for (int i = 0; i < changes.size(); i++) {
      Change change = changes.get(i);
      rows.add(
          List.of(
              change.cell(),
              lines.containsKey(change.cell()) ? lines.get(change.cell()) : "",
              change.trx(),
              change.trx() == 0 ? "BCCH" : "TCH",
              change.oldChannel() < 0 ? "new" : change.oldChannel(),
              change.newChannel() < 0 ? "off the air" : change.newChannel(),
              i < gains.length
                  ? String.join(
                      "; ",
                      Technology.of(network)
                          .differences(
                              before.codes(names.peek(change.cell())),
                              after.codes(names.peek(change.cell())),
                              change.trx()))
                  : "",
              known && i < gains.length && change.oldChannel() >= 0
                  ? new BigDecimal(gains[i], new MathContext(4)).stripTrailingZeros()
                  : ""));
    }
    if (network.pciRules() != null) {
      // A PCI has no TRX, role or codes.
      rows.replaceAll(row -> List.of(row.get(0), row.get(1), row.get(4), row.get(5), row.get(7)));
    }
  }

  void write(CellWriter out, int headerStyle) throws XMLStreamException {
    out.out().writeStartDocument("UTF-8", "1.0");
    out.open("worksheet");
    out.out().writeDefaultNamespace(out.namespace());
    out.open("sheetViews");
    out.open("sheetView", "workbookViewId", "0");
    out.open(
        "pane", "ySplit", "1", "topLeftCell", "A2", "activePane", "bottomLeft", "state", "frozen");
    out.close(3);
    out.open("cols");
    for (int column = 0; column < rows.get(0).size(); column++) {
      int place = column;
      int width =
          Math.min(
              60,
              3
                  + rows.stream()
                      .mapToInt(row -> row.get(place).toString().length())
                      .max()
                      .orElse(0));
      out.open(
          "col",
          "min",
          Integer.toString(column + 1),
          "max",
          Integer.toString(column + 1),
          "width",
          Integer.toString(width),
          "customWidth",
          "1");
      out.close(1);
    }
    out.close(1);
    out.open("sheetData");
    for (int row = 0; row < rows.size(); row++) {
      out.open("row", "r", Integer.toString(row + 1));
      for (int column = 0; column < rows.get(row).size(); column++) {
        Object value = rows.get(row).get(column);
        out.cell(
            new Address(row + 1, column),
            row == 0 ? headerStyle : 0,
            value instanceof BigDecimal number ? number.toPlainString() : value.toString(),
            value instanceof Number);
      }
      out.close(1);
    }
    out.close(2);
    out.out().flush();
  }
}
