package retune.network.internal;

import retune.network.Limits;

/** The limit on pairs of cells under a rule. */
public final class PciPairLimit {
  private PciPairLimit() {}

  public static void check(long pairs) {
    if (pairs > Limits.PCI_PAIRS) {
      throw new Limits.Exceeded(
          "more than the limit of "
              + Limits.PCI_PAIRS
              + " pairs of cells under a rule; check the sites, neighbours and reuse distance");
    }
  }
}
