package retune.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retune.fixtures.Surroundings;

/** What the machine can do to a run: a full disk, a closed output, a trimmed Java. */
class FailuresTest {
  private static final Path LAUNCHER = Surroundings.ROOT.resolve("cli/src/main/scripts/retune");
  @TempDir Path temp;

  private Child solveAfter(String shell, int seed) {
    return new Child(
        Surroundings.ROOT,
        Map.of(
            "RETUNE_JAR_CLI",
            Surroundings.ROOT.resolve("cli/target/retune-cli.jar").toString(),
            "JAVA_OPTS",
            "-Djava.io.tmpdir=" + temp),
        List.of(
            "bash",
            "-c",
            shell + "; exec \"$@\"",
            "-",
            LAUNCHER,
            "solve",
            "instances/small",
            "--steps",
            1000,
            "--seed",
            seed,
            "--out",
            temp.resolve("out")));
  }

  @Test
  void aFullDiskLeavesTheOldResultsWhole() {
    assertThat(solveAfter("true", 1).exits(0).err()).doesNotContain("incubator");
    String plan = Child.read(temp.resolve("out/plan.csv"));
    // Room for the plan, but not for the report.
    assertThat(solveAfter("ulimit -f 200", 2).exits(3).err())
        .contains("error: cannot write", "report.html", "is left as it was")
        .doesNotContain("\tat ");
    assertThat(temp.resolve("out/plan.csv")).hasContent(plan);
    assertThat(temp.resolve("out").toFile().list())
        .containsExactlyInAnyOrder("plan.csv", "summary.json", "report.html");
  }

  @Test
  void aFullStandardOutputFails() {
    Surroundings.need(Files.exists(Path.of("/dev/full")), "there is no /dev/full");
    assertThat(solveAfter("exec >/dev/full", 1).exits(3).err()).contains("standard output");
  }

  @Test
  void javasOwnErrorsStillReachTheUser() {
    Child solve = solveAfter("JAVA_OPTS=-XX:+NoSuchOption", 1).exits(1);
    Child.until("the message", () -> solve.err().contains("NoSuchOption"));
  }

  @Test
  void aJavaWithoutTheVectorModuleGivesTheSamePlan() {
    solveAfter("true", 1).exits(0);
    String plan = Child.read(temp.resolve("out/plan.csv"));
    Path trimmed = temp.resolve("java");
    Child.start(Surroundings.program("jlink"), "--add-modules", "java.se", "--output", trimmed)
        .exits(0);
    assertThat(solveAfter("export JAVA_HOME='" + trimmed + "'", 1).exits(0).err())
        .contains("without its module");
    assertThat(temp.resolve("out/plan.csv")).hasContent(plan);
  }
}
