package retune.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import retune.cli.internal.console.Console;
import retune.input.Setting;
import retune.network.InputException;
import retune.planning.Project;
import retune.planning.Study;

/** The files that an audit may write. */
final class AuditFiles {
  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Also write the audit as an HTML report.")
  @Nullable Path report;

  @Option(
      names = "--findings",
      paramLabel = "FILE.xlsx",
      description =
          "Also write the audit as a workbook, with a row for each broken rule, doubt and finding.")
  @Nullable Path findings;

  void check(Project project) {
    if (!project.given(Setting.AGAINST).isEmpty() && report == null) {
      throw new InputException("--against compares in the report; add --report FILE");
    }
    if (!project.given(Setting.SINCE).isEmpty() && findings == null) {
      throw new InputException(
          "--since compares in the workbook of findings; add --findings FILE.xlsx");
    }
  }

  void write(Study study, Console console) throws IOException {
    if (findings != null) {
      Map<String, Long> counts = new LinkedHashMap<>(study.writeFindings(findings, console::tell));
      counts.remove("not checked", 0L);
      console.note(
          "wrote "
              + findings
              + (counts.isEmpty()
                  ? ""
                  : counts.entrySet().stream()
                      .map(count -> count.getValue() + " " + count.getKey())
                      .collect(Collectors.joining(", ", ": ", ""))));
    }
    if (report != null) {
      study.writeReport(report);
    }
  }
}
