package retune.search;

import java.util.List;
import java.util.Map;
import retune.network.Plan;

/**
 * All that one round hands to the next.
 *
 * @param population the plans that go on cooling, best first; the first few matter most
 * @param credit for each heuristic that has been measured, the score by which it is given workers
 * @param searched whether {@code best} comes from a search or a starting plan, and so is worth
 *     sending
 */
public record Standing(
    Rated best, List<Plan> population, Map<String, Double> credit, boolean searched) {}
