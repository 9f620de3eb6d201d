package retune.planning.internal.cells;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import retune.format.internal.table.Column;
import retune.format.internal.table.Sheet;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Spelling;
import retune.format.internal.text.Vocabulary;
import retune.format.internal.text.WordList;

/** A row's neighbours: a list in one field, or one in each of several numbered columns. */
final class NeighbourColumns {
  private static final WordList NAME = Vocabulary.words("neighbour column");
  private static final WordList AREA = Vocabulary.words("area of a neighbour column");
  private static final Pattern NUMBERED = Pattern.compile("(\\D+)(\\d{1,3})");

  private final Map<Integer, Column> names = new TreeMap<>();
  private final Map<Integer, Column> areas = new TreeMap<>();

  NeighbourColumns(Sheet sheet) {
    List<String> headings =
        sheet.header().named(CellColumns.NEIGHBOURS) ? List.of() : sheet.header().headings();
    for (int place = 0; place < headings.size(); place++) {
      Matcher numbered = NUMBERED.matcher(Spelling.key(headings.get(place)));
      if (numbered.matches() && (NAME.has(numbered.group(1)) || AREA.has(numbered.group(1)))) {
        (NAME.has(numbered.group(1)) ? names : areas)
            .putIfAbsent(Integer.valueOf(numbered.group(2)), sheet.at(place));
      }
    }
  }

  List<Column> numbered() {
    return Stream.concat(names.values().stream(), areas.values().stream()).toList();
  }

  /** As one list. A neighbour with its area stands as {@code 700/101}. */
  String read(Sheet.Row row) {
    StringBuilder list = new StringBuilder(row.text(CellColumns.NEIGHBOURS));
    names.forEach(
        (number, name) -> {
          Column area = areas.get(number);
          if (!Fields.isBlank(row.text(name))) {
            list.append(';')
                .append(area != null && row.has(area) ? row.text(area) + "/" : "")
                .append(row.text(name));
          }
        });
    return list.toString();
  }
}
