package retune.format.internal.text;

import retune.network.InputException;
import retune.network.Limits;

/** The line on which each ordered pair of cells first appeared; unboxed, as there are millions. */
public final class PairLines {
  private static final int LINE_BITS = 27;
  private static final long LINE_MASK = (1L << LINE_BITS) - 1;
  private long[] slots = new long[1024];
  private int size;

  /** Notes a pair, and returns the line it appeared on before, or 0. */
  public long note(int first, int second, long line) {
    if (size > slots.length / 4 * 3) {
      long[] old = slots;
      slots = new long[old.length * 2];
      for (long entry : old) {
        if (entry != 0) {
          slots[find(entry >>> LINE_BITS)] = entry;
        }
      }
    }
    long key = (long) first * Limits.TRXS + second;
    int slot = find(key);
    if (slots[slot] != 0) {
      return slots[slot] & LINE_MASK;
    }
    slots[slot] = (key << LINE_BITS) | Math.min(line, LINE_MASK);
    size++;
    return 0;
  }

  public void requireNew(int first, int second, long line) {
    long before = note(first, second, line);
    if (before != 0) {
      throw new InputException(
          "this pair of cells is a duplicate of line " + before + "; keep one of the two");
    }
  }

  private int find(long key) {
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> 32) & (slots.length - 1);
    while (slots[slot] != 0 && slots[slot] >>> LINE_BITS != key) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
