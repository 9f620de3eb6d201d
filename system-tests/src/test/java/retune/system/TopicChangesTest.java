package retune.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import retune.protocol.Cluster;
import retune.protocol.Ledger;
import retune.protocol.RunState;
import retune.protocol.Topic;

/** An operator changes the topics under a running coordinator. */
@Tag("slow")
class TopicChangesTest {

  /** Bytes for the 2,500 or so channels of the network, but not for twice as many. */
  private static final int ONE_PLAN = 11_000;

  private static final int USUAL_LIMIT = 1 << 20;
  @TempDir static Path data;
  private static Rig rig;
  private static Admin admin;
  private static Rig.Node coordinator;
  private static Rig.Node worker;

  @BeforeAll
  static void start() throws IOException {
    rig = new Rig(data.resolve("kafka"));
    admin = rig.cluster.admin();
    coordinator = rig.coordinator().ready();
    worker = rig.worker();
    Child.retune("generate", "--cells", 1000, "--out", data.resolve("net")).exits(0);
    rig.retune("upload", data.resolve("net"), "--name", "small").exits(0);
  }

  @AfterAll
  static void stop() {
    admin.close();
    rig.close();
  }

  private static void limit(Topic topic, int bytes) {
    Cluster.await(
        admin
            .incrementalAlterConfigs(
                Map.of(
                    new ConfigResource(ConfigResource.Type.TOPIC, rig.cluster.name(topic)),
                    List.of(
                        new AlterConfigOp(
                            new ConfigEntry("max.message.bytes", Integer.toString(bytes)),
                            AlterConfigOp.OpType.SET))))
            .all());
  }

  @Test
  void addedPartitionsAreRead() throws IOException {
    worker.child().close();
    Cluster.await(
        admin
            .createPartitions(
                Stream.of(Topic.RESULTS, Topic.PRESENCE, Topic.ASSIGNMENTS)
                    .collect(
                        Collectors.toMap(rig.cluster::name, topic -> NewPartitions.increaseTo(60))))
            .all());
    worker = rig.worker();
    rig.start("wider", "'steps':1000");
    rig.ends("wider", RunState.FINISHED);
    assertThat(coordinator.child().out()).contains("gained partitions");
  }

  @ParameterizedTest
  @EnumSource(names = {"STATE", "ASSIGNMENTS", "RESULTS"})
  void aPlanThatKafkaRefusesFailsItsRunAlone(Topic topic) {
    limit(topic, 4000);
    rig.start(topic.name(), "'time':'1h','sync':'500ms'");
    rig.start("behind-" + topic, "'time':'1h'");
    rig.send(Topic.COMMANDS, "{\"type\":\"cancel\",\"runId\":\"behind-" + topic + "\"}");
    assertThat(rig.ends(topic.name(), RunState.FAILED).reason())
        .contains(rig.cluster.name(topic), "max.message.bytes");
    rig.ends("behind-" + topic, RunState.CANCELLED);
    limit(topic, USUAL_LIMIT);
    rig.start("after-" + topic, "'steps':1000");
    rig.ends("after-" + topic, RunState.FINISHED);
  }

  @Test
  void withRoomForOnePlanARunStoresNoMoreAndItsPlanComesBackWhole() {
    limit(Topic.STATE, ONE_PLAN);
    JsonNode summary =
        rig.retune(
                "solve",
                data.resolve("net"),
                "--hopping",
                "baseband",
                "--time",
                "4s",
                "--sync",
                "500ms",
                "--out",
                data.resolve("out"),
                "--run-id",
                "lean",
                "--json")
            .exits(0)
            .json();
    limit(Topic.STATE, USUAL_LIMIT);
    assertThat(rig.ends("lean", RunState.FINISHED).cost())
        .isEqualTo(summary.get("cost").asDouble());
    assertThat(Ledger.readRun(rig.cluster, "lean").runs().get(0).saved().best().hasCodes())
        .isFalse();
    assertThat(Child.read(data.resolve("out/plan.csv")).lines()).first().asString().contains("hsn");
  }
}
