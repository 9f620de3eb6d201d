package retune.planning.internal.cells;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import retune.format.internal.folder.CellDoubts;
import retune.format.internal.table.Column;
import retune.format.internal.table.Sheet;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Source;
import retune.format.internal.text.Spelling;
import retune.input.Message;
import retune.input.Setting;

/**
 * Chooses what names the cells. Exports have several such columns, and some of them are unique only
 * within a controller, an area or a site.
 */
final class CellIds {
  private static final Set<String> GLOBAL = Set.of("cgi", "ecgi", "eci", "nci");
  private static final Set<String> WITHIN_AREA = Set.of("ci", "cellci", "cellid", "cellidentity");
  private static final double MOSTLY = 0.45;

  /** The place of the location area among the qualifiers, or -1. */
  private final int area;

  private final List<Column> ids;
  private final List<Column> qualifiers = new ArrayList<>();
  private final boolean insisted;

  /** A column, or a pair of them, and the name that it gives each cell. */
  record Naming(List<Column> columns, List<String> names) {}

  CellIds(Sheet sheet) {
    ids = sheet.each(CellColumns.CELL);
    insisted =
        sheet.header().named(CellColumns.CELL) || Spelling.key(ids.get(0).name()).equals("cell");
    Stream.of(CellColumns.CONTROLLER, CellColumns.AREA, CellColumns.SITE)
        .forEach(column -> sheet.each(column).stream().findFirst().ifPresent(qualifiers::add));
    area =
        sheet.each(CellColumns.AREA).isEmpty()
            ? -1
            : sheet.each(CellColumns.CONTROLLER).isEmpty() ? 0 : 1;
  }

  List<String> read(Sheet.Row row) {
    return Stream.concat(ids.stream(), qualifiers.stream()).map(row::name).toList();
  }

  /**
   * For each row, the first row of its cell. Rows are one cell if they have the same plan, and
   * either the same names throughout or the same identity on the air, such as a LAC and a CI.
   */
  int[] firstRows(List<List<String>> rows, List<Object> plans) {
    int[] first = IntStream.range(0, rows.size()).toArray();
    List<List<Integer>> keys =
        new ArrayList<>(
            List.of(IntStream.range(0, ids.size() + qualifiers.size()).boxed().toList()));
    for (int id = 0; id < ids.size(); id++) {
      String heading = Spelling.key(ids.get(id).name());
      if (GLOBAL.contains(heading)) {
        keys.add(List.of(id));
      } else if (WITHIN_AREA.contains(heading) && area >= 0) {
        keys.add(List.of(id, ids.size() + area));
      }
    }
    for (List<Integer> key : keys) {
      List<List<String>> values =
          rows.stream().map(row -> key.stream().map(row::get).toList()).toList();
      // A number that starts again on each site is no identity, whatever its heading.
      if (key.equals(keys.get(0)) || values.stream().distinct().count() > MOSTLY * rows.size()) {
        Map<List<Object>, Integer> seen = new HashMap<>();
        for (int row = 0; row < first.length; row++) {
          Integer earlier =
              Fields.isBlank(values.get(row).get(0))
                  ? null
                  : seen.putIfAbsent(List.of(values.get(row), plans.get(row)), row);
          first[row] = earlier == null ? first[first[row]] : first[earlier];
        }
      }
    }
    return first;
  }

  /** Each way to tell all these cells apart, the surest first; an error if there is none. */
  List<Naming> namings(List<List<String>> rows, List<Long> lines, Source source) {
    List<Naming> all =
        IntStream.range(0, ids.size())
            .mapToObj(
                id ->
                    new Naming(
                        List.of(ids.get(id)), rows.stream().map(row -> row.get(id)).toList()))
            .toList();
    Naming surest = all.get(0);
    List<Naming> unique = all.stream().filter(CellIds::isUnique).toList();
    // Names are meant to differ; numbers and letters may start again in each controller or site.
    boolean named =
        surest.names.stream().anyMatch(name -> name.length() > 2 && !name.matches("\\d+"));
    if (isUnique(surest) || (!insisted && !named && !unique.isEmpty())) {
      return unique;
    }
    Map<String, Long> uses =
        surest.names.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    for (int q = 0; q < qualifiers.size() && !uses.containsKey(""); q++) {
      int place = ids.size() + q;
      Naming pair =
          new Naming(
              List.of(qualifiers.get(q), ids.get(0)),
              rows.stream()
                  .map(
                      row ->
                          named && uses.getOrDefault(row.get(0), 0L) == 1
                              ? row.get(0)
                              : row.get(place) + "/" + row.get(0))
                  .toList());
      boolean typo =
          named
              && CellColumns.SITE.matches(qualifiers.get(q).name())
              && 2 * uses.size() > rows.size();
      if (isUnique(pair) && !typo) {
        IntStream.range(0, rows.size())
            .filter(i -> named && !pair.names.get(i).equals(surest.names.get(i)))
            .forEach(
                i ->
                    source.warn(
                        lines.get(i),
                        "a cell's name that appears twice, so "
                            + Fields.quote(pair.columns.get(0).name())
                            + " is put before it"));
        return Stream.concat(Stream.of(pair), unique.stream()).toList();
      }
    }
    refuse(
        surest,
        lines,
        source,
        unique.isEmpty()
            ? Message.of()
            : Message.of(
                ", or name the cells by another column with ",
                Message.setting(
                    Setting.COLUMN, Fields.quote("cell=" + unique.get(0).columns.get(0).name()))));
    return List.of(surest);
  }

  private static void refuse(Naming naming, List<Long> lines, Source source, Message other) {
    Map<String, Long> seen = new HashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      String name = naming.names.get(i);
      Long before = seen.putIfAbsent(name, lines.get(i));
      if (name.isEmpty()) {
        source.error(lines.get(i), "this row has no cell's name; fill it in", other);
      } else if (before != null) {
        source.error(
            lines.get(i),
            "cell "
                + Fields.quote(name)
                + " is a duplicate of line "
                + before
                + ", and a sheet has one row for each cell; "
                + CellDoubts.duplicateMend(name),
            other);
      }
    }
  }

  private static boolean isUnique(Naming naming) {
    return !naming.names.contains("") && new HashSet<>(naming.names).size() == naming.names.size();
  }
}
