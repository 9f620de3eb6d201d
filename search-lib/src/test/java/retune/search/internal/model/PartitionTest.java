package retune.search.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import retune.network.Network;
import retune.network.Retuning;
import retune.synthetic.Generator;

class PartitionTest {
  @Test
  void noRuleJoinsGroupsThatTwoWorkersMove() {
    Network network = Generator.generate(900, 40, 4, 1);
    Model model = new Model(network, Retuning.none(network));
    Partition partition = new Partition(model, 3, 7);
    Scope active =
        Scope.of(
            model,
            IntStream.range(0, 3).flatMap(part -> Arrays.stream(partition.active(part))).toArray());
    assertThat(active.size()).isGreaterThan(model.movable().length * 2 / 3);
    for (int g : model.movable()) {
      for (int e = model.graph().first(g); active.has(g) && e < model.graph().rulesEnd(g); e++) {
        if (model.graph().gap(e) > 0 && active.has(model.graph().to(e))) {
          assertThat(partition.partOf(model.graph().to(e))).isEqualTo(partition.partOf(g));
        }
      }
    }
  }
}
