package retune.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.utils.SecurityUtils;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import retune.cli.EmbeddedBroker;
import retune.fixtures.Surroundings;
import retune.protocol.Cluster;

/** A broker with logins, a topic policy, and exactly the rights that the manual lists. */
@Tag("slow")
class ManagedKafkaTest {
  private static final String PASSWORD = "pa$$w${o}rd";
  private static final String ALLOWED_URLS = "org.apache.kafka.sasl.oauthbearer.allowed.urls";
  private static final String SECURITY = "org.apache.kafka.common.security.";
  private static final List<String> USERS = List.of("Coordinator", "Worker", "User");
  @TempDir static Path data;
  @TempDir Path temp;
  private static TokenServer tokens;
  private static Broker broker;
  private static Admin admin;
  private static String bootstrap;

  @BeforeAll
  static void start() throws IOException, GeneralSecurityException {
    tokens = new TokenServer();
    System.setProperty(ALLOWED_URLS, tokens.url("/keys"));
    int port = EmbeddedBroker.freePort();
    bootstrap = "127.0.0.1:" + port;
    String inside = "127.0.0.1:" + EmbeddedBroker.freePort();
    Map<String, String> settings = EmbeddedBroker.onLoopback(data, port);
    settings.merge("listeners", ",INSIDE://" + inside, String::concat);
    settings.putAll(
        Map.of(
            "listener.security.protocol.map",
            "CLIENTS:SASL_PLAINTEXT,INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT",
            "inter.broker.listener.name",
            "INSIDE",
            "authorizer.class.name",
            "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
            "super.users",
            "User:ANONYMOUS",
            "create.topic.policy.class.name",
            ManagedPolicy.class.getName(),
            "alter.config.policy.class.name",
            ManagedPolicy.class.getName(),
            "sasl.enabled.mechanisms",
            String.join(",", offered()),
            "sasl.oauthbearer.jwks.endpoint.url",
            tokens.url("/keys"),
            "sasl.oauthbearer.expected.audience",
            "kafka",
            "listener.name.clients.oauthbearer.sasl.server.callback.handler.class",
            SECURITY + "oauthbearer.OAuthBearerValidatorCallbackHandler"));
    String users =
        USERS.stream()
            .map(user -> " user_%s=\"%s\"".formatted(user, PASSWORD))
            .collect(Collectors.joining());
    offered()
        .forEach(
            mechanism ->
                settings.put(
                    "listener.name.clients."
                        + mechanism.toLowerCase(Locale.ROOT)
                        + ".sasl.jaas.config",
                    module(mechanism) + (mechanism.equals("PLAIN") ? users : "") + ";"));
    broker = Broker.embedded(settings);
    admin = Admin.create(Map.of("bootstrap.servers", inside));
    for (String user : USERS) {
      for (ScramMechanism mechanism :
          List.of(ScramMechanism.SCRAM_SHA_256, ScramMechanism.SCRAM_SHA_512)) {
        Cluster.await(
            admin
                .alterUserScramCredentials(
                    List.of(
                        new UserScramCredentialUpsertion(
                            user, new ScramCredentialInfo(mechanism, 4096), PASSWORD)))
                .all());
      }
    }
  }

  @AfterAll
  static void stop() {
    admin.close();
    broker.close();
    tokens.close();
    System.clearProperty(ALLOWED_URLS);
  }

  /** The mechanisms that values.yaml names. */
  static List<String> offered() {
    return Pattern.compile("# (.*)\\.\\s+saslMechanism")
        .matcher(Child.read(Chart.FOLDER.resolve("values.yaml")))
        .results()
        .flatMap(comment -> Stream.of(comment.group(1).split(", | or ", -1)))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("offered")
  void everyOfferedMechanismLogsInAndRefusedSettingsAreLeftOut(String mechanism)
      throws IOException {
    grant(mechanism);
    try (Pods pods = new Pods(temp, bootstrap)) {
      Rig.Node worker = pods.start(chart(mechanism), "worker", login(mechanism, "Worker"));
      Rig.Node coordinator =
          pods.start(chart(mechanism), "coordinator", login(mechanism, "Coordinator")).ready();
      worker.ready();
      solve(mechanism, mechanism);
      assertThat(coordinator.child().out()).contains("goes without segment.bytes");
      assertThat(setting(mechanism, "state", "cleanup.policy")).isEqualTo("compact");
      assertThat(Long.parseLong(setting(mechanism, "results", "retention.bytes")))
          .isBetween(1L << 20, 512L << 20);
      if (mechanism.equals("PLAIN")) {
        restartAndLoseARight(pods, coordinator);
      }
    }
  }

  private void restartAndLoseARight(Pods pods, Rig.Node first) throws IOException {
    first.child().close();
    Rig.Node second =
        pods.start(chart("PLAIN"), "coordinator", login("PLAIN", "Coordinator")).ready();
    solve("PLAIN", "second");
    user("PLAIN", "delete", "PLAIN").exits(0);
    assertThat(second.child().out()).doesNotContain("Cannot check", "Waiting for Kafka");
    AclBinding denial =
        right(
            "Coordinator",
            new ResourcePattern(ResourceType.TOPIC, "plain.commands", PatternType.LITERAL),
            AclOperation.READ,
            AclPermissionType.DENY);
    Cluster.await(admin.createAcls(List.of(denial)).all());
    Child.until(
        "the refusal", () -> second.get("/q/health/ready").body().contains("plain.commands"));
    Awaitility.await()
        .during(Duration.ofSeconds(5))
        .until(
            () ->
                second.metric("retune_coordinator_serving") == 0
                    && second.get("/q/health/ready").statusCode() == 503);
    Cluster.await(admin.deleteAcls(List.of(denial.toFilter())).all());
    second.ready();
  }

  private static void grant(String mechanism) {
    List<AclBinding> rights = new ArrayList<>();
    Pattern.compile(
            "(?m)^\\| (Coordinator|Worker|User) \\| (Topics|Transactional id) (.*) \\| (.*) \\|$")
        .matcher(Child.read(Surroundings.ROOT.resolve("docs/operations.md")))
        .results()
        .forEach(
            row -> {
              ResourceType type =
                  row.group(2).equals("Topics")
                      ? ResourceType.TOPIC
                      : ResourceType.TRANSACTIONAL_ID;
              List<ResourcePattern> named =
                  Pattern.compile("`(.+?)`")
                      .matcher(row.group(3))
                      .results()
                      .map(
                          name ->
                              new ResourcePattern(
                                  type, prefix(mechanism) + name.group(1), PatternType.LITERAL))
                      .toList();
              for (ResourcePattern resource :
                  named.isEmpty()
                      ? List.of(new ResourcePattern(type, prefix(mechanism), PatternType.PREFIXED))
                      : named) {
                Stream.of(row.group(4).split(", ", -1))
                    .forEach(
                        operation ->
                            rights.add(
                                right(
                                    row.group(1),
                                    resource,
                                    SecurityUtils.operation(operation),
                                    AclPermissionType.ALLOW)));
              }
            });
    assertThat(rights).isNotEmpty();
    Cluster.await(admin.createAcls(rights).all());
  }

  private static AclBinding right(
      String user, ResourcePattern resource, AclOperation operation, AclPermissionType type) {
    return new AclBinding(resource, new AccessControlEntry("User:" + user, "*", operation, type));
  }

  private static String setting(String mechanism, String topic, String name) {
    ConfigResource resource =
        new ConfigResource(ConfigResource.Type.TOPIC, prefix(mechanism) + topic);
    Config config = Cluster.await(admin.describeConfigs(List.of(resource)).all()).get(resource);
    return config.get(name).value();
  }

  private static Chart chart(String mechanism) throws IOException {
    return Chart.render(
        """
        coordinator: {javaOptions: '-XX:TieredStopAtLevel=1'}
        topics: {prefix: %s, assignmentPartitions: 2}
        kafka:
          external: {bootstrapServers: 'k:1', securityProtocol: SASL_PLAINTEXT, saslMechanism: %s, saslSecret: login}
          config: {%s}
        """
            .formatted(
                prefix(mechanism),
                mechanism,
                mechanism.equals("OAUTHBEARER")
                    ? "sasl.oauthbearer.token.endpoint.url: '" + tokens.url("/token") + "'"
                    : ""));
  }

  private void solve(String mechanism, String id) throws IOException {
    assertThat(
            user(
                    mechanism,
                    "solve",
                    "instances/small",
                    "--steps",
                    20_000,
                    "--run-id",
                    id,
                    "--json",
                    "--out",
                    temp.resolve("out"))
                .exits(0)
                .json()
                .get("rounds"))
        .isNotEmpty();
  }

  private Child user(String mechanism, Object... arguments) throws IOException {
    Path client =
        Files.writeString(
            temp.resolve("client.properties"),
            "security.protocol=SASL_PLAINTEXT\nsasl.mechanism="
                + mechanism
                + "\nsasl.jaas.config="
                + login(mechanism, "User")
                + (mechanism.equals("OAUTHBEARER")
                    ? "\nsasl.oauthbearer.token.endpoint.url=" + tokens.url("/token")
                    : ""));
    return Child.retune(
        Stream.concat(
                Stream.of(arguments),
                Stream.of(
                    "--bootstrap",
                    bootstrap,
                    "--topic-prefix",
                    prefix(mechanism),
                    "--kafka-config",
                    client))
            .toArray());
  }

  private static String prefix(String mechanism) {
    return mechanism.toLowerCase(Locale.ROOT) + ".";
  }

  private static String login(String mechanism, String user) {
    return module(mechanism)
        + (mechanism.equals("OAUTHBEARER")
            ? " clientId=\"%s\" clientSecret=\"%s\";".formatted(user, PASSWORD)
            : " username=\"%s\" password=\"%s\";".formatted(user, PASSWORD));
  }

  private static String module(String mechanism) {
    return SECURITY
        + switch (mechanism) {
          case "PLAIN" -> "plain.PlainLoginModule";
          case "OAUTHBEARER" -> "oauthbearer.OAuthBearerLoginModule";
          default -> "scram.ScramLoginModule";
        }
        + " required";
  }
}
