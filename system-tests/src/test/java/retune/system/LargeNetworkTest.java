package retune.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retune.protocol.Ledger;
import retune.protocol.RunState;

/** A synthetic network of 100,000 TRXs, on services with the chart's heaps. */
@Tag("slow")
class LargeNetworkTest {
  @TempDir Path temp;

  @Test
  void aWorkerSaysWhatMemoryItNeedsAndWithThatAllWorkersAreKept() throws IOException {
    Child.retune(
            "generate",
            "--cells",
            41_000,
            "--max-trxs",
            4,
            "--channels",
            40,
            "--out",
            temp.resolve("net"))
        .exits(0);
    try (Rig rig = new Rig(temp.resolve("kafka"))) {
      Rig.Node coordinator = rig.coordinator("-Xmx1433m");
      Rig.Node small = rig.worker("-Xmx230m");
      coordinator.ready();
      rig.retune("upload", temp.resolve("net"), "--name", "small").exits(0);
      rig.start("cramped", "'steps':1000");
      Matcher advice =
          Pattern.compile("-Xmx\\d+m").matcher(rig.ends("cramped", RunState.FAILED).reason());
      assertThat(advice.find()).isTrue();
      small.child().process.destroy();
      small.child().process.onExit().join();
      rig.worker(advice.group()).ready();
      rig.worker(advice.group()).ready();
      Child.until("two workers", () -> Child.parse(coordinator.get("/workers").body()).size() == 2);
      rig.start("roomy", "'steps':60000");
      assertThat(rig.ends("roomy", RunState.FINISHED).violations()).isZero();
      assertThat(Ledger.readRun(rig.cluster, "roomy").runs().get(0).rounds())
          .isNotEmpty()
          .allMatch(round -> round.workers() == 2);
      assertThat(coordinator.metric("retune_stragglers_total")).isZero();
    }
  }
}
