package retune.format.internal.table;

import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import retune.format.internal.text.ChannelLists;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Line;
import retune.format.internal.text.Names;
import retune.format.internal.text.Source;
import retune.format.internal.text.Spelling;
import retune.format.internal.workbook.Tab;
import retune.network.Channels;
import retune.network.InputException;

/** One table of a text file or a workbook, read by column. */
public final class Sheet {

  private final Source source;
  private final Header header;
  private final Consumer<Consumer<Line>> lines;
  private final IdentityHashMap<Column, Integer> places = new IdentityHashMap<>();
  private final Decimals decimals;
  private final Percentages percentages = new Percentages();
  private final BitSet filled = new BitSet();
  private long rows;

  Sheet(Source source, Header header, Consumer<Consumer<Line>> lines) {
    this.lines = lines;
    this.source = source;
    this.header = header;
    decimals = new Decimals(header.delimiter());
  }

  /** Finds the header row, which must have all the required columns. */
  public static Sheet open(Source source, Column... required) {
    return new Tables(source).open(required);
  }

  public Header header() {
    return header;
  }

  /** Refuses an oversized table before it is read. */
  public void refuseMoreThan(int limit, String what) {
    Tab tab = header.tab();
    if (tab == null) {
      source.refuseMoreThan(limit, '\n', header.lastLine(), what);
    } else if (tab.rows() > limit + header.line()) {
      throw source.tooMany(limit, what);
    }
  }

  /** Reads a column from the surest of its places, where a wide table may well have several. */
  public void prefer(Column column) {
    List<Integer> found = header.places(column);
    List<Integer> alike =
        found.stream()
            .filter(
                i ->
                    header.named(column)
                        || Spelling.key(header.headings().get(i))
                            .equals(Spelling.key(header.headings().get(found.get(0)))))
            .toList();
    places.put(column, only(column, alike));
  }

  /** A column for each place that may hold this one, the surest first. */
  public List<Column> each(Column column) {
    header.places(column);
    return header.candidates(column).stream().map(this::at).toList();
  }

  /** The column in a place, named by its heading. */
  public Column at(int place) {
    Column column = Column.of(header.headings().get(place));
    places.put(column, place);
    return column;
  }

  public boolean has(Column column) {
    return place(column) >= 0;
  }

  public long headerLine() {
    return header.line();
  }

  /** A column's heading as the sheet writes it, or nothing. */
  public String heading(Column column) {
    return has(column) ? header.headings().get(place(column)) : "";
  }

  /** The rows that were not empty, once they are read. */
  public long rows() {
    return rows;
  }

  /** Where a column stands, or -1. */
  public int place(Column column) {
    Integer known = places.get(column);
    return known != null ? known : places.computeIfAbsent(column, c -> only(c, header.places(c)));
  }

  private int only(Column column, List<Integer> found) {
    if (found.size() > 1) {
      source.error(
          header.line(),
          "columns "
              + (found.get(0) + 1)
              + " and "
              + (found.get(1) + 1)
              + " both give "
              + column.name()
              + "; rename or remove one");
    }
    return found.isEmpty() ? -1 : found.get(0);
  }

  /** How many columns the header or any row that was read fills. */
  public int width() {
    return Math.max(filled.length(), new Line(0, header.headings()).width());
  }

  /** After the rows are read, the columns that hold values and are none of these, in words. */
  public String unread(List<Column> known) {
    return describe(unknown(known).filter(filled::get).toArray(), known);
  }

  /** After the rows are read, warns of each column that holds values and is none of these. */
  public void warnOfOthersThan(List<Column> known) {
    known.forEach(this::place);
    String unread = unread(known);
    if (!unread.isEmpty()) {
      source.warnNow(header.line(), "not read: " + unread);
    }
  }

  /** The headings that are none of these columns, in words to add to a message. */
  public String othersThan(List<Column> known) {
    int[] others = unknown(known).filter(i -> !header.headings().get(i).isEmpty()).toArray();
    return others.length == 0 ? "" : " among " + describe(others, known);
  }

  private IntStream unknown(List<Column> known) {
    return IntStream.range(0, header.headings().size())
        .filter(i -> known.stream().noneMatch(column -> place(column) == i));
  }

  private String describe(int[] places, List<Column> known) {
    return header.describe(places, known.stream().filter(column -> !has(column)).toList());
  }

  /** Hands over each row that is not empty. A row's error is noted, and the next row is read. */
  public void forEach(Consumer<Row> handler) {
    lines.accept(
        line -> {
          if (line.width() > 0 || !line.uncomputed().isEmpty()) {
            rows++;
            source.at(line.number(), () -> handler.accept(checked(line)));
          }
        });
    decimals.finish(source);
    percentages.finish(source);
  }

  /** Hands over each line below the header as the file holds it, right or wrong. */
  public void forEachLine(Consumer<Line> handler) {
    lines.accept(handler);
  }

  private Row checked(Line line) {
    if (header.tab() == null) {
      CsvLines.check(header, line);
    }
    for (int i = filled.nextClearBit(0); i < line.fields().size(); i = filled.nextClearBit(i + 1)) {
      filled.set(i, !line.field(i).isEmpty());
    }
    return new Row(line);
  }

  /** One row, read by column. A column that the sheet lacks reads as empty. */
  public final class Row {
    private final Line line;

    private Row(Line line) {
      this.line = line;
    }

    public long line() {
      return line.number();
    }

    /** Whether a workbook stores the value as a number rather than as text. */
    public boolean isNumber(Column column) {
      return place(column) >= 0 && line.numbers().get(place(column));
    }

    public String text(Column column) {
      int place = place(column);
      if (place >= 0 && line.uncomputed().get(place)) {
        throw new InputException(
            column.name()
                + " is a formula with no stored value; open the workbook in a spreadsheet program"
                + " and save it again");
      }
      return line.field(place);
    }

    /** All fields, as the file holds them. */
    public List<String> fields() {
      return line.fields();
    }

    /** The first field that is filled. */
    public String first() {
      return line.fields().stream()
          .map(Fields::trim)
          .filter(field -> !field.isEmpty())
          .findFirst()
          .orElse("");
    }

    /** The text with the space around it. */
    public String untrimmed(Column column) {
      return has(column) ? line.fields().get(place(column)) : "";
    }

    public boolean has(Column column) {
      return !text(column).isEmpty();
    }

    /** A cell's or site's name. */
    public String name(Column column) {
      return Names.read(text(column));
    }

    public double number(Column column) {
      return number(column, text(column));
    }

    private double number(Column column, String text) {
      try {
        return isNumber(column)
            ? Fields.number(column.name(), text)
            : decimals.read(column.name(), text, line());
      } catch (InputException e) {
        throw in(column, e);
      }
    }

    public double number(Column column, double ifEmpty) {
      return has(column) ? number(column) : ifEmpty;
    }

    public int integer(Column column, int least, int most) {
      try {
        return Fields.integer(column.name(), text(column), least, most);
      } catch (InputException e) {
        throw in(column, e);
      }
    }

    public Channels channels(Column column, Channels ifEmpty, boolean arfcn) {
      try {
        return has(column) ? ChannelLists.read(column.name(), text(column), arfcn) : ifEmpty;
      } catch (InputException e) {
        throw in(column, e);
      }
    }

    /** The error of a value, with its heading. */
    public InputException in(Column column, InputException raised) {
      InputException headed =
          InputException.of(
              raised.diagnostics().stream().map(fault -> fault.inColumn(heading(column))).toList());
      headed.setStackTrace(raised.getStackTrace());
      return headed;
    }

    /** A cost or a weight, which may be written as a percentage. */
    public double amount(Column column) {
      String text = text(column);
      double value = number(column, Percentages.withoutSign(text));
      percentages.see(column, text, value, line());
      return value;
    }

    public double amount(Column column, double ifEmpty) {
      return has(column) ? amount(column) : ifEmpty;
    }
  }
}
