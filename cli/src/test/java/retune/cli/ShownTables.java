package retune.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;
import retune.fixtures.RawWorkbook;

/**
 * Tables as a person sees them, read without the product's readers. Each row is its fields by their
 * headings.
 */
final class ShownTables {
  private static final Pattern CELL =
      Pattern.compile("<c r=.([A-Z]+)(\\d+).[^>]*?(?:/>|>(.*?)</c>)");
  private static final Pattern VALUE = Pattern.compile("<[vt]>([^<]*)<");
  private static final Pattern MERGE = Pattern.compile("<mergeCell ref=.([A-Z])(\\d+):[A-Z](\\d+)");

  private static final Pattern SEPARATOR = Pattern.compile(",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)");

  private ShownTables() {}

  /** Quotes stay as they are. */
  static List<Map<String, String>> csv(Path file) throws IOException {
    return rows(
        Files.readAllLines(file).stream().map(line -> List.of(SEPARATOR.split(line, -1))).toList());
  }

  /** The stored values of the first tab. */
  static List<Map<String, String>> workbook(Path file) throws IOException {
    String xml = RawWorkbook.parts(file).get("xl/worksheets/sheet1.xml");
    Map<Integer, List<String>> lines = new TreeMap<>();
    CELL.matcher(xml)
        .results()
        .forEach(
            cell ->
                lines
                    .computeIfAbsent(
                        Integer.valueOf(cell.group(2)),
                        row -> new ArrayList<>(Collections.nCopies(26, "")))
                    .set(
                        cell.group(1).charAt(0) - 'A',
                        VALUE
                            .matcher(Objects.toString(cell.group(3)))
                            .results()
                            .map(value -> value.group(1))
                            .findFirst()
                            .orElse("")));
    return withMerges(rows(List.copyOf(lines.values())), file);
  }

  /** A workbook's rows, where each cell of a merged block shows its first. */
  static List<Map<String, String>> withMerges(List<Map<String, String>> rows, Path workbook)
      throws IOException {
    List<String> headings = List.copyOf(rows.get(0).keySet());
    MERGE
        .matcher(RawWorkbook.parts(workbook).get("xl/worksheets/sheet1.xml"))
        .results()
        .forEach(
            block -> {
              String heading = headings.get(block.group(1).charAt(0) - 'A');
              List<Map<String, String>> merged =
                  rows.subList(
                      Integer.parseInt(block.group(2)) - 2, Integer.parseInt(block.group(3)) - 1);
              merged.forEach(row -> row.put(heading, merged.get(0).get(heading)));
            });
    return rows;
  }

  private static List<Map<String, String>> rows(List<List<String>> lines) {
    List<Map<String, String>> rows = new ArrayList<>();
    for (List<String> line : lines.subList(1, lines.size())) {
      Map<String, String> row = new LinkedHashMap<>();
      IntStream.range(0, line.size())
          .forEach(place -> row.put(lines.get(0).get(place), line.get(place)));
      row.remove("");
      rows.add(row);
    }
    return rows;
  }

  /** A tab of a workbook that Retune made from nothing, whose texts are shared. */
  static List<Map<String, String>> tab(Path file, String name) throws IOException {
    Map<String, String> parts = RawWorkbook.parts(file);
    List<String> texts =
        Pattern.compile("(?s)<si><t[^>]*>(.*?)</t>")
            .matcher(parts.get("xl/sharedStrings.xml"))
            .results()
            .map(text -> StringEscapeUtils.unescapeXml(text.group(1)))
            .toList();
    String xml = parts.get("xl/worksheets/sheet" + (tabs(file).indexOf(name) + 1) + ".xml");
    Map<Integer, List<String>> lines = new TreeMap<>();
    CELL.matcher(xml)
        .results()
        .forEach(
            cell -> {
              String value =
                  VALUE
                      .matcher(Objects.toString(cell.group(3)))
                      .results()
                      .map(found -> found.group(1))
                      .findFirst()
                      .orElse("");
              lines
                  .computeIfAbsent(
                      Integer.valueOf(cell.group(2)),
                      row -> new ArrayList<>(Collections.nCopies(52, "")))
                  .set(
                      cell.group(1)
                              .chars()
                              .reduce(0, (place, letter) -> 26 * place + letter - 'A' + 1)
                          - 1,
                      cell.group().contains("t=\"s\"")
                          ? texts.get(Integer.parseInt(value))
                          : value);
            });
    return rows(List.copyOf(lines.values()));
  }

  static List<String> tabs(Path file) throws IOException {
    return Pattern.compile("<sheet name=\"([^\"]*)")
        .matcher(RawWorkbook.parts(file).get("xl/workbook.xml"))
        .results()
        .map(tab -> tab.group(1))
        .toList();
  }

  /** Some columns of each row, between spaces. */
  static List<String> pick(List<Map<String, String>> rows, String... headings) {
    return rows.stream()
        .map(
            row ->
                Stream.of(headings)
                    .map(heading -> Objects.requireNonNull(row.get(heading), heading))
                    .collect(Collectors.joining(" ")))
        .toList();
  }
}
