package retune.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retune.protocol.RunState;
import retune.protocol.RunStatus;

/** Real processes are killed, frozen and restarted in the middle of a run. */
@Tag("slow")
class CrashTest {
  @TempDir static Path data;
  private static Rig rig;
  private static Rig.Node coordinator;
  private static final Deque<Rig.Node> WORKERS = new ArrayDeque<>();

  @BeforeAll
  static void start() throws IOException {
    rig = new Rig(data);
    coordinator = rig.coordinator().ready();
    rig.retune("upload", "instances/small", "--name", "small").exits(0);
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  private static void workers(int count) throws IOException {
    while (WORKERS.size() > count) {
      WORKERS.removeLast().child().close();
    }
    while (WORKERS.size() < count) {
      WORKERS.add(rig.worker());
    }
    WORKERS.forEach(Rig.Node::ready);
    Child.until(
        count + " workers", () -> Child.parse(coordinator.get("/workers").body()).size() == count);
  }

  private static void underWay(String id) throws IOException {
    workers(2);
    rig.start(id, "'time':'5s','sync':'500ms'");
    rig.await(id, status -> status.cost() != null);
  }

  @Test
  void aWorkerIsKilled() throws IOException {
    underWay("killed");
    WORKERS.removeFirst().child().close();
    rig.ends("killed", RunState.FINISHED);
    assertThat(coordinator.metric("retune_stragglers_total")).isPositive();
  }

  @Test
  void aWorkerIsFrozenPastItsDeadline() throws IOException {
    workers(2);
    rig.start("frozen", "'time':'8s','sync':'500ms'");
    int round = rig.await("frozen", status -> status.cost() != null).round();
    WORKERS.getFirst().child().signal("STOP");
    rig.await("frozen", status -> status.round() > round && status.workers() == 1);
    WORKERS.getFirst().child().signal("CONT");
    rig.ends("frozen", RunState.FINISHED);
    Child.until(
        "its late result", () -> coordinator.metric("retune_results_total{outcome=\"late\"}") > 0);
    workers(2);
  }

  @Test
  void theCoordinatorIsKilledAndACommandWaitsForIt() throws IOException {
    underWay("orphan");
    coordinator.child().close();
    rig.start("meanwhile", "'time':'1s'");
    coordinator = rig.coordinator().ready();
    rig.ends("orphan", RunState.FINISHED);
    rig.ends("meanwhile", RunState.FINISHED);
  }

  @Test
  void aSecondCoordinatorFencesTheFirst() throws IOException {
    workers(2);
    rig.start("rival", "'time':'12s','sync':'500ms'");
    rig.await("rival", status -> status.cost() != null);
    Rig.Node first = coordinator;
    coordinator = rig.coordinator().ready();
    rig.start("second", "'time':'1s'");
    first.child().exits(3);
    rig.ends("rival", RunState.FINISHED);
    rig.ends("second", RunState.FINISHED);
  }

  @Test
  void theBrokerRestarts() throws IOException {
    underWay("outage");
    rig.broker.restart(
        () ->
            assertThat(List.of(coordinator, WORKERS.getFirst()))
                .allMatch(node -> node.get("/q/health/live").statusCode() == 200));
    rig.ends("outage", RunState.FINISHED);
  }

  @Test
  void aWorkerHandsInOnSigtermThenTheRunWaitsForNewOnes() throws IOException {
    workers(1);
    rig.start("relay", "'time':'1h','sync':'5m','strategy':'paper'");
    rig.await("relay", status -> status.round() == 1);
    Child.until("the search", () -> WORKERS.getFirst().metric("retune_worker_busy") == 1);
    WORKERS.removeFirst().child().signal("TERM");
    RunStatus waiting = rig.await("relay", status -> status.reason() != null);
    assertThat(waiting.reason()).contains("waiting for workers");
    assertThat(waiting.cost()).isNotNull();
    workers(1);
    rig.await("relay", status -> status.round() == 2);
    rig.retune("cancel", "relay").exits(0);
    rig.ends("relay", RunState.CANCELLED);
  }

  @Test
  void aWorkerJoins() throws IOException {
    workers(1);
    rig.start("growing", "'time':'1h','sync':'500ms'");
    rig.await("growing", status -> status.cost() != null);
    workers(2);
    int round = rig.await("growing", status -> status.workers() == 2).round();
    rig.await("growing", status -> status.round() > round + 1 && status.workers() == 2);
    rig.retune("cancel", "growing").exits(0);
    rig.ends("growing", RunState.CANCELLED);
  }
}
