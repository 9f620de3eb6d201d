package retune.format.internal.table;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Line;
import retune.format.internal.text.Source;
import retune.format.internal.workbook.Tab;
import retune.format.internal.workbook.Workbook;
import retune.input.Message;

/** The places in one file where a table may start: each early row of each tab, or of the text. */
public final class Tables {
  private static final int LINES_SEARCHED = 100;
  private static final int LONGEST_HEADER = 1 << 16;
  private static final int LINES_OF_A_HEADER = 30;
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

  private static final Pattern QUOTED =
      Pattern.compile("(?<=^|[,;\\t|]) *(?:\"[^\"]*+\")++ *(?=$|[,;\\t|])");
  private static final Pattern BROKEN_OFF = Pattern.compile("[\"\\n]");

  private final Source source;
  private final @Nullable Workbook workbook;
  private final List<Header> headers = new ArrayList<>();

  public Tables(Source source) {
    this.source = source;
    workbook = source.isWorkbook() ? new Workbook(source) : null;
    if (workbook != null) {
      workbook
          .tops(LINES_SEARCHED)
          .forEach(
              (tab, rows) ->
                  rows.forEach(row -> headers.add(new Header(tab, row, source.aliases()))));
    } else {
      List<String> lines = source.read(Tables::top);
      for (int i = 0; i < lines.size(); i++) {
        addHeaders(lines, i);
      }
    }
  }

  private static List<String> top(BufferedReader reader) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String line = reader.readLine();
        line != null && lines.size() < LINES_SEARCHED;
        line = reader.readLine()) {
      lines.add(line.length() < LONGEST_HEADER ? line : "");
    }
    return lines;
  }

  /** A heading in quotes may hold the delimiter, or a line break. */
  private void addHeaders(List<String> lines, int first) {
    int last = first;
    String text = lines.get(first);
    while (isOpen(text) && last + 1 < Math.min(lines.size(), first + LINES_OF_A_HEADER)) {
      text = text + "\n" + lines.get(++last);
    }
    // A stray quotation mark in a title must not take in the header below it.
    if (last > first
        && !isOpen(text)
        && !BROKEN_OFF.matcher(QUOTED.matcher(text).replaceAll("")).find()) {
      addHeaders(text, first, last, true);
    }
    addHeaders(lines.get(first), first, first, !isOpen(lines.get(first)));
  }

  private void addHeaders(String text, int first, int last, boolean quoted) {
    for (char delimiter : DELIMITERS) {
      if (delimiter == ',' || text.indexOf(delimiter) >= 0) {
        List<String> plain = List.of(text.split(Pattern.quote(String.valueOf(delimiter)), -1));
        headers.add(
            new Header(
                first + 1,
                last + 1,
                delimiter,
                quoted ? fields(text, delimiter, plain) : plain,
                source.aliases()));
      }
    }
  }

  private static boolean isOpen(String text) {
    return text.chars().filter(c -> c == '"').count() % 2 == 1;
  }

  private static List<String> fields(String text, char delimiter, List<String> plain) {
    try (CsvReader<CsvRecord> csv = CsvLines.parser(delimiter).ofCsvRecord(text)) {
      return csv.stream().findFirst().map(CsvRecord::getFields).orElse(plain);
    } catch (CsvParseException | IOException e) {
      return plain;
    }
  }

  /** The table with all these columns; an error if there is none. */
  public Sheet open(Column... required) {
    Header header = best(List.of(required));
    Sheet sheet = at(header);
    if (header.count(List.of(required)) < required.length) {
      throw source.fatal(header.line(), header.lack(List.of(required)));
    }
    warnOfRivals(
        header,
        other -> other.count(List.of(required)) == required.length,
        "move the right one to the front");
    return sheet;
  }

  public Optional<Sheet> find(Column... required) {
    return best(List.of(required)).count(List.of(required)) == required.length
        ? Optional.of(open(required))
        : Optional.empty();
  }

  private Header best(List<Column> required) {
    return best(header -> header.count(required));
  }

  /** The first row with the highest score; where none scores, the first with several fields. */
  public Header best(ToIntFunction<Header> score) {
    Header best =
        headers.stream()
            .filter(header -> new Line(0, header.headings()).width() > 1)
            .findFirst()
            .orElseGet(() -> new Header(1, 1, ',', List.of(), source.aliases()));
    int highest = 0;
    for (Header header : headers) {
      int points = score.applyAsInt(header);
      if (points > highest) {
        best = header;
        highest = points;
      }
    }
    return best;
  }

  public Sheet at(Header header) {
    Tab tab = header.tab();
    if (workbook == null) {
      return new Sheet(source, header, handler -> CsvLines.read(source, header, handler));
    }
    if (tab == null) {
      return new Sheet(source, header, handler -> {});
    }
    source.enter(tab.name());
    return new Sheet(
        source,
        header,
        handler ->
            workbook.read(
                tab,
                line -> {
                  if (line.number() > header.line()) {
                    handler.accept(line);
                  }
                }));
  }

  /** Warns if other tabs than the chosen one would also do. */
  public void warnOfRivals(Header chosen, Predicate<Header> fits, Object mend) {
    List<String> rivals =
        headers.stream()
            .filter(header -> !Objects.equals(header.tab(), chosen.tab()) && fits.test(header))
            .map(header -> requireNonNull(header.tab()).name())
            .distinct()
            .toList();
    if (!rivals.isEmpty()) {
      source.warnNow(
          0,
          "only this tab is read, though " + Fields.quote(rivals) + " would also fit",
          Message.advice("; ", mend));
    }
  }

  /** The names of a workbook's tabs that hold anything. */
  public List<String> tabs() {
    return workbook == null
        ? List.of()
        : workbook.tabs().stream().filter(tab -> tab.rows() > 0).map(Tab::name).toList();
  }

  /** For a list without a header: each line of the text, or each row of the first filled tab. */
  public void forEachLine(ObjLongConsumer<String> handler) {
    if (workbook == null) {
      source.read(
          reader -> {
            long number = 0;
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
              handler.accept(Fields.trim(line), ++number);
            }
            return number;
          });
      return;
    }
    workbook.tabs().stream()
        .filter(tab -> tab.rows() > 0)
        .findFirst()
        .ifPresent(
            tab -> {
              source.enter(tab.name());
              workbook.read(
                  tab,
                  line ->
                      handler.accept(Fields.trim(String.join(" ", line.fields())), line.number()));
            });
  }
}
