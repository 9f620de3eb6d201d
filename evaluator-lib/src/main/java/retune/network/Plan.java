package retune.network;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable channel for each TRX of a network, in the network's order. */
public final class Plan {
  public static final int UNASSIGNED = -1;
  private final short[] channels;

  public Plan(int... channels) {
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

  /** The TRXs retuned since {@code before}. One that had no channel is new, not changed. */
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
    return other instanceof Plan that && Arrays.equals(channels, that.channels);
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
