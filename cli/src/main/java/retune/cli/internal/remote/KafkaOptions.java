package retune.cli.internal.remote;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import retune.cli.internal.console.Console;
import retune.network.InputException;
import retune.planning.ClusterRunner;
import retune.protocol.Cluster;
import retune.protocol.Topic;

/** How to reach a cluster. */
public final class KafkaOptions {
  private static final String SERVERS = "bootstrap.servers";

  @Option(
      names = "--bootstrap",
      paramLabel = "HOST:PORT",
      description = "The cluster's Kafka brokers.")
  @Nullable String bootstrap;

  @Option(
      names = "--topic-prefix",
      paramLabel = "PREFIX",
      description = "The start of each topic's name (default: ${DEFAULT-VALUE}).")
  String prefix = Topic.DEFAULT_PREFIX;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "A properties file of Kafka client settings.")
  @Nullable Path file;

  @Option(
      names = "--kafka",
      paramLabel = "KEY=VALUE",
      description = "One Kafka client setting; may be repeated.")
  Map<String, String> settings = new LinkedHashMap<>();

  public boolean given() {
    return bootstrap != null || file != null || !settings.isEmpty();
  }

  /** The options that were given, each as NAME=VALUE, for another command to take. */
  public List<String> arguments() {
    List<String> given = new ArrayList<>();
    if (bootstrap != null) {
      given.add("--bootstrap=" + bootstrap);
    }
    if (file != null) {
      given.add("--kafka-config=" + file);
    }
    settings.forEach((key, value) -> given.add("--kafka=" + key + "=" + value));
    if (given() && !prefix.equals(Topic.DEFAULT_PREFIX)) {
      given.add("--topic-prefix=" + prefix);
    }
    return given;
  }

  /** Throws if no broker can be reached. */
  public ClusterRunner runner(Console console) {
    return new ClusterRunner(cluster(console));
  }

  /** Throws if no broker can be reached. */
  public Cluster cluster(Console console) {
    Map<String, String> all = new HashMap<>();
    if (file != null) {
      all.putAll(read(file));
    }
    all.putAll(settings);
    if (bootstrap != null) {
      all.put(SERVERS, bootstrap);
    }
    if (!all.getOrDefault(SERVERS, "").matches("(?s).+:\\d{1,5}\\s*")) {
      throw new InputException("name the cluster's broker with --bootstrap HOST:PORT");
    }
    if (!prefix.matches("[A-Za-z0-9._-]{0,200}")) {
      throw new InputException(
          "the topic prefix is not valid; use letters, digits, dots, dashes and underscores");
    }
    BrokerProbe.require(all.getOrDefault(SERVERS, ""));
    return new Cluster(all, prefix, stray -> console.warn(stray.toString()));
  }

  private static Map<String, String> read(Path file) {
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(Files.readString(file).replaceFirst("^\uFEFF", "")));
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(
          file + ": cannot be read as a properties file in UTF-8; check the path and the content");
    }
    return properties.stringPropertyNames().stream()
        .collect(Collectors.toMap(key -> key, properties::getProperty));
  }
}
