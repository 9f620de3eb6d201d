package retune.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retune.cli.EmbeddedBroker;
import retune.fixtures.Surroundings;

/** Retune as users get it: the archive, and a fresh clone, each under a path with a space. */
@Tag("slow")
class DeliveryTest {
  @TempDir Path temp;
  private int kafkaPort;
  private int httpPort;
  private Path home;
  private Path launcher;

  @BeforeEach
  void place() throws IOException {
    home = Files.createDirectory(temp.resolve("my tools"));
    kafkaPort = EmbeddedBroker.freePort();
    httpPort = EmbeddedBroker.freePort();
  }

  private Child retune(Object... arguments) {
    return new Child(
        temp, Map.of(), Stream.concat(Stream.of(launcher), Arrays.stream(arguments)).toList());
  }

  private Child cluster() {
    Child cluster =
        retune(
            "cluster",
            "--workers",
            1,
            "--data",
            "kept data",
            "--kafka-port",
            kafkaPort,
            "--http-port",
            httpPort);
    for (int minutes = 0; minutes < 3 && !cluster.out().startsWith("ready"); minutes++) {
      try {
        Child.until("ready", () -> cluster.out().startsWith("ready") || !cluster.process.isAlive());
      } catch (org.awaitility.core.ConditionTimeoutException e) {
        // A fresh clone builds first.
      }
    }
    assertThat(cluster.out()).as(cluster.err()).startsWith("ready");
    return cluster;
  }

  private Child solve(Object... more) {
    return retune(
        Stream.concat(
                Stream.of("solve", home.resolve("instances/small"), "--json"), Arrays.stream(more))
            .toArray());
  }

  @Test
  void theArchiveSolvesAndItsClusterResumesAfterAStop() {
    Child.start(
            "bash",
            "-c",
            "tar -xzf dist/target/retune-$1.tar.gz --strip-components=1 -C \"$0\"",
            home,
            System.getProperty("retune.version"))
        .exits(0);
    launcher = home.resolve("bin/retune");
    assertThat(solve("--steps", 200_000).exits(0).json().get("cost").asDouble()).isPositive();
    String bootstrap = "127.0.0.1:" + kafkaPort;
    double recorded;
    try (Child cluster = cluster()) {
      assertThat(retune("cluster", "--data", "other", "--kafka-port", kafkaPort).exits(3).err())
          .contains("port " + kafkaPort + " is in use");
      solve("--time", "10s", "--bootstrap", bootstrap, "--run-id", "kept", "--detach").exits(0);
      Child.until("a plan", () -> status().get("cost").isNumber());
      recorded = status().get("cost").asDouble();
      List<ProcessHandle> services = cluster.process.descendants().toList();
      cluster.process.destroy();
      cluster.exits(0);
      assertThat(services).hasSize(2).noneMatch(ProcessHandle::isAlive);
    }
    try (Child cluster = cluster()) {
      Child.until("the end", () -> status().get("state").asText().equals("finished"));
      assertThat(
              retune("fetch", "kept", "--json", "--bootstrap", bootstrap)
                  .exits(0)
                  .json()
                  .get("cost")
                  .asDouble())
          .isLessThanOrEqualTo(recorded);
      for (int crash = 1; crash <= 2; crash++) {
        String said = "coordinator crashed and was started again (" + crash;
        cluster
            .process
            .children()
            .filter(child -> child.info().commandLine().orElse("").contains("coordinator"))
            .forEach(ProcessHandle::destroyForcibly);
        Child.until(said, () -> cluster.err().contains(said));
      }
      List<ProcessHandle> services = cluster.process.descendants().toList();
      cluster.process.destroyForcibly();
      // An orphan may stay a zombie, which has no command line.
      Child.until(
          "the services to follow",
          () -> services.stream().allMatch(p -> !p.isAlive() || p.info().commandLine().isEmpty()));
    }
  }

  private JsonNode status() {
    return Child.parse(Rig.get(httpPort, "/runs/kept").body());
  }

  @Test
  void aFreshCloneBuildsItselfSolvesAndRunsACluster() {
    Surroundings.need(
        Files.exists(Surroundings.ROOT.resolve(".git")), "this is not a git checkout");
    Child.start(Surroundings.program("git"), "clone", "-q", Surroundings.ROOT, home).exits(0);
    launcher = home.resolve("retune");
    assertThat(solve("--steps", 200_000).exits(0).err()).contains("building");
    assertThat(retune("--version").exits(0).err()).isEmpty();
    try (Child cluster = cluster()) {
      assertThat(
              solve("--steps", 200_000, "--bootstrap", "127.0.0.1:" + kafkaPort)
                  .exits(0)
                  .json()
                  .get("rounds"))
          .isNotEmpty();
      cluster.process.destroy();
      cluster.exits(0);
    }
  }
}
