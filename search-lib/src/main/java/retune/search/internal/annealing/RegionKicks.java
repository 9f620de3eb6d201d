package retune.search.internal.annealing;

import retune.search.internal.model.Budget;
import retune.search.internal.model.Model;
import retune.search.internal.model.Rng;
import retune.search.internal.model.Scope;
import retune.search.internal.tables.LocalSearch;

/**
 * Forces a dear TRX of a region onto another channel, lets the others make room, and keeps the
 * outcome if it is better. Heat would seldom pay for the first change of such a chain.
 */
public final class RegionKicks extends RegionCopy {
  public RegionKicks(Model part, int[] start) {
    super(part, start);
    new Penalties(space).setAll(part.graph().ceiling());
  }

  /** Returns the best layout. */
  public int[] kick(int times, Rng rng, Budget budget) {

    LocalSearch localSearch = new LocalSearch(space);
    Scope others = new Scope(part);
    space.load(best(), all);
    for (int i = 0; i < times && !budget.over(); i++) {
      long before = space.energy();
      int group =
          dearer(rng.below(1 + rng.below(all.size())), rng.below(1 + rng.below(all.size())));
      if (force(group, rng)) {
        others.clear();
        for (int e = part.graph().first(group); e < part.graph().end(group); e++) {
          others.add(part.graph().to(e));
        }
        long forced = space.energy();
        localSearch.descend(others, rng, budget);
        if (space.energy() < forced) {
          localSearch.descend(all, rng, budget);
        }
        if (space.energy() < before) {
          keep();
        }
        space.load(best(), all);
      }
      budget.spend(1);
    }
    return best();
  }

  private int dearer(int one, int other) {
    return space.dearest(other) > space.dearest(one) ? other : one;
  }

  private boolean force(int group, Rng rng) {
    int row = group * part.stride();
    int[] domain = part.groups().domain(group);
    int left = space.layout()[part.groups().first(group) + rng.below(part.groups().size(group))];
    int other = space.layout()[part.groups().first(group) + rng.below(part.groups().size(group))];
    left = space.table()[row + other] > space.table()[row + left] ? other : left;
    int taken = domain[rng.below(domain.length)];
    if (taken == left || !space.fits(group, left, taken)) {
      return false;
    }
    space.move(group, left, taken);
    return true;
  }
}
