package retune.search.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CoolingsTest {
  /** The stretches of a run whose rounds each overrun by up to {@code lag} of their length. */
  private static List<Coolings.Stretch> stretches(int rounds, double lag, Random random) {
    List<Coolings.Stretch> stretches = new ArrayList<>();
    double nominal = 1.0 / rounds;
    double previous = 0;
    double from = 0;
    for (int round = 1; from < 1 - nominal / 4; round++) {
      new Coolings(1, 0, false)
          .stretch(new Policy.Period(round, previous, from, Math.min(1, from + nominal), nominal))
          .ifPresent(stretches::add);
      previous = from;
      from += nominal * (1 + lag * random.nextDouble());
    }
    return stretches;
  }

  @Test
  void fortyRoundsHoldCoolingsOfOneFourAndThirtyFive() {
    List<Coolings.Stretch> stretches = stretches(40, 0, new Random(0));
    assertThat(stretches).hasSize(40);
    assertThat(IntStream.range(0, 40).filter(i -> stretches.get(i).from() == 0))
        .containsExactly(0, 1, 5);
    assertThat(IntStream.range(0, 40).filter(i -> stretches.get(i).to() == 1))
        .containsExactly(0, 4, 39);
  }

  @Test
  void aCoolingOnlyFallsWhateverTheRoundsAndTheirDelays() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      int rounds = 1 + random.nextInt(trial % 2 == 0 ? 12 : 3000);
      List<Coolings.Stretch> stretches = stretches(rounds, 0.3 * random.nextInt(3), random);
      assertThat(stretches.get(0).from()).isZero();
      assertThat(stretches)
          .as("%d rounds", rounds)
          .allMatch(s -> 0 <= s.from() && s.from() < s.to() && s.to() <= 1);
      for (int i = 1; i < stretches.size(); i++) {
        Coolings.Stretch before = stretches.get(i - 1);
        assertThat(stretches.get(i).from())
            .as("%d rounds", rounds)
            .matches(from -> from == 0 || from > before.from());
      }
      assertThat(stretches.get(stretches.size() - 1).to()).isGreaterThan(0.7);
    }
  }

  @Test
  void aRetuneBeginsAndEndsWithRegionsAndSkipsACoolingThatWouldBeHasty() {
    for (double shortest : new double[] {0, 0.3, 0.9}) {
      Coolings coolings = new Coolings(0.65, shortest, true);
      String rounds =
          IntStream.range(0, 40)
              .mapToObj(
                  i ->
                      coolings
                          .stretch(
                              new Policy.Period(
                                  i + 1, (i - 1) / 40.0, i / 40.0, (i + 1) / 40.0, 1 / 40.0))
                          .map(stretch -> stretch.from() == 0 ? "<" : stretch.to() == 1 ? ">" : "c")
                          .orElse("r"))
              .collect(Collectors.joining());
      assertThat(rounds)
          .matches(shortest == 0 ? "r<c*>r+<c+>r+" : shortest < 0.5 ? "r{5}<c+>r+" : "r+");
    }
  }
}
