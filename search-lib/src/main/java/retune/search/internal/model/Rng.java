package retune.search.internal.model;

/**
 * SplitMix64. Our own, so that a seed gives the same plan on every JDK and a draw has no division.
 */
public final class Rng {
  private static final long GAMMA = 0x9E3779B97F4A7C15L;
  private long state;

  public Rng(long seed) {
    state = mix(seed);
  }

  /** A seed for one of many independent streams. */
  public static long derive(long seed, long stream) {
    return mix(mix(seed) + GAMMA * (stream + 1));
  }

  static long mix(long value) {
    long z = (value ^ value >>> 30) * 0xBF58476D1CE4E5B9L;
    z = (z ^ z >>> 27) * 0x94D049BB133111EBL;
    return z ^ z >>> 31;
  }

  public long next() {
    state += GAMMA;
    return mix(state);
  }

  public int below(int bound) {
    return (int) (((next() >>> 32) * bound) >>> 32);
  }

  /** Uniform in [0, 1). */
  public double unit() {
    return (next() >>> 11) * 0x1p-53;
  }

  /** An index drawn in proportion to {@code weights[0..count)}. */
  public int weighted(double[] weights, int count) {
    double total = 0;
    for (int i = 0; i < count; i++) {
      total += weights[i];
    }
    double left = unit() * total;
    int last = 0;
    for (int i = 0; i < count; i++) {
      if (weights[i] > 0) {
        last = i;
        left -= weights[i];
        if (left < 0) {
          break;
        }
      }
    }
    return last;
  }

  /**
   * Minus the logarithm of a uniform draw, read from its exponent: within 0.06, and the same on
   * every machine.
   */
  public double exponential() {
    return ((1023L << 52) - Double.doubleToRawLongBits(1 - unit())) / 0x1.7154p52;
  }

  /** The Metropolis test. */
  public boolean accepts(long delta, double temperature) {
    // Writing into the exponent gives a power of two within 6%, which is close enough here.
    return delta <= 0
        || (delta < 16 * temperature
            && unit()
                < Double.longBitsToDouble(
                    (1023L << 52) - (long) (delta / temperature * 0x1.7154p52)));
  }

  public void shuffle(int[] values, int count) {
    for (int i = count - 1; i > 0; i--) {
      int j = below(i + 1);
      int value = values[i];
      values[i] = values[j];
      values[j] = value;
    }
  }
}
