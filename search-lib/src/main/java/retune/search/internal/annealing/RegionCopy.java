package retune.search.internal.annealing;

import retune.search.internal.model.Model;
import retune.search.internal.model.Scope;
import retune.search.internal.tables.PartitionCrossover;
import retune.search.internal.tables.Workspace;

/**
 * A region of a plan as a network of its own, with all else fixed. Whatever part of a trial's
 * outcome is better goes into its best layout.
 */
public abstract sealed class RegionCopy permits RegionKicks, RegionTrial {
  final Model part;
  final Scope all;
  final Workspace space;
  private final PartitionCrossover crossover;
  private int[] best;
  private double fitness;

  RegionCopy(Model part, int[] start) {
    this.part = part;
    all = Scope.all(part);
    space = new Workspace(part, start);
    crossover = new PartitionCrossover(part);
    best = start.clone();
    // The price may have risen since these changes were made.
    fitness = space.fitness(all) - crossover.merge(best, part.home(), all);
  }

  int[] best() {
    return best;
  }

  /** Takes what the workspace's layout does better. Merging starts from the fitter. */
  void keep() {
    int[] trial = space.layout().clone();
    double trialFitness = space.fitness(all);
    if (trialFitness < fitness) {
      fitness = trialFitness - crossover.merge(trial, best, all);
      best = trial;
    } else {
      fitness -= crossover.merge(best, trial, all);
    }
  }
}
