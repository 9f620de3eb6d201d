package retune.planning;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import retune.input.Diagnostic;
import retune.input.Setting;
import retune.network.InputException;

/** Small synthetic sheets, and short runs on them. */
final class Sheets {
  private Sheets() {}

  /** Twelve sites of three cells with two TRXs each, on channels 1 to 24. */
  static String gsm() {
    StringBuilder text = new StringBuilder("Cell,Site,BSC,BCCH,TCH,BSIC,Lat,Lon,Azimuth\n");
    for (int cell = 0; cell < 36; cell++) {
      int site = cell / 3;
      int bcch = 1 + site % 4 + 4 * (cell % 3);
      text.append(
          String.format(
              Locale.ROOT,
              "C%d,S%d,%s,%d,%d,3-%d,%.3f,%.3f,%d\n",
              cell,
              site,
              site < 6 ? "North" : "South",
              bcch,
              12 + bcch,
              site % 8,
              50 + 0.01 * (site % 4),
              10 + 0.015 * Math.floorDiv(site, 4),
              120 * (cell % 3)));
    }
    return text.toString();
  }

  static Path write(Path folder, String name, String text) throws IOException {
    return Files.writeString(Files.createDirectories(folder).resolve(name), text);
  }

  static RunResult solve(Project project) throws Exception {
    try (Run run = Runner.onThreads().start(Study.open(project), RunListener.SILENT)) {
      return run.result();
    }
  }

  /** Solves in few steps, and returns the project that was written. */
  static Path solveInto(Project project, Path folder) throws Exception {
    solve(project.with(Setting.STEPS, 20_000)).writeTo(folder);
    return folder.resolve("project.toml");
  }

  static List<Diagnostic> warnings(Project project) {
    List<Diagnostic> warnings = new ArrayList<>();
    Study.open(project, warnings::add);
    return warnings;
  }

  static List<Diagnostic> errors(Supplier<?> work) {
    return catchThrowableOfType(InputException.class, work::get).diagnostics();
  }
}
