package retune.planning.internal.cells;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import retune.format.internal.table.Column;
import retune.format.internal.table.Header;
import retune.format.internal.table.Sheet;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Names;
import retune.format.internal.text.Source;
import retune.format.internal.text.Spelling;
import retune.network.InputException;

/** Which rows are on the air, and which of those {@code --only} leaves to be planned. */
final class RowFilter {
  private static final Set<String> ACTIVE =
      Set.of(
          "",
          "active",
          "activated",
          "act",
          "on",
          "onair",
          "yes",
          "y",
          "true",
          "1",
          "unlocked",
          "enabled",
          "live",
          "up",
          "normal",
          "ok",
          "working",
          "operational",
          "inservice",
          "planned",
          "new");
  private static final Set<String> INACTIVE =
      Set.of(
          "inactive",
          "deactivated",
          "deactive",
          "notactive",
          "off",
          "offair",
          "no",
          "n",
          "false",
          "0",
          "locked",
          "disabled",
          "halted",
          "outofservice",
          "dismantled",
          "decommissioned",
          "deleted",
          "removed");

  /** {@code wanted} maps the loose spelling of each value to the user's. */
  private record Condition(
      String option, Column column, Map<String, String> wanted, Map<String, String> seen) {}

  private final Source source;
  private final List<Condition> conditions = new ArrayList<>();

  RowFilter(Sheet sheet, Source source, List<String> only) {
    this.source = source;
    for (String option : only) {
      int sign = option.indexOf('=');
      if (sign < 1 || sign == option.length() - 1) {
        throw new InputException(
            "--only is "
                + Fields.quote(option)
                + "; write HEADER=VALUE or HEADER=VALUE,VALUE, such as --only BSC=North");
      }
      Map<String, String> wanted = new LinkedHashMap<>();
      Stream.of(option.substring(sign + 1).split(",", -1))
          .map(Fields::trim)
          .forEach(value -> wanted.put(Names.looseKey(Names.read(value)), value));
      conditions.add(
          new Condition(
              option,
              column(sheet, Fields.trim(option.substring(0, sign))),
              wanted,
              new LinkedHashMap<>()));
    }
  }

  /** A heading of the sheet, or else one of our names for a column. */
  private Column column(Sheet sheet, String heading) {
    Header header = sheet.header();
    return Stream.concat(
            header.headed(heading).stream(),
            Stream.concat(
                    Stream.of(CellColumns.CELL, CellColumns.CONTROLLER, CellColumns.AREA),
                    CellColumns.SINGLE.stream())
                .filter(column -> column.matches(heading))
                .flatMap(column -> header.candidates(column).stream()))
        .findFirst()
        .map(sheet::at)
        .orElseThrow(
            () ->
                source.fatal(
                    header.line(),
                    "--only names the header "
                        + Fields.quote(heading)
                        + ", which is not among "
                        + Fields.quote(header.headings())));
  }

  List<Column> columns() {
    return conditions.stream().map(Condition::column).toList();
  }

  boolean isActive(Sheet.Row row) {
    String status = Spelling.key(row.text(CellColumns.STATUS).replaceFirst("[.,]0+$", ""));
    if (!ACTIVE.contains(status) && !INACTIVE.contains(status)) {
      source.warn(
          row.line(),
          "a status that is not understood, and so taken as active; write active or inactive, or"
              + " ignore the column with --column status=");
    }
    return !INACTIVE.contains(status);
  }

  boolean isInside(Sheet.Row row) {
    boolean inside = true;
    for (Condition condition : conditions) {
      String value = row.name(condition.column);
      String key = Names.looseKey(value);
      condition.seen.putIfAbsent(key, value);
      inside &= condition.wanted.containsKey(key);
    }
    return inside;
  }

  /** Refuses a value that no row has, as it is probably mistyped. */
  void finish() {
    for (Condition condition : conditions) {
      condition.wanted.forEach(
          (key, value) -> {
            if (!condition.seen.containsKey(key)) {
              source.error(
                  0,
                  "--only "
                      + Fields.quote(condition.option)
                      + ": no active cell has "
                      + Fields.quote(value)
                      + " there; the values are "
                      + Fields.quote(condition.seen.values()));
            }
          });
    }
  }
}
