package retune.format.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Source;
import retune.format.internal.text.Spelling;

/** A table's header row, and the delimiter that makes it one. */
record Header(int line, char delimiter, List<String> headings) {
  private static final int LINES_SEARCHED = 100;
  private static final String DELIMITERS = ",;\t|";
  private static final int HEADINGS_NAMED = 12;

  /** The first line with the most of the required columns. */
  static Header find(Source source, Column[] required) {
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
              boolean firstGuess = best.headings.isEmpty() && headings.size() > 1;
              if (firstGuess || found(headings, required) > found(best.headings, required)) {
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

  static CsvReader.CsvReaderBuilder parser(char delimiter) {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .trimWhitespacesAroundQuotes(true)
        .allowExtraFields(true)
        .allowMissingFields(true);
  }

  boolean hasAll(Column[] required) {
    return found(headings, required) == required.length;
  }

  /** Says which required columns are missing, and which headings may be meant for them. */
  String lack(Column[] required) {
    List<Column> missing = Arrays.stream(required).filter(c -> places(c).length == 0).toList();
    int[] others =
        IntStream.range(0, headings.size())
            .filter(
                i ->
                    !headings.get(i).isEmpty()
                        && Arrays.stream(required).noneMatch(c -> c.matches(headings.get(i))))
            .toArray();
    return "no column named "
        + names(missing)
        + (others.length == 0 ? "" : " beside " + describe(others, missing))
        + "; the header row needs "
        + names(List.of(required));
  }

  /** Where a column stands. Its own name wins over a likely other one. */
  int[] places(Column column) {
    int[] exact = matching(Column.of(column.name()));
    return exact.length > 0 ? exact : matching(column);
  }

  /** Some headings, each with the absent column that it is likely meant for; those come first. */
  String describe(int[] places, List<Column> absent) {
    return Arrays.stream(places)
        .mapToObj(
            i ->
                headings.get(i).isEmpty()
                    ? "column " + (i + 1) + ", which has no heading"
                    : Fields.quote(headings.get(i))
                        + Spelling.likely(headings.get(i), absent, Column::spellings)
                            .map(c -> " (did you mean " + c.name() + "?)")
                            .orElse(""))
        .sorted(Comparator.comparing(text -> !text.endsWith("?)")))
        .limit(HEADINGS_NAMED)
        .collect(
            Collectors.joining(
                ", ",
                "",
                places.length > HEADINGS_NAMED
                    ? " and " + (places.length - HEADINGS_NAMED) + " more"
                    : ""));
  }

  private int[] matching(Column column) {
    return IntStream.range(0, headings.size())
        .filter(i -> column.matches(headings.get(i)))
        .toArray();
  }

  private static String names(List<Column> columns) {
    return columns.stream().map(Column::name).collect(Collectors.joining(", "));
  }
}
