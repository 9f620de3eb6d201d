package retune.page.internal;

import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import retune.network.InputException;
import retune.planning.ClusterRunner;
import retune.planning.Project;
import retune.planning.Run;
import retune.planning.RunResult;
import retune.planning.Runner;
import retune.planning.Study;

/**
 * The page's work with studies and runs. It keeps the last study, so that a change redoes little.
 * One thread uses it.
 */
final class PagePlanner {
  private final @Nullable Supplier<ClusterRunner> cluster;
  private @Nullable Study last;

  PagePlanner(@Nullable Supplier<ClusterRunner> cluster) {
    this.cluster = cluster;
  }

  boolean hasCluster() {
    return cluster != null;
  }

  /** Any thread may ask. */
  ClusterRunner cluster() {
    if (cluster == null) {
      throw new InputException("the page knows no cluster; name one when you start it");
    }
    return cluster.get();
  }

  private Study open(Project project, TaskLog log) {
    last =
        last == null ? Study.open(project, log::diagnostic) : last.with(project, log::diagnostic);
    last.diagnostics().forEach(log::diagnostic);
    return last;
  }

  PageTask.Figures audit(Project project, PageTask task) {
    Study study = open(project, task.log);
    task.files.offerReport(study);
    return PageTask.Figures.of(
        study.network(),
        study.audit(),
        study.violations(),
        study.audit().unchecked(study.plan().orElseThrow()));
  }

  PageTask.Figures search(Project project, PageTask task) throws IOException, InterruptedException {
    Study study = open(project, task.log);
    Runner runner = hasCluster() ? cluster() : Runner.onThreads();
    try (Run run = runner.start(study, task.log)) {
      task.log.watch(run, study);
      return write(run.result(), task);
    }
  }

  PageTask.Figures fetch(String id, PageTask task) throws IOException {
    return write(cluster().fetch(id, task.log), task);
  }

  private static PageTask.Figures write(RunResult result, PageTask task) throws IOException {
    result.writeTo(task.folder, task.log::diagnostic);
    result.advice().ifPresent(task.log::diagnostic);
    return PageTask.Figures.of(result.network(), result.summary());
  }
}
