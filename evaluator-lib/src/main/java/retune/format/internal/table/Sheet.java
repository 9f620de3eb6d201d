package retune.format.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Names;
import retune.format.internal.text.Source;
import retune.network.Channels;
import retune.network.InputException;

/** A table as a spreadsheet saves it. The delimiter and the header row are found by the columns. */
public final class Sheet {
  private static final int LINES_SEARCHED = 100;
  private static final String DELIMITERS = ",;\t|";

  private final Source source;
  private final Header header;
  private final IdentityHashMap<Column, Integer> places = new IdentityHashMap<>();
  private final Decimals decimals;

  private record Header(int line, char delimiter, List<String> headings) {}

  private Sheet(Source source, Header header) {
    this.source = source;
    this.header = header;
    decimals = new Decimals(header.delimiter);
  }

  /** Finds the header row, which must have all the required columns. */
  public static Sheet open(Source source, Column... required) {
    return find(source, required)
        .orElseThrow(
            () -> {
              Header nearest = bestHeader(source, required);
              String missing =
                  Arrays.stream(required)
                      .filter(c -> nearest.headings.stream().noneMatch(c::matches))
                      .map(Column::name)
                      .collect(Collectors.joining(", "));
              return source.fatal(
                  nearest.line,
                  "no column named "
                      + missing
                      + "; the header row needs "
                      + Arrays.stream(required)
                          .map(Column::name)
                          .collect(Collectors.joining(", ")));
            });
  }

  public static Optional<Sheet> find(Source source, Column... required) {
    Header header = bestHeader(source, required);
    return found(header.headings, required) == required.length
        ? Optional.of(new Sheet(source, header))
        : Optional.empty();
  }

  private static Header bestHeader(Source source, Column[] required) {
    return source.read(
        reader -> {
          Header best = new Header(1, ',', List.of());
          for (int number = 1;
              number <= LINES_SEARCHED && found(best.headings, required) < required.length;
              number++) {
            String line = reader.readLine();
            for (int i = 0;
                line != null && line.length() < 1 << 16 && i < DELIMITERS.length();
                i++) {
              List<String> headings =
                  Arrays.stream(line.split(Pattern.quote(DELIMITERS.substring(i, i + 1)), -1))
                      .map(Fields::trim)
                      .toList();
              if (found(headings, required) > found(best.headings, required)) {
                best =
                    new Header(
                        number,
                        DELIMITERS.charAt(i),
                        headings(line, DELIMITERS.charAt(i), headings));
              }
            }
          }
          return best;
        });
  }

  /** A heading in quotes may hold the delimiter. */
  private static List<String> headings(String line, char delimiter, List<String> plain)
      throws IOException {
    try (CsvReader<CsvRecord> csv = parser(delimiter).ofCsvRecord(line)) {
      return csv.stream().findFirst().map(CsvRecord::getFields).orElse(plain);
    } catch (CsvParseException e) {
      return plain;
    }
  }

  private static long found(List<String> headings, Column[] required) {
    return Arrays.stream(required).filter(c -> headings.stream().anyMatch(c::matches)).count();
  }

  private static CsvReader.CsvReaderBuilder parser(char delimiter) {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .trimWhitespacesAroundQuotes(true)
        .allowExtraFields(true)
        .allowMissingFields(true);
  }

  public boolean has(Column column) {
    return place(column) >= 0;
  }

  public long headerLine() {
    return header.line;
  }

  private int place(Column column) {
    return places.computeIfAbsent(
        column,
        c -> {
          int[] found =
              IntStream.range(0, header.headings.size())
                  .filter(i -> c.matches(header.headings.get(i)))
                  .toArray();
          // A column under its own name wins over one under a likely other name.
          int[] exact =
              Arrays.stream(found)
                  .filter(i -> Column.of(c.name()).matches(header.headings.get(i)))
                  .toArray();
          int[] chosen = exact.length > 0 ? exact : found;
          if (chosen.length > 1) {
            source.error(
                header.line,
                "columns "
                    + (chosen[0] + 1)
                    + " and "
                    + (chosen[1] + 1)
                    + " both give "
                    + c.name()
                    + "; rename or remove one");
          }
          return chosen.length == 0 ? -1 : chosen[0];
        });
  }

  /** Hands over each row that is not empty. A row's error is noted, and the next row is read. */
  public void forEach(Consumer<Row> handler) {
    source.read(
        reader -> {
          for (int i = 0; i < header.line; i++) {
            reader.readLine();
          }
          long line = header.line;
          try (CsvReader<CsvRecord> csv = parser(header.delimiter).ofCsvRecord(reader)) {
            for (CsvRecord record : csv) {
              line = header.line + record.getStartingLineNumber();
              Row row = new Row(line, record);
              if (row.usedFields() > 0) {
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
      if (usedFields() > header.headings.size()) {
        throw new InputException(
            "this row has "
                + usedFields()
                + " fields and the header has "
                + header.headings.size()
                + "; put quotes around a value that contains "
                + Fields.quote(String.valueOf(header.delimiter)));
      }
      // An open quote swallows the rows below it, which then look like one long field.
      for (int i = 0; i < record.getFieldCount(); i++) {
        String field = record.getField(i);
        if (field.indexOf('\n') >= 0
            && field
                .lines()
                .skip(1)
                .anyMatch(
                    l ->
                        l.chars().filter(c -> c == header.delimiter).count()
                            >= Math.max(1, header.headings.size() - 1))) {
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

    public Channels channels(Column column, Channels ifEmpty) {
      return has(column) ? Fields.channels(column.name(), text(column)) : ifEmpty;
    }
  }
}
