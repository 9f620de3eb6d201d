package retune.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retune.cli.EmbeddedBroker;
import retune.fixtures.Surroundings;
import retune.protocol.Command;

/** The services start as the image and the chart start them, with only the addresses changed. */
@Tag("slow")
class ChartBootTest {
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"retune\""
          + " password=\"%s\"";
  @TempDir Path temp;
  private final List<AutoCloseable> started = new ArrayList<>();
  private int port;

  @BeforeEach
  void choosePort() throws IOException {
    port = EmbeddedBroker.freePort();
  }

  @AfterEach
  void stop() throws Exception {
    Collections.reverse(started);
    for (AutoCloseable one : started) {
      one.close();
    }
  }

  @Test
  void onAFirstInstallBeforeTheBundledBrokersNameResolves() throws IOException {
    Path hosts = Files.writeString(temp.resolve("hosts"), "127.0.0.1 localhost\n");
    String options =
        "{javaOptions: '-Djdk.net.hosts.file=" + hosts + " -Dsun.net.inetaddr.negative.ttl=0'}";
    Chart chart = Chart.render("coordinator: " + options + "\nworker: " + options);
    Pods pods = pods("kafka.invalid");
    List<Rig.Node> nodes =
        List.of(pods.start(chart, "coordinator", ""), pods.start(chart, "worker", ""));
    for (Rig.Node node : nodes) {
      Child.until(
          "the wait",
          () ->
              node.child().out().contains("Waiting for Kafka")
                  && node.get("/q/health/live").statusCode() == 200);
      assertThat(node.get("/q/health/ready").statusCode()).isEqualTo(503);
    }
    Files.writeString(hosts, "127.0.0.1 localhost kafka.invalid\n");
    Properties rendered = new Properties();
    rendered.load(
        new StringReader(
            chart
                .find("ConfigMap", "kafka")
                .at("/data/server.properties")
                .asText()
                .replaceAll("://[^,:]*:9092", "://127.0.0.1:" + port)
                .replace(":9093", ":" + EmbeddedBroker.freePort())
                .replace(":9094", ":" + EmbeddedBroker.freePort())
                .replace("/var/lib/kafka", temp.toString())));
    assertThat(chart.container("worker").toString())
        .contains("plan-retune-kafka-0.plan-retune-kafka.radio.svc:9092");
    started.add(
        Broker.embedded(
            rendered.stringPropertyNames().stream()
                .collect(Collectors.toMap(key -> key, rendered::getProperty))));
    nodes.forEach(Rig.Node::ready);
    assertThat(solve().exits(0).json().get("rounds")).isNotEmpty();
  }

  @Test
  void withSaslOverTlsFromSecrets() throws IOException {
    Path keytool = Path.of(System.getProperty("java.home"), "bin/keytool");
    Path store = temp.resolve("broker.p12");
    Path ca = Files.createDirectories(temp.resolve("etc/kafka-ca")).resolve("ca.crt");
    Child.start(
            keytool,
            "-genkeypair",
            "-keyalg",
            "EC",
            "-dname",
            "CN=broker",
            "-ext",
            "san=ip:127.0.0.1",
            "-keystore",
            store,
            "-storepass",
            "only-a-test")
        .exits(0);
    Child.start(
            keytool,
            "-exportcert",
            "-rfc",
            "-keystore",
            store,
            "-storepass",
            "only-a-test",
            "-file",
            ca)
        .exits(0);
    Map<String, String> settings = EmbeddedBroker.onLoopback(temp.resolve("kafka"), port);
    settings.putAll(
        Map.of(
            "listener.security.protocol.map",
            "CLIENTS:SASL_SSL,CONTROLLER:PLAINTEXT",
            "sasl.enabled.mechanisms",
            "PLAIN",
            "sasl.mechanism.inter.broker.protocol",
            "PLAIN",
            "listener.name.clients.plain.sasl.jaas.config",
            LOGIN.formatted("right") + " user_retune=\"right\";",
            "ssl.keystore.location",
            store.toString(),
            "ssl.keystore.password",
            "only-a-test",
            "ssl.truststore.type",
            "PEM",
            "ssl.truststore.location",
            ca.toString()));
    started.add(Broker.embedded(settings));
    boot(
        Chart.render(
            "kafka: {external: {bootstrapServers: 'k:1', securityProtocol: SASL_SSL, saslMechanism:"
                + " PLAIN, saslSecret: login, caSecret: ca}}\n"
                + "topics: {prefix: team., assignmentPartitions: 2}"));
    Path client =
        Files.writeString(
            temp.resolve("client.properties"),
            "security.protocol=SASL_SSL\n"
                + "sasl.mechanism=PLAIN\n"
                + "ssl.truststore.type=PEM\n"
                + "ssl.truststore.location="
                + ca);
    assertThat(
            solve(
                    "--topic-prefix",
                    "team.",
                    "--kafka-config",
                    client,
                    "--kafka",
                    "sasl.jaas.config=" + LOGIN.formatted("right") + ";")
                .exits(0)
                .json()
                .get("rounds"))
        .isNotEmpty();
    assertThat(
            solve(
                    "--topic-prefix",
                    "team.",
                    "--kafka-config",
                    client,
                    "--kafka",
                    "sasl.jaas.config=" + LOGIN.formatted("wrong") + ";")
                .exits(3)
                .err())
        .contains("Authentication failed")
        .doesNotContain("\tat ");
  }

  private Child solve(Object... more) {
    return Child.retune(
        Stream.concat(
                Stream.of(
                    "solve",
                    "instances/small",
                    "--steps",
                    200_000,
                    "--json",
                    "--out",
                    temp.resolve("out"),
                    "--bootstrap",
                    "127.0.0.1:" + port),
                Arrays.stream(more))
            .toArray());
  }

  private Pods pods(String host) {
    Pods pods = new Pods(temp, host + ":" + port);
    started.add(pods);
    return pods;
  }

  private void boot(Chart chart) throws IOException {
    pods("127.0.0.1").boot(chart, LOGIN.formatted("right") + ";");
  }

  @Test
  void withEveryExampleOfTheValuesAndEverySettingOfTheDocs() throws IOException {
    started.add(Broker.embedded(EmbeddedBroker.onLoopback(temp.resolve("kafka"), port)));
    ObjectNode values =
        (ObjectNode) Chart.YAML.readTree(Chart.FOLDER.resolve("values-small.yaml").toFile());
    String defaults = Child.read(Chart.FOLDER.resolve("values.yaml"));
    List<String> examples =
        Pattern.compile("such as (.*?)(?:\\.$|;)", Pattern.MULTILINE)
            .matcher(defaults)
            .results()
            .map(example -> example.group(1))
            .toList();
    assertThat(examples).as("a new example needs its place here").hasSize(2);
    values.withObject("/coordinator").put("runRetention", examples.get(0));
    values.withObject("/kafka").set("config", Chart.YAML.readTree(examples.get(1)));
    for (String service : List.of("coordinator", "worker")) {
      List<String> settings =
          Pattern.compile(
                  "(?m)^\\| `(retune\\.[\\w-]+)` \\| (?:both|"
                      + service
                      + ") \\| (?:`(.+?)`|(\\d+)) \\|")
              .matcher(Child.read(Surroundings.ROOT.resolve("docs/cluster.md")))
              .results()
              .map(
                  row ->
                      "-D"
                          + row.group(1)
                          + "="
                          + Objects.requireNonNullElse(row.group(2), row.group(3)))
              .toList();
      assertThat(settings).hasSizeGreaterThan(1);
      values.withObject("/" + service).put("javaOptions", String.join(" ", settings));
    }
    boot(Chart.render(values.toString()));
    assertThat(solve().exits(0).json().get("rounds")).isNotEmpty();
    assertThat(
            Pattern.compile("echo '(.*?)'")
                .matcher(Child.read(Surroundings.ROOT.resolve("docs/cluster.md")))
                .results()
                .map(example -> Command.parse(example.group(1).getBytes(UTF_8), 0)))
        .hasSize(3)
        .noneMatch(Command.Invalid.class::isInstance);
  }
}
