package retune.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable channel for each TRX of a network, in the network's order. */
public final class Plan {
  public static final int UNASSIGNED = -1;
  private final short[] channels;
  private final List<Codes> codes;

  private Plan(short[] channels, List<Codes> codes) {
    this.channels = channels;
    this.codes = List.copyOf(codes);
  }

  /**
   * The same channels with codes for each cell, or with none. A TRX that hops stands on the channel
   * of its MAIO.
   */
  public Plan with(List<Codes> byCell) {
    return new Plan(channels, byCell);
  }

  public boolean hasCodes() {
    return !codes.isEmpty();
  }

  public Codes codes(int cell) {
    return cell < codes.size() ? codes.get(cell) : Codes.NONE;
  }

  /** The codes of all cells; empty if the plan has channels alone. */
  public List<Codes> codes() {
    return codes;
  }

  public Plan(int... channels) {
    codes = List.of();
    this.channels = new short[channels.length];
    for (int trx = 0; trx < channels.length; trx++) {
      this.channels[trx] =
          (short) (channels[trx] == UNASSIGNED ? UNASSIGNED : Channels.checked(channels[trx]));
    }
  }

  public int size() {
    return channels.length;
  }

  public int channel(int trx) {
    return channels[trx];
  }

  public boolean assigned(int trx) {
    return channels[trx] != UNASSIGNED;
  }

  /** How many TRXs have no channel. A score counts each as a broken rule. */
  public int unassignedCount() {
    return (int) IntStream.range(0, size()).filter(trx -> !assigned(trx)).count();
  }

  public int[] toArray() {
    return IntStream.range(0, size()).map(this::channel).toArray();
  }

  /**
   * The TRXs on another channel than in {@code before}. One that had no channel is new, not
   * changed.
   */
  public int changesFrom(Plan before) {
    int changes = 0;
    for (int trx = 0; trx < size(); trx++) {
      if (before.assigned(trx) && before.channels[trx] != channels[trx]) {
        changes++;
      }
    }
    return changes;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Plan that
        && Arrays.equals(channels, that.channels)
        && codes.equals(that.codes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(channels);
  }

  @Override
  public String toString() {
    return Arrays.toString(channels);
  }
}
