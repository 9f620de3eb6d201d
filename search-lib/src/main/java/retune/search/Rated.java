package retune.search;

import retune.audit.Score;
import retune.network.Plan;

/**
 * A plan with its exact score. Fewer broken rules rank first, then the lower objective, then fewer
 * changes.
 *
 * @param objective the cost plus the price of the changes
 */
public record Rated(Plan plan, Score score, int changes, double objective)
    implements Comparable<Rated> {
  @Override
  public int compareTo(Rated other) {
    int byRules = Long.compare(score.violations(), other.score.violations());
    int byObjective = Double.compare(objective, other.objective);
    return byRules != 0
        ? byRules
        : byObjective != 0 ? byObjective : Integer.compare(changes, other.changes);
  }

  public boolean beats(Rated other) {
    return compareTo(other) < 0;
  }
}
