package retune.network.internal;

import java.util.Locale;
import retune.network.Network;

/** What a network's plan gives to what, in words: a channel to a TRX, or a PCI to a cell. */
public record Terms(String holder, String value) {
  public static Terms of(Network network) {
    return network.pciRules() == null ? new Terms("TRX", "channel") : new Terms("cell", "PCI");
  }

  public String holders(long count) {
    return Counts.of(count, holder);
  }

  /** The plural, to open a sentence. */
  public String heading() {
    return holder.substring(0, 1).toUpperCase(Locale.ROOT) + holder.substring(1) + "s";
  }
}
