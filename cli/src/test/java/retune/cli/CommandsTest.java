package retune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retune.cli.internal.console.Console;
import retune.fixtures.Surroundings;
import retune.planning.RunListener;

class CommandsTest {
  private static final Path EXAMPLE = Surroundings.ROOT.resolve("instances/example");
  private static final Path LIVE = Surroundings.ROOT.resolve("instances/example-live.csv");
  @TempDir Path temp;
  private String err;

  private String run(int status, Object... arguments) {
    Invocation done = Invocation.of(status, arguments);
    err = done.err();
    return done.out();
  }

  private JsonNode json(int status, Object... arguments) throws IOException {
    return new ObjectMapper().readTree(run(status, arguments));
  }

  @Test
  void solveEvaluateAndDiffAgree() throws IOException {
    JsonNode summary =
        json(
            0,
            "solve",
            EXAMPLE,
            "--from",
            LIVE,
            "--max-changes",
            6,
            "--steps",
            100_000,
            "--ass",
            "--json",
            "--out",
            temp);
    assertThat(new ObjectMapper().readTree(temp.resolve("summary.json").toFile()))
        .isEqualTo(summary);
    assertThat(summary.at("/rounds/0/heuristics/ils/workers").asInt()).isOne();
    assertThat(summary.get("history")).isNotEmpty();
    for (String plan : List.of("plan.csv", "plan.ass")) {
      assertThat(json(0, "evaluate", EXAMPLE, temp.resolve(plan), "--json").get("cost"))
          .isEqualTo(summary.get("cost"));
    }
    JsonNode diff = json(0, "diff", EXAMPLE, LIVE, temp.resolve("plan.csv"), "--json");
    assertThat(diff.get("changes")).isEqualTo(summary.get("changes"));
    // The header, and the two TRXs of the new site.
    assertThat(Files.readAllLines(temp.resolve("changes.csv")))
        .hasSize(3 + diff.get("changes").asInt());
  }

  @Test
  void frozenFlagsOfAnAssignmentHold() throws IOException {
    Files.writeString(
        temp.resolve("start.ass"), "CELLS { 008 { (9, 0) (1016, 0); } 007 { (9, +) (-, +); } }");
    run(0, "solve", EXAMPLE, "--from", temp.resolve("start.ass"), "--steps", 50_000, "--out", temp);
    assertThat(temp.resolve("plan.csv")).content().contains("008,0,9\n008,1,1016\n");
  }

  @Test
  void impossibleRulesAreExplainedAndTheLeastBadPlanIsWritten() throws IOException {
    Files.writeString(temp.resolve("cells.csv"), "cell,trxs,channels\na,3,1-4\n");
    Files.writeString(temp.resolve("interference.csv"), "victim,interferer,co,adjacent\n");
    assertThat(run(1, "solve", temp, "--steps", 20_000, "--out", temp))
        .contains("broken rules: 1", "co-cell: cell a TRX");
    assertThat(err).contains("no plan can meet the rules: cell a has 3 TRXs");
    run(1, "evaluate", temp, temp.resolve("plan.csv"), "--report", temp.resolve("new/report.html"));
    assertThat(temp.resolve("new/report.html")).content().contains("co-cell");
  }

  @Test
  void anUnwritableOutFailsBeforeTheSearch() throws IOException {
    run(
        3,
        "solve",
        EXAMPLE,
        "--time",
        "168h",
        "--out",
        Files.createFile(temp.resolve("file")).resolve("out"));
    assertThat(err).contains("\nerror: cannot write").doesNotContain("searching");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          solve NET --time soon | not a duration
          solve NET --time 0s | out of range
          solve NET --threads 0 | workers is 0
          solve NET --threads two | "two" is not a whole number
          solve NET --target low | "low" is not a number
          solve NET --encoding klingon | is not a code page
          solve NET --heuristic tabu | use one of ils, vns
          solve NET --max-changes 3 | add --from
          solve NET --detach | add --bootstrap
          solve NET --frobnicate | retune solve --help
          solve nowhere | no such file
          runs | --bootstrap
          generate --cells 0 --out x | number of cells is 0
          experiment NET --seeds 3-1 | not a seed
          """)
  void badUsageSaysHowToMendIt(String line, String message) {
    run(
        2,
        Arrays.stream(line.split(" ", -1))
            .map(word -> word.equals("NET") ? EXAMPLE : word)
            .toArray());
    assertThat(err).contains(message);
  }

  @Test
  void anExperimentComparesAndResumes() throws IOException {
    run(0, "generate", "--cells", 45, "--channels", 24, "--out", temp.resolve("net"));
    Object[] experiment = {
      "experiment",
      temp.resolve("net"),
      "--strategy",
      "auto,paper",
      "--seeds",
      "1-4",
      "--workers",
      2,
      "--independent",
      "--steps",
      100_000,
      "--time",
      "6s",
      "--sync",
      "2s",
      "--out",
      temp
    };
    String table = run(0, experiment);
    assertThat(table.lines()).hasSize(5);
    // Four runs all below four others: 2 of the 70 orders are that extreme.
    assertThat(table).containsPattern("paper 2 workers.* ± .* 0.0286");
    assertThat(Files.readAllLines(temp.resolve("runs.csv"))).hasSize(17);
    try (Stream<Path> runs = Files.list(temp.resolve("runs"))) {
      Files.delete(runs.findFirst().orElseThrow().resolve("summary.json"));
    }
    assertThat(run(0, experiment)).isEqualTo(table);
    assertThat(err.lines().filter(line -> line.endsWith("(kept)"))).hasSize(15);
  }

  @Test
  void aTerminalGetsABarAndNoControlCharactersFromNames() {
    StringWriter screen = new StringWriter();
    Console console = new Console(new PrintWriter(screen), new PrintWriter(screen), true);
    console.progress(new RunListener.Progress(0.5, 90, 3, 12.5, 0));
    console.note("cell \033[2J");
    assertThat(screen)
        .hasToString(
            "\r"
                + "\033[K[############------------]  50%  1m30s left  round 3  best 12.5\r"
                + "\033[Kcell ?[2J\n");
  }

  @Test
  void aFailedWriteToStandardOutputIsAFailure() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    StringWriter errors = new StringWriter();
    assertThat(
            Main.run(
                new Console(new PrintWriter(closed), new PrintWriter(errors), false),
                "convert",
                EXAMPLE.toString(),
                temp.toString()))
        .isEqualTo(3);
    assertThat(errors.toString()).contains("error: cannot write to standard output");
  }

  @Test
  void rulesThatAreNotProvedImpossibleSuggestMoreTime() throws IOException {
    Files.writeString(temp.resolve("cells.csv"), "cell,trxs,channels\na,1,1-2\nb,1,1-2\nc,1,1-2\n");
    Files.writeString(temp.resolve("neighbours.csv"), "cell,neighbour\na,b\nb,c\nc,a\n");
    Files.writeString(temp.resolve("interference.csv"), "victim,interferer,co,adjacent\n");
    run(1, "solve", temp, "--steps", 1000, "--threads", 1, "--out", temp);
    assertThat(err)
        .contains("more time may mend them, so try --steps 5000", "searching on 1 thread\n");
  }

  @Test
  void newTrxsAreNoBrokenRulesAndAWarningComesOnce() throws IOException {
    JsonNode audit = json(0, "evaluate", EXAMPLE, LIVE, "--partial", "--json");
    assertThat(audit.get("unassigned").asInt()).isEqualTo(2);
    assertThat(audit.get("brokenRules")).isEmpty();
    assertThat(run(0, "solve", EXAMPLE, "--from", LIVE, "--steps", 1000, "--out", temp))
        .contains(", 0 broken rules", "new TRXs: 2");
    assertThat(temp.resolve("report.html")).content().contains("<small>0 before");
    // Without that word from the user, a plan that lacks TRXs cannot be loaded.
    Path cut = Files.writeString(temp.resolve("cut.ass"), "CELLS { 008 { (9, +) (1016, +); } }");
    assertThat(run(1, "evaluate", EXAMPLE, cut)).contains("TRXs without a channel: 19");
    run(1, "diff", EXAMPLE, LIVE, LIVE);
    assertThat(err).containsOnlyOnce("have no channel");
  }
}
