package retune.search.internal.annealing;

import static retune.search.internal.model.Tuning.TUNING;

import java.util.Arrays;
import retune.search.internal.model.Budget;
import retune.search.internal.model.Model;
import retune.search.internal.model.Rng;

/** Short coolings of a region, at a heat of its own. */
public final class RegionTrial extends RegionCopy {
  private static final int SWEEPS_PER_PRICE = 8;

  private final Annealer annealer;

  private final double price;
  private final double hot;

  /**
   * Where changes are all but free, what a trial charges for them all the same, or it would make
   * needless ones.
   */
  private final double thrift;

  /**
   * @param usualCost what a TRX pays on a random channel there, or 0 if nothing
   */
  public RegionTrial(Model part, int[] start, double usualCost, Rng rng) {
    super(part, start);
    annealer = new Annealer(space, TUNING.trialPenaltyRise());
    annealer.swaps(TUNING.trialSwaps());

    price = Math.min(part.graph().costliest(), part.changePrice(0));
    double usual = usualCost > 0 ? usualCost : part.graph().costliest() / 16.0;
    // A token price says nothing of the costs, nor does one that mends rules.
    boolean token = price < usual * TUNING.tokenPrice();
    double scale =
        token ? usual * StrictMath.pow(TUNING.tokenPrice(), rng.unit()) : Math.min(price, usual);
    thrift = token && part.countsChanges() && !part.limited() ? scale : 0;
    hot =
        1
            + heat(scale)
                * (part.limited() ? TUNING.fewChangesHeat() : 1)
                * StrictMath.exp(TUNING.heatSpread() * (rng.unit() - 0.5));
    annealer.penalties().setAll(TUNING.trialPenalty() * hot + price + thrift);
  }

  /**
   * It follows what the cheapest moves cost, so that some TRXs leave their channels, however tight
   * the place.
   */
  private double heat(double scale) {
    long[] rises = new long[all.size()];
    Arrays.setAll(rises, space::cheapestMove);
    Arrays.sort(rises);
    double rise = Math.min(rises[2 * rises.length / 3], part.graph().costliest());

    return TUNING.heatByMoves() * Math.max(0, rise - price) + TUNING.heatByPrice() * scale;
  }

  /**
   * Heats the best layout until its changes loosen and cools it, so many times. Returns the best.
   */
  public int[] anneal(int times, int sweeps, Rng rng, Budget budget) {
    for (int i = 0; i < times; i++) {
      reheat(sweeps, rng, budget);
    }
    return best();
  }

  private void reheat(int sweeps, Rng rng, Budget budget) {
    double surcharge = TUNING.surcharge() * Math.min(price, 4 * hot);
    space.load(best(), all);
    double temperature = hot;
    double factor = StrictMath.pow(TUNING.trialEnd(), 1.0 / sweeps);
    for (int i = 0; i < sweeps && !budget.over(); i++) {
      double progress = (double) i / sweeps;
      if (part.limited()) {
        space.stretchLimit(
            TUNING.fewChangesExcess() * Math.max(0, 1 - progress / TUNING.limitHoldsFrom()));
      } else if (i % SWEEPS_PER_PRICE == 0) {
        space.premium(all, (int) (thrift + surcharge * (1 - progress)));
      }
      annealer.step(all, temperature, CoolingPoint.tolerance(progress), rng, budget);
      temperature *= factor;
    }
    if (!part.limited()) {
      space.premium(all, (int) thrift);
    }
    annealer.settle(all, TUNING.trialEnd() * hot, TUNING.trialSettling(), rng, budget);
    if (thrift > 0) {
      space.premium(all, 0);
      annealer.settle(all, 1, 0, rng, budget);
    }
    keep();
  }
}
