package retune.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retune.input.Setting;
import retune.page.fixtures.PageClient;
import retune.planning.Project;

class CommandLinesTest {
  private static final String GSM =
      "Cell,Site,BCCH,Lat,Lon\nA,1,1,50,10\nB,1,1,50,10\nC,2,5,50.01,10\nD,3,9,50.02,10\n";

  @TempDir Path temp;
  private PageClient page;

  @BeforeEach
  void start() throws IOException {
    page = new PageClient(temp.resolve("data"), new CommandLines(List.of(), false));
  }

  @AfterEach
  void stop() {
    page.close();
  }

  @Test
  void theCommandThatIsShownDoesWhatThePageDid() throws Exception {
    String name = "it's $(mine).csv";
    page.upload("sheet", name, GSM.getBytes(UTF_8));
    page.set("time=0.3s", "pool=1, 5, 9, 13", "max-changes=1", "frozen=A");
    page.edit(Map.of("confirmed", Map.of("separation", List.of("co-site=5"))));
    JsonNode run = page.run();
    assertThat(page.file(run, "changes.csv").lines())
        .hasSize(2)
        .last()
        .asString()
        .matches("B,0,1,(9|13)\\b.*");

    Files.writeString(temp.resolve(name), GSM);
    Files.writeString(temp.resolve("freeze.csv"), page.file(run, "freeze.csv"));
    Files.writeString(temp.resolve("project.toml"), page.file(run, "project.toml"));
    Process shell =
        new ProcessBuilder(
                "bash", "-c", "retune() { printf '%s\\n' \"$@\"; }; " + run.get("command").asText())
            .start();
    Stream<Object> words =
        new String(shell.getInputStream().readAllBytes(), UTF_8)
            .lines()
            .map(word -> word.matches(".*\\.(csv|toml)") ? temp.resolve(word) : word);
    Invocation.of(0, Stream.concat(words, Stream.of("--out", temp.resolve("out"))).toArray());
    assertThat(temp.resolve("out/sheet.csv")).hasContent(page.file(run, "sheet.csv"));
  }

  @Test
  void aCommandForWindowsKeepsTextAsTextAndHidesPasswords() {
    Project project =
        Project.pci(Path.of("stored"))
            .withFile(Setting.NETWORK, Path.of("stored"), "-my plan.xlsx")
            .with(Setting.ONLY, "BSC=A & \"B\"")
            .with(Setting.TAB, "%PATH%")
            .with(Setting.MAX_CHANGES, -1)
            .with(Setting.SAME_SSS, true);
    assertThat(new CommandLines(List.of("--kafka=ssl.key.password=hush"), true).search(project))
        .isEqualTo(
            "retune pci \"./-my plan.xlsx\" --only \"BSC=A & \"\"B\"\"\" --tab \"\"^%\"PATH\"^%\"\""
                + " --same-sss --max-changes=-1 --kafka ssl.key.password=...");
  }
}
