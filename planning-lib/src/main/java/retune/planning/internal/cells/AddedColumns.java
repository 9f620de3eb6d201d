package retune.planning.internal.cells;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import retune.format.internal.table.Sheet;

/**
 * The columns that a sheet lacks for its new values. They go to the right, as they are asked for.
 */
final class AddedColumns {
  private final Sheet sheet;
  private final Map<Object, Edit> headings = new LinkedHashMap<>();

  AddedColumns(Sheet sheet) {
    this.sheet = sheet;
  }

  int place(Object key, String heading) {
    return headings
        .computeIfAbsent(
            key, k -> new Edit(sheet.headerLine(), sheet.width() + headings.size(), heading, false))
        .place();
  }

  Collection<Edit> headings() {
    return headings.values();
  }
}
