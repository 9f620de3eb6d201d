package retune.format.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import retune.format.internal.text.ChannelLists;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Names;
import retune.format.internal.text.Source;
import retune.network.Channels;
import retune.network.InputException;

/** A table as a spreadsheet saves it. The delimiter and the header row are found by the columns. */
public final class Sheet {

  private final Source source;
  private final Header header;
  private final IdentityHashMap<Column, Integer> places = new IdentityHashMap<>();
  private final Decimals decimals;
  private final Percentages percentages = new Percentages();
  private final BitSet filled = new BitSet();
  private long rows;

  private Sheet(Source source, Header header) {
    this.source = source;
    this.header = header;
    decimals = new Decimals(header.delimiter());
  }

  /** Finds the header row, which must have all the required columns. */
  public static Sheet open(Source source, Column... required) {
    Header header = Header.find(source, required);
    if (!header.hasAll(required)) {
      throw source.fatal(header.line(), header.lack(required));
    }
    return new Sheet(source, header);
  }

  public static Optional<Sheet> find(Source source, Column... required) {
    Header header = Header.find(source, required);
    return header.hasAll(required) ? Optional.of(new Sheet(source, header)) : Optional.empty();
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

  private int place(Column column) {
    return places.computeIfAbsent(
        column,
        c -> {
          int[] found = header.places(c);
          if (found.length > 1) {
            source.error(
                header.line(),
                "columns "
                    + (found[0] + 1)
                    + " and "
                    + (found[1] + 1)
                    + " both give "
                    + c.name()
                    + "; rename or remove one");
          }
          return found.length == 0 ? -1 : found[0];
        });
  }

  /** After the rows are read, warns of each column that holds values and is none of these. */
  public void warnOfOthersThan(List<Column> known) {
    int[] unread = unknown(known).filter(filled::get).toArray();
    if (unread.length > 0) {
      source.warnNow(header.line(), "not read: " + describe(unread, known));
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
    source.read(
        reader -> {
          for (int i = 0; i < header.line(); i++) {
            reader.readLine();
          }
          long line = header.line();
          try (CsvReader<CsvRecord> csv = Header.parser(header.delimiter()).ofCsvRecord(reader)) {
            for (CsvRecord record : csv) {
              line = header.line() + record.getStartingLineNumber();
              Row row = new Row(line, record);
              if (row.usedFields() > 0) {
                rows++;
                source.at(line, () -> handler.accept(row.checked()));
              }
            }
          } catch (CsvParseException | UncheckedIOException e) {
            throw source.fatal(
                line + 1,
                "cannot be read as CSV from about here; look for a quotation mark that is never"
                    + " closed, or text in another encoding");
          }
          return line;
        });
    decimals.finish(source);
    percentages.finish(source);
  }

  /** One row, read by column. A column that the sheet lacks reads as empty. */
  public final class Row {
    private final long line;
    private final CsvRecord record;

    private Row(long line, CsvRecord record) {
      this.line = line;
      this.record = record;
    }

    public long line() {
      return line;
    }

    private int usedFields() {
      int count = record.getFieldCount();
      while (count > 0 && Fields.trim(record.getField(count - 1)).isEmpty()) {
        count--;
      }
      return count;
    }

    private Row checked() {
      if (usedFields() > header.headings().size()) {
        throw new InputException(
            "this row has "
                + usedFields()
                + " fields and the header has "
                + header.headings().size()
                + "; put quotes around a value that contains "
                + Fields.quote(String.valueOf(header.delimiter())));
      }
      // An open quote swallows the rows below it, which then look like one long field.
      for (int i = 0; i < record.getFieldCount(); i++) {
        String field = record.getField(i);
        if (i < header.headings().size() && !filled.get(i) && !Fields.trim(field).isEmpty()) {
          filled.set(i);
        }
        if (field.indexOf('\n') >= 0
            && field
                .lines()
                .skip(1)
                .anyMatch(
                    l ->
                        l.chars().filter(c -> c == header.delimiter()).count()
                            >= Math.max(1, header.headings().size() - 1))) {
          throw new InputException(
              "a quotation mark opens here and takes in the rows below; close it");
        }
      }
      return this;
    }

    public String text(Column column) {
      int place = place(column);
      return place < 0 || place >= record.getFieldCount()
          ? ""
          : Fields.trim(record.getField(place));
    }

    public boolean has(Column column) {
      return !text(column).isEmpty();
    }

    /** A cell's or site's name. */
    public String name(Column column) {
      return Names.read(text(column));
    }

    public double number(Column column) {
      return decimals.read(column.name(), text(column), line);
    }

    public double number(Column column, double ifEmpty) {
      return has(column) ? number(column) : ifEmpty;
    }

    public int integer(Column column, int least, int most) {
      return Fields.integer(column.name(), text(column), least, most);
    }

    public Channels channels(Column column, Channels ifEmpty, boolean arfcn) {
      return has(column) ? ChannelLists.read(column.name(), text(column), arfcn) : ifEmpty;
    }

    /** A cost or a weight, which may be written as a percentage. */
    public double amount(Column column) {
      String text = text(column);
      double value = decimals.read(column.name(), Percentages.withoutSign(text), line);
      percentages.see(column, text, value, line);
      return value;
    }

    public double amount(Column column, double ifEmpty) {
      return has(column) ? amount(column) : ifEmpty;
    }
  }
}
