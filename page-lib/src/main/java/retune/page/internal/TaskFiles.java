package retune.page.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import retune.planning.Study;

/**
 * The files of a task. An audit's report is written when it is first opened, so that the verdict
 * need not wait for it.
 */
final class TaskFiles {
  private static final String REPORT = "report.html";

  final Path folder;
  private @Nullable Study unreported;

  TaskFiles(Path folder) {
    this.folder = folder;
  }

  synchronized void offerReport(Study study) {
    unreported = study;
  }

  synchronized List<String> names() throws IOException {
    try (Stream<Path> written = Files.list(folder)) {
      return Stream.concat(
              written.map(file -> String.valueOf(file.getFileName())),
              Stream.ofNullable(unreported).map(study -> REPORT))
          .sorted()
          .toList();
    }
  }

  synchronized Path file(String name) throws IOException {
    if (unreported != null && name.equals(REPORT)) {
      unreported.writeReport(folder.resolve(REPORT));
      unreported = null;
    }
    return folder.resolve(name);
  }
}
