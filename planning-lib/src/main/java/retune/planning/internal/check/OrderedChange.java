package retune.planning.internal.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import retune.format.internal.table.Column;
import retune.format.internal.table.Sheet;
import retune.format.internal.text.Names;
import retune.format.internal.text.Source;
import retune.network.Limits;
import retune.network.internal.Technology;

/** A row of changes.csv: a TRX's own values before and after. */
public record OrderedChange(
    String cell, int trx, Map<String, String> was, Map<String, String> now) {
  public static List<OrderedChange> read(Source source, Technology technology) {
    Sheet sheet = Sheet.open(source, Column.CELL, Column.of("new_" + technology.valueColumn()));
    List<OrderedChange> changes = new ArrayList<>();
    Map<String, Column> columns = new HashMap<>();
    sheet.forEach(
        row -> {
          int trx =
              technology == Technology.GSM ? row.integer(Column.TRX, 0, Limits.TRXS_PER_CELL) : 0;
          Function<String, Map<String, String>> side =
              prefix -> {
                Map<String, String> values = new LinkedHashMap<>();
                for (String name : CellValues.names()) {
                  String text =
                      row.text(
                          columns.computeIfAbsent(
                              prefix
                                  + (name.equals(CellValues.CHANNEL)
                                      ? technology.valueColumn()
                                      : name),
                              Column::of));
                  values.put(name, text.contains(" ") ? text : Names.looseKey(text));
                }
                return CellValues.own(values, trx);
              };
          changes.add(
              new OrderedChange(
                  row.name(Column.CELL), trx, side.apply("old_"), side.apply("new_")));
        });
    source.finish();
    return changes;
  }

  String oldChannel() {
    return was.getOrDefault(CellValues.CHANNEL, "");
  }

  String newChannel() {
    return now.getOrDefault(CellValues.CHANNEL, "");
  }
}
