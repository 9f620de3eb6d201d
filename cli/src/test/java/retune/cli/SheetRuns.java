package retune.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import retune.fixtures.Surroundings;

/** Runs commands on sheets that a test writes. */
abstract class SheetRuns {
  static final Path SHEETS = Surroundings.ROOT.resolve("cli/src/test/resources/cases/sheets");

  static final Path ASSUMPTIONS = SHEETS.resolveSibling("assumptions");

  static final Path READING = SHEETS.resolveSibling("reading");
  static final Path WRITING = SHEETS.resolveSibling("writing");
  @TempDir Path temp;
  private int folders;

  /** A slash ends a line. */
  Path csv(String name, String text) throws IOException {
    return Files.writeString(temp.resolve(name), text.replace('/', '\n') + "\n");
  }

  Path out(String name) {
    return temp.resolve("out").resolve(name);
  }

  Invocation solve(int status, Path sheet, Object... options) {
    return Invocation.of(
        status,
        Stream.concat(
                Stream.of(
                    "solve",
                    sheet,
                    "--steps",
                    20_000,
                    "--threads",
                    1,
                    "--out",
                    temp.resolve("out")),
                Stream.of(options))
            .toArray());
  }

  /** The same for PCIs. */
  Invocation planPcis(int status, Path sheet, Object... options) {
    return Invocation.of(
        status,
        Stream.concat(
                Stream.of(
                    "pci", sheet, "--steps", 100_000, "--threads", 1, "--out", temp.resolve("out")),
                Stream.of(options))
            .toArray());
  }

  /** A column of a table without quotes. */
  static List<String> column(Path table, String heading) throws IOException {
    int place = List.of(Files.readAllLines(table).get(0).split(",", -1)).indexOf(heading);
    return rows(table).stream().map(row -> row.get(place)).toList();
  }

  Path converted(Path sheet, Object... options) {
    Path folder = temp.resolve("converted" + folders++);
    Invocation.of(
        0, Stream.concat(Stream.of("convert", sheet, folder), Stream.of(options)).toArray());
    return folder;
  }

  /** All that was understood of a sheet, but for its name. */
  String understood(Path sheet, Object... options) throws IOException {
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.list(converted(sheet, options))) {
      for (Path file : files.sorted().toList()) {
        all.append(Files.readString(file).replaceAll("(?m)^name,.*", ""));
      }
    }
    return all.toString();
  }

  /** A generated sheet. */
  Path synthetic(String name, int cells) {
    Invocation.of(0, "generate", "--cells", cells, "--out", temp.resolve(name));
    return temp.resolve(name);
  }

  static List<List<String>> rows(Path table) throws IOException {
    return Files.readAllLines(table).stream()
        .skip(1)
        .map(line -> List.of(line.split(",", -1)))
        .toList();
  }

  static JsonNode json(Invocation done) throws IOException {
    return new ObjectMapper().readTree(done.out());
  }
}
