package retune.planning.internal;

import java.util.Map;
import retune.planning.internal.inference.PoolChoices;

/**
 * What the user says of a sheet, beside what is in it.
 *
 * @param separations by the name of the rule
 */
public record Choices(
    Sources sources, PoolChoices pools, Map<String, Integer> separations, Purpose purpose) {

  /** What the network is for. */
  public enum Purpose {
    /** A plan near the live one. */
    RETUNE,
    /** A plan from nothing, which keeps no stray channel. */
    FRESH,
    /** No plan, so the pool need not be known. */
    LOOK
  }
}
