package retune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import retune.fixtures.RawWorkbook;
import retune.fixtures.Surroundings;

/** Whatever the sheet and the options, the limits hold and all the files tell of one plan. */
@Tag("slow")
class RandomSheetsTest {
  private static final int CASES = Integer.getInteger("retune.cases", 100);
  @TempDir static Path temp;
  private static final Map<Integer, Solved> SOLVED = new HashMap<>();

  private record Solved(
      RandomSheet sheet,
      Path in,
      Path out,
      JsonNode summary,
      Map<String, List<Map<String, String>>> plan) {
    Path written() {
      return out.resolve(sheet.workbook ? "sheet.xlsx" : "sheet.csv");
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, CASES);
  }

  private static Solved solved(int seed) throws IOException {
    if (!SOLVED.containsKey(seed)) {
      SOLVED.put(seed, solve(new RandomSheet(seed), "case" + seed));
    }
    return SOLVED.get(seed);
  }

  private static Solved solve(RandomSheet sheet, String name) throws IOException {
    Path folder = Files.createDirectories(temp.resolve(name));
    Path in = sheet.write(folder);
    Path out = folder.resolve("out");
    List<Object> words =
        new ArrayList<>(
            List.of("solve", in, "--steps", 3000, "--threads", 1, "--out", out, "--json"));
    words.addAll(sheet.options);
    if (!sheet.frozen.isEmpty()) {
      words.addAll(List.of("--freeze", Files.write(folder.resolve("keep.txt"), sheet.frozen)));
    }
    JsonNode summary = SheetRuns.json(Invocation.judging(words.toArray()));
    return new Solved(
        sheet,
        in,
        out,
        summary,
        ShownTables.csv(out.resolve("plan.csv")).stream()
            .collect(Collectors.groupingBy(trx -> trx.get("cell"))));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theFilesAgreeAndTheLimitsHold(int seed) throws IOException {
    Solved run = solved(seed);
    showsThePlan(
        run,
        run.sheet.workbook ? ShownTables.workbook(run.written()) : ShownTables.csv(run.written()));
    List<Map<String, String>> changes = ShownTables.csv(run.out.resolve("changes.csv"));
    run.sheet.rows.forEach(
        row ->
            leadsToThePlan(
                run,
                row,
                changes.stream()
                    .filter(change -> change.get("cell").equals(row.get("Cell")))
                    .toList()));
    JsonNode again = judge(run, run.written());
    assertThat(again.get("cost").asDouble()).isEqualTo(run.summary.get("cost").asDouble());
    if (!run.sheet.has("--fresh")) {
      keepsTheLimits(run, changes);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void rarerSpellingsAreWrittenSoThatTheyReadBack(int seed) throws IOException {
    RandomSheet sheet = new RandomSheet(CASES + seed);
    sheet.respell();
    Solved run = solve(sheet, "rare" + seed);
    assertThat(judge(run, run.written()).get("cost").asDouble())
        .as("%s %s", run.in, sheet.options)
        .isEqualTo(run.summary.get("cost").asDouble());
  }

  @Test
  void libreOfficeRecalculatesEachWorkbookToThePlan() throws Exception {
    String office = Surroundings.program("soffice");
    Path settings =
        Files.createDirectories(temp.resolve("profile/user")).resolve("registrymodifications.xcu");
    Files.writeString(
        settings,
        "<oor:items xmlns:oor='http://openoffice.org/2001/registry'><item"
            + " oor:path='/org.openoffice.Office.Calc/Formula/Load'><prop"
            + " oor:name='OOXMLRecalcMode'><value>0</value></prop></item></oor:items>");
    List<String> command =
        new ArrayList<>(
            List.of(
                office,
                "--headless",
                "-env:UserInstallation=" + temp.resolve("profile").toUri(),
                "--convert-to",
                "csv",
                "--outdir",
                temp.toString()));
    command.add(
        new RawWorkbook()
            .tab("Stale", "sum", "><f>1+1</f><v>3</v>")
            .write(temp.resolve("stale.xlsx"))
            .toString());
    int[] workbooks = seeds().filter(seed -> new RandomSheet(seed).workbook).toArray();
    for (int seed : workbooks) {
      command.add(Files.copy(solved(seed).written(), temp.resolve(seed + ".xlsx")).toString());
    }
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(temp.resolve("office.log").toFile())
            .start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(temp.resolve("stale.csv")).as("it does recalculate").hasContent("sum\n2");
    for (int seed : workbooks) {
      showsThePlan(
          solved(seed),
          ShownTables.withMerges(
              ShownTables.csv(temp.resolve(seed + ".csv")), solved(seed).written()));
    }
  }

  private static List<String> words(Map<String, String> row, String headings) {
    return row.entrySet().stream()
        .filter(field -> field.getKey().matches(headings))
        .flatMap(field -> Stream.of(field.getValue().split("[ ;]", -1)))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  private static List<String> channels(Map<String, String> row) {
    return words(row, "BCCH|TCH\\d*");
  }

  private static String list(Map<String, String> row) {
    return row.getOrDefault("MA List", row.getOrDefault("Hopping list", ""));
  }

  private static void showsThePlan(Solved run, List<Map<String, String>> shown) {
    assertThat(shown).hasSameSizeAs(run.sheet.rows);
    for (int i = 0; i < shown.size(); i++) {
      Map<String, String> was = run.sheet.rows.get(i);
      Map<String, String> row = shown.get(i);
      String as = run.in + " " + run.sheet.options + " " + was + " became " + row;
      if (!run.sheet.isPlanned(was)
          || (run.sheet.frozen.contains(was.get("Cell")) && !run.sheet.has("--trust-trx-count"))) {
        assertThat(channels(row)).as(as).isEqualTo(channels(was));
      }
      if (!run.sheet.isPlanned(was)) {
        assertThat(row).as(as).containsAllEntriesOf(was);
        continue;
      }
      List<Map<String, String>> trxs = run.plan.get(row.get("Cell"));
      Map<String, String> last = trxs.get(trxs.size() - 1);
      assertThat(row.get("BCCH")).as(as).isEqualTo(trxs.get(0).get("channel"));
      if (last.getOrDefault("hopping_list", "").isEmpty()) {
        assertThat(channels(row))
            .as(as)
            .isEqualTo(trxs.stream().map(trx -> trx.get("channel")).toList());
      } else {
        assertThat(
                words(
                    Map.of(
                        "",
                        list(row).isEmpty() ? String.join(" ", words(row, "TCH\\d*")) : list(row)),
                    ""))
            .as(as)
            .containsExactlyInAnyOrderElementsOf(words(last, "hopping_list"));
        // The MAIOs of TRXs that only the count tells of are not known, and not made up.
        boolean untouched =
            words(row, "MAIO").equals(words(was, "MAIO"))
                && Integer.parseInt(was.getOrDefault("TRXs", "0")) > channels(was).size();
        assertThat(words(row, "MAIO"))
            .as(as)
            .isEqualTo(
                trxs.stream()
                    .skip(1)
                    .limit(untouched ? words(was, "MAIO").size() : trxs.size())
                    .map(trx -> trx.get("maio"))
                    .toList());
      }
      assertThat(
              row.getOrDefault(
                  "BSIC", row.getOrDefault("NCC", "") + "-" + row.getOrDefault("BCC", "")))
          .as(as)
          .isEqualTo(last.getOrDefault("ncc", "") + "-" + last.getOrDefault("bcc", ""));
      assertThat(row.getOrDefault("HSN", "")).as(as).isEqualTo(last.getOrDefault("hsn", ""));
    }
  }

  /** The work order takes a row's TRXs to the plan's. */
  private static void leadsToThePlan(
      Solved run, Map<String, String> row, List<Map<String, String>> changes) {
    String as = run.in + " " + run.sheet.options + " " + row + " " + changes;
    List<String> planned =
        run.plan.getOrDefault(row.get("Cell"), List.of()).stream()
            .map(trx -> trx.get("channel"))
            .toList();
    if (!run.sheet.isPlanned(row)) {
      assertThat(changes).as(as).isEmpty();
      if (row.get("Status").equals("active")) {
        assertThat(planned)
            .as(as)
            .containsAll(list(row).isEmpty() ? channels(row) : List.of(row.get("BCCH")))
            .hasSizeGreaterThanOrEqualTo(channels(row).size());
      }
      return;
    }
    Map<Integer, String> trxs = new TreeMap<>();
    channels(row).forEach(channel -> trxs.put(trxs.size(), channel));
    // Where a count adds TRXs to a list, their channels are not in the row.
    boolean shown =
        list(row).isEmpty() || Integer.parseInt(row.getOrDefault("TRXs", "0")) <= trxs.size();
    for (Map<String, String> change : changes) {
      String old = trxs.put(Integer.valueOf(change.get("trx")), change.get("new_channel"));
      if (shown) {
        assertThat(change.get("old_channel")).as(as).isEqualTo(Objects.toString(old, ""));
      }
    }
    if (shown) {
      assertThat(trxs.values().stream().filter(channel -> !channel.isEmpty()))
          .as(as)
          .containsExactlyElementsOf(planned);
    }
    assertThat(planned)
        .as("the band, " + as)
        .allMatch(channel -> Integer.parseInt(channel) < 512 == row.get("Band").equals("900"));
    if (run.sheet.has("--block") && run.summary.get("violations").asInt() == 0) {
      assertThat(
              run.plan.get(row.get("Cell")).stream()
                  .flatMap(trx -> words(trx, "channel|hopping_list").stream()))
          .as(as)
          .doesNotContain(run.sheet.value("--block").split(",", -1));
    }
  }

  private static void keepsTheLimits(Solved run, List<Map<String, String>> changes)
      throws IOException {
    List<Map<String, String>> counted =
        changes.stream()
            .filter(
                change ->
                    !change.get("old_channel").isEmpty() && !change.get("new_channel").isEmpty())
            .filter(
                change ->
                    differs(change, "channel")
                        || differs(change, "hopping_list")
                        || (change.get("trx").equals("0")
                            && (isReplaced(change, "ncc") || isReplaced(change, "bcc")))
                        || (change.get("trx").equals("1") && isReplaced(change, "hsn")))
            .toList();
    assertThat(counted)
        .hasSize(run.summary.get("changes").asInt())
        .noneMatch(change -> run.sheet.frozen.contains(change.get("cell")));
    if (run.sheet.has("--max-changes")) {
      assertThat(counted)
          .hasSizeLessThanOrEqualTo(Integer.parseInt(run.sheet.value("--max-changes")));
    }
    boolean onlyRetuned = changes.size() == counted.size();
    if (onlyRetuned) {
      assertThat(isWorse(run.summary, run.summary.get("retuning")))
          .as("%s is worse than its start", run.summary)
          .isFalse();
    }
    if (onlyRetuned
        && run.sheet.has("--change-cost")
        && run.plan.values().iterator().next().get(0).size() == 3) {
      for (Map<String, String> change : counted.subList(0, Math.min(3, counted.size()))) {
        String key = "\n" + change.get("cell") + "," + change.get("trx") + ",";
        Path back =
            Files.writeString(
                run.out.resolveSibling("back.csv"),
                Files.readString(run.out.resolve("plan.csv"))
                    .replace(
                        key + change.get("new_channel") + "\n",
                        key + change.get("old_channel") + "\n"));
        assertThat(isWorse(judge(run, back), run.summary))
            .as("%s gains something", change)
            .isTrue();
      }
    }
  }

  private static boolean differs(Map<String, String> change, String what) {
    return !Objects.equals(change.get("old_" + what), change.get("new_" + what));
  }

  private static boolean isReplaced(Map<String, String> change, String what) {
    return differs(change, what)
        && !change.get("old_" + what).isEmpty()
        && !change.get("new_" + what).isEmpty();
  }

  private static boolean isWorse(JsonNode one, JsonNode other) {
    long rules = count(one, "violations") - count(other, "violations");
    long doubts = count(one, "doubts") - count(other, "doubts");
    return rules > 0
        || (rules == 0
            && (doubts > 0
                || (doubts == 0 && one.get("cost").asDouble() > other.get("cost").asDouble())));
  }

  private static long count(JsonNode figures, String name) {
    return figures.get(name).isArray() ? figures.get(name).size() : figures.get(name).asLong();
  }

  private static JsonNode judge(Solved run, Path plan) throws IOException {
    return SheetRuns.json(
        Invocation.judging(
            "evaluate", run.in, plan, "--project", run.out.resolve("project.toml"), "--json"));
  }
}
