package retune.search.internal.heuristics;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import retune.network.InputException;

/** The registry of heuristics. Each runs until its context's budget is spent. */
public enum Heuristic {
  ILS(IteratedLocalSearch::run),
  VNS(SkewedVns::run),
  GRASP(Grasp::run),
  GA(GeneticAlgorithm::run),
  PBIL(Pbil::run),
  SS(ScatterSearch::run),
  ABC(BeeColony::run),
  /** The improvement step alone, from random plans: the yardstick for the others. */
  LS(
      context -> {
        do {
          context.improve(context.random());
        } while (!context.over());
      }),
  /** Annealing that visits the crowded places most. */
  ANNEAL(SearchContext::initial),
  /** Annealing that visits all groups alike, with many swaps. */
  SWAP(SearchContext::initial);

  public static final List<Heuristic> OF_COOLINGS = List.of(ANNEAL, SWAP);

  public static final List<Heuristic> OF_THE_PAPER = List.of(ILS, VNS, GRASP, GA, PBIL, SS, ABC);

  @SuppressWarnings("ImmutableEnumChecker") // These functions hold no state.
  private final Consumer<SearchContext> algorithm;

  Heuristic(Consumer<SearchContext> algorithm) {
    this.algorithm = algorithm;
  }

  public static Heuristic named(String name) {
    return Arrays.stream(values())
        .filter(h -> h.label().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "unknown heuristic \""
                        + name
                        + "\"; use one of "
                        + Arrays.stream(values())
                            .map(Heuristic::label)
                            .collect(Collectors.joining(", "))));
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public void run(SearchContext context) {
    algorithm.accept(context);
  }
}
