package retune.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retune.cli.EmbeddedBroker;
import retune.fixtures.Surroundings;
import retune.protocol.Topic;

/** A real Prometheus scrapes a live run, and answers every query of the dashboards and alerts. */
@Tag("slow")
class MonitoringTest {
  private static final Path ALERTS = Surroundings.ROOT.resolve("deploy/prometheus/alerts.yaml");
  @TempDir Path temp;
  private int port;

  @Test
  void theAlertsPassTheirUnitTests() {
    assertThat(
            Child.start(
                    Surroundings.program("promtool"),
                    "test",
                    "rules",
                    "deploy/prometheus/alerts-test.yaml")
                .exits(0)
                .out())
        .contains("SUCCESS");
    Child.start(
            Surroundings.program("promtool"), "check", "config", "deploy/prometheus/prometheus.yml")
        .exits(0);
  }

  private JsonNode query(String expression) {
    String filled = expression.replace("$run", "watched").replace("$__rate_interval", "20s");
    JsonNode answer =
        Child.parse(
            Rig.get(port, "/api/v1/query?query=" + URLEncoder.encode(filled, UTF_8)).body());
    assertThat(answer.get("status").asText()).as("%s: %s", expression, answer).isEqualTo("success");
    return answer.at("/data/result");
  }

  private boolean hasData(String expression) {
    return query(expression).findValues("value").stream()
        .anyMatch(value -> !value.get(1).asText().equals("NaN"));
  }

  @Test
  void everyPanelHasDataDuringARun() throws IOException {
    String program = Surroundings.program("prometheus");
    port = EmbeddedBroker.freePort();
    try (Rig rig = new Rig(temp.resolve("kafka"))) {
      Rig.Node coordinator = rig.coordinator("-Dretune.metrics-retention=2s");
      Rig.Node worker = rig.worker();
      Path config =
          Files.writeString(
              temp.resolve("prometheus.yml"),
              """
              global: {scrape_interval: 1s, evaluation_interval: 1s}
              rule_files: ['%s']
              scrape_configs:
                - {job_name: retune-coordinator, metrics_path: /q/metrics, static_configs: [{targets: ['127.0.0.1:%d']}]}
                - {job_name: retune-worker, metrics_path: /q/metrics, static_configs: [{targets: ['127.0.0.1:%d']}]}
              """
                  .formatted(ALERTS, coordinator.port(), worker.port()));
      try (Child prometheus =
          Child.start(
              program,
              "--config.file=" + config,
              "--storage.tsdb.path=" + temp.resolve("tsdb"),
              "--web.listen-address=127.0.0.1:" + port)) {
        coordinator.ready();
        rig.retune("upload", "instances/small", "--name", "small").exits(0);
        rig.start("watched", "'time':'1h','sync':'1s','strategy':'paper'");
        Child.until("a scrape", () -> hasData("retune_heuristic_workers"));
        checkDashboards();
        checkAlerts(rig);
        assertThat(prometheus.process.isAlive()).isTrue();
      }
      assertThat(worker.get("/q/metrics").body().lines().filter(line -> !line.startsWith("#")))
          .hasSizeBetween(10, 79);
      rig.retune("cancel", "watched").exits(0);
      Child.until(
          "the run's series to go",
          () -> !coordinator.get("/q/metrics").body().contains("watched"));
    }
  }

  private void checkDashboards() {
    for (String name : List.of("run", "cluster")) {
      JsonNode dashboard =
          Child.parse(
              Child.read(Surroundings.ROOT.resolve("grafana/dashboards/" + name + ".json")));
      assertThat(dashboard.get("panels"))
          .hasSizeGreaterThan(10)
          .allSatisfy(
              panel -> {
                assertThat(List.of("/title", "/description", "/fieldConfig/defaults/unit"))
                    .noneMatch(path -> panel.at(path).asText().isEmpty());
                assertThat(panel.at("/datasource/uid").asText()).isEqualTo("${datasource}");
                assertThat(panel.findValuesAsText("expr")).isNotEmpty();
                assertThat(panel.at("/targets/0/instant").asBoolean())
                    .as("a tile shows the present")
                    .isEqualTo(panel.get("type").asText().equals("stat"));
              });
      dashboard
          .findValuesAsText("expr")
          .forEach(expression -> Child.until(expression, () -> hasData(expression)));
    }
    assertThat(query("retune_run_active").findValuesAsText("run")).containsExactly("watched");
  }

  private void checkAlerts(Rig rig) throws IOException {
    for (String expression : Chart.YAML.readTree(ALERTS.toFile()).findValuesAsText("expr")) {
      assertThat(query(expression)).as("a healthy cluster: " + expression).isEmpty();
      assertThat(Pattern.compile("retune_\\w+\\{[^}]*}").matcher(expression).results())
          .isNotEmpty()
          .allMatch(series -> hasData(series.group()));
    }
    rig.send(Topic.RESULTS, "junk");
    Child.until(
        "the alert",
        () -> hasData("ALERTS{alertname='RetuneResultsRejected',alertstate='firing'}"));
  }
}
