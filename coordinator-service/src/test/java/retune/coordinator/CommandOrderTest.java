package retune.coordinator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CommandOrderTest {
  /** A channel that is rewound at random, while a random number of records are on their way. */
  @Test
  void eachCommandIsServedInTurnHoweverTheChannelIsRewound() {
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed);
      CommandOrder order = new CommandOrder();
      Deque<Long> underWay = new ArrayDeque<>();
      long position = 0;
      long next = 0;
      while (next < 40) {
        while (underWay.isEmpty() || random.nextInt(3) == 0) {
          underWay.add(position++);
        }
        long offset = underWay.remove();
        boolean admitted = order.admits(offset);
        assertThat(admitted && offset > next)
            .as("seed %d: %d overtakes %d", seed, offset, next)
            .isFalse();
        // A failure may come before the command's transaction or after it.
        boolean fails = random.nextInt(8) == 0;
        if (admitted && offset == next && (!fails || random.nextBoolean())) {
          next++;
        }
        if (fails) {
          order.rewind(next);
          position = next;
        }
      }
    }
  }
}
