package retune.search.internal.heuristics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import retune.search.internal.model.Groups;

/** The paper's Algorithm 5: learn a probability for each TRX and channel from the best plans. */
final class Pbil {
  private static final int POPULATION = 20;
  private static final double LEARNING_RATE = 0.1;
  private static final double MUTATION_PROBABILITY = 0.02;
  private static final double MUTATION_AMOUNT = 0.1;

  private final SearchContext context;
  private final Groups groups;
  private final List<Gene> genes = new ArrayList<>();

  /** One TRX of the scope, with a probability for each channel of its domain. */
  private static final class Gene {
    final int entry;
    final int[] domain;
    final double[] probability;

    Gene(int entry, int[] domain) {
      this.entry = entry;
      this.domain = domain;
      probability = new double[domain.length];
      Arrays.fill(probability, 1.0 / domain.length);
    }
  }

  private Pbil(SearchContext context) {
    this.context = context;
    groups = context.model.groups();
    for (int k = 0; k < context.scope.size(); k++) {
      int g = context.scope.member(k);
      for (int i = groups.first(g); i < groups.end(g); i++) {
        genes.add(new Gene(i, groups.domain(g)));
      }
    }
  }

  static void run(SearchContext context) {
    Pbil pbil = new Pbil(context);
    Solution best = context.initial();
    while (!context.over()) {
      // The best of one population stays in the next.
      for (int i = 1; i < POPULATION && !context.over(); i++) {
        Solution individual = context.improve(pbil.sample());
        best = individual.beats(best) ? individual : best;
      }
      pbil.learn(best.layout);
    }
  }

  private int[] sample() {
    int[] layout = context.base();
    for (Gene gene : genes) {
      layout[gene.entry] = gene.domain[context.rng.weighted(gene.probability, gene.domain.length)];
    }
    for (int k = 0; k < context.scope.size(); k++) {
      context.mend(context.scope.member(k), layout);
    }
    return layout;
  }

  private void learn(int[] best) {
    for (Gene gene : genes) {
      for (int c = 0; c < gene.domain.length; c++) {
        double p =
            gene.probability[c] * (1 - LEARNING_RATE)
                + (gene.domain[c] == best[gene.entry] ? LEARNING_RATE : 0);
        gene.probability[c] =
            context.rng.unit() < MUTATION_PROBABILITY
                ? p * (1 - MUTATION_AMOUNT) + context.rng.unit() * MUTATION_AMOUNT
                : p;
      }
    }
  }
}
