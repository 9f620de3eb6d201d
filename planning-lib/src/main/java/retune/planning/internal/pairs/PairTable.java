package retune.planning.internal.pairs;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import retune.format.internal.table.Column;
import retune.format.internal.table.Header;
import retune.format.internal.table.Sheet;
import retune.format.internal.table.Tables;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Names;
import retune.format.internal.text.Source;
import retune.input.Message;
import retune.input.Setting;
import retune.network.Codes;
import retune.network.InputException;
import retune.network.Limits;

/** A table with a row for each pair of cells, named in two columns or in one. */
final class PairTable {
  static final Column PAIR =
      Column.of(
          "relation",
          "pair",
          "cell pair",
          "cell relation",
          "neighbour relation",
          "neighbor relation",
          "adjacency");
  private static final Column OTHER_BCCH =
      Column.of(
          "neighbour_bcch",
          "neighbor bcch",
          "ncell bcch",
          "nbcch",
          "target bcch",
          "interferer bcch",
          "adjacent bcch",
          "external bcch",
          "nbr bcch");
  private static final Column OTHER_BSIC =
      Column.of(
          "neighbour_bsic", "neighbor bsic", "ncell bsic", "nbsic", "target bsic", "external bsic");
  private static final Column OTHER_NCC =
      Column.of("neighbour_ncc", "neighbor ncc", "ncell ncc", "target ncc", "external ncc");
  private static final Column OTHER_BCC =
      Column.of("neighbour_bcc", "neighbor bcc", "ncell bcc", "target bcc", "external bcc");
  static final List<Column> OF_EXTERNALS = List.of(OTHER_BCCH, OTHER_BSIC, OTHER_NCC, OTHER_BCC);
  private static final Pattern JOINT =
      Pattern.compile("\\h*(?:-+>|=>|\\u2192|[-\\u2013_>/:|,;])\\h*|\\h+");
  private static final int ROWS_SAMPLED = 1000;

  static final String[] FIRST = {
    "source",
    "source cell",
    "source cell name",
    "serving",
    "serving cell",
    "serving cell name",
    "scell",
    "serving sector",
    "source sector",
    "s sector id",
    "from",
    "from cell",
    "cell name",
    "cell id"
  };
  static final String[] SECOND = {
    "target",
    "target cell",
    "target cell name",
    "neighbour cell",
    "neighbor cell",
    "neighbour cell name",
    "neighbor cell name",
    "ncell",
    "neighbour sector",
    "neighbor sector",
    "target sector",
    "n sector id",
    "ncell name",
    "adjacent cell",
    "cellr",
    "to",
    "to cell"
  };

  interface Handler {
    void pair(int first, int second, Sheet.Row row);
  }

  private final Source source;
  private final Directory directory;
  private final Column first;
  private final Column second;
  private final Tables tables;
  private final Sheet sheet;
  private final boolean joined;
  private Names names;
  private long matched;

  /** Of a workbook's tabs, one that {@code suits} is preferred. */
  PairTable(
      Source source, Directory directory, Column first, Column second, Predicate<Header> suits) {
    this.source = source;
    this.directory = directory;
    this.first = first;
    this.second = second;
    tables = new Tables(source);
    Header header = header(tables, first, second, suits);
    sheet = tables.at(header);
    joined = header.count(List.of(first, second)) < 2;
    if (joined && !sheet.has(PAIR)) {
      throw source.fatal(
          header.line(),
          header.lack(List.of(first, second)),
          "; for both cells in one field, ",
          Column.naming("relation"));
    }
    sheet.refuseMoreThan(Limits.RELATIONS, "rows");
    columns().forEach(sheet::prefer);
    names = directory.ownNames();
  }

  static Header header(Tables tables, Column first, Column second, Predicate<Header> suits) {
    return tables.best(
        row ->
            (row.has(PAIR) ? 4 : 2 * row.count(List.of(first, second)))
                + (suits.test(row) ? 1 : 0));
  }

  Sheet sheet() {
    return sheet;
  }

  List<Column> columns() {
    return Stream.concat(joined ? Stream.of(PAIR) : Stream.of(first, second), OF_EXTERNALS.stream())
        .toList();
  }

  /** Hands over each pair of known cells; the other rows are counted in a warning. */
  void forEach(Handler handler) {
    if (directory.namings().size() > 1) {
      chooseNames();
    }
    if (sheet.has(OTHER_BCCH) && directory.takesExternals()) {
      glance(this::noteExternal);
    }
    sheet.forEach(
        row -> {
          List<String> pair = pair(row, names);
          int a = find(pair.get(0), row);
          int b = find(pair.get(1), row);
          if (a < 0 || b < 0) {
            source.warn(
                row.line(),
                "a pair with a cell that is not active in the sheet, skipped",
                directory.takesExternals()
                    ? Message.advice("; a column neighbour_bcch would hold such a neighbour fixed")
                    : Message.advice(
                        "; give it a row, and hold it fixed with ",
                        Setting.ONLY,
                        " or ",
                        Setting.FREEZE));
          } else if (a == b) {
            source.warn(row.line(), "a cell paired with itself, skipped");
          } else {
            matched++;
            handler.pair(a, b, row);
          }
        });
    source.finish();
    if (matched == 0) {
      throw source.fatal(
          sheet.headerLine(),
          "no row names two cells of the sheet; name them as the sheet does, like "
              + Fields.quote(directory.example())
              + ", or choose the columns with ",
          Column.naming("NAME"));
    }
  }

  /** A pass over the rows before the one that counts. */
  private void glance(Consumer<Sheet.Row> handler) {
    Sheet again = tables.at(sheet.header());
    columns().forEach(again::prefer);
    again.forEach(handler);
    source.finish();
  }

  /** The table may name the cells by another of the sheet's columns, such as the CI. */
  private void chooseNames() {
    Map<String, Integer> hits = new LinkedHashMap<>();
    glance(
        row -> {
          if (row.line() <= sheet.headerLine() + ROWS_SAMPLED) {
            directory
                .namings()
                .forEach(
                    (heading, known) ->
                        hits.merge(
                            heading,
                            (int)
                                pair(row, known).stream()
                                    .filter(name -> known.peek(name) >= 0)
                                    .count(),
                            Integer::sum));
          }
        });
    hits.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .ifPresent(
            best -> {
              names = requireNonNull(directory.namings().get(best.getKey()));
              if (names != directory.ownNames()) {
                source.warnNow(
                    0,
                    "the cells are matched by the sheet's column " + Fields.quote(best.getKey()));
              }
            });
  }

  private void noteExternal(Sheet.Row row) {
    List<String> pair = pair(row, names);
    if (row.text(OTHER_BCCH).matches(".*\\d.*")
        && names.peek(pair.get(0)) >= 0
        && names.peek(pair.get(1)) < 0
        && !directory.addExternal(
            pair.get(1), row.integer(OTHER_BCCH, 0, Limits.CHANNEL), bsic(row))) {
      source.warn(
          row.line(), "an external cell with another BCCH than on its first row, which is kept");
    }
  }

  private int bsic(Sheet.Row row) {
    if (!Fields.isBlank(row.text(OTHER_NCC))) {
      return 8 * row.integer(OTHER_NCC, 0, 7) + row.integer(OTHER_BCC, 0, 7);
    }
    return Fields.isBlank(row.text(OTHER_BSIC))
        ? Codes.UNKNOWN
        : directory.spelling().read(OTHER_BSIC.name(), row.text(OTHER_BSIC));
  }

  private int find(String name, Sheet.Row row) {
    int cell = names.find(name, source, row.line());
    return cell >= 0 ? cell : directory.external(name);
  }

  /** Names may hold the mark that joins them, so the split is where most sides are known. */
  private List<String> pair(Sheet.Row row, Names known) {
    if (!joined) {
      return List.of(row.name(first), row.name(second));
    }
    String text = row.name(PAIR);
    if (text.length() > 3 * Limits.NAME_LENGTH) {
      throw new InputException("the pair is longer than two names can be; check the column");
    }
    List<String> best = List.of(text, "");
    long most = 0;
    for (Matcher joint = JOINT.matcher(text); joint.find(); ) {
      List<String> split = List.of(text.substring(0, joint.start()), text.substring(joint.end()));
      long sides = split.stream().filter(name -> known.peek(name) >= 0).count();
      if (sides == 2 && most == 2) {
        throw new InputException(
            Fields.quote(text)
                + " can be split into two cells in several ways; give each cell a column of its"
                + " own");
      }
      if (sides > most) {
        best = split;
        most = sides;
      }
    }
    return best;
  }
}
