package retune.search.internal.tables;

import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import retune.network.Limits;
import retune.search.internal.model.Spectrum;

/**
 * The kernels on the Vector API. Inlined into their callers they come out slower in some runs, so
 * Java is started with an option against that; no method here may return a vector, which would then
 * be boxed.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() > BLOCK
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> NARROW = IntVector.SPECIES_128;
  private static final int LANES = INTS.length();
  private static final int CENTRE = Spectrum.WIDEST;
  private static final int SPAN = 2 * CENTRE + BLOCK;

  /**
   * For each distance, -1 that far to either side of the centre, and then the same with 1. A
   * shifted load places them.
   */
  private static final int[] IMPULSES = impulses();

  /** A vector of zeros, then one with all bits set. */
  private static final int[] STEP =
      IntStream.range(0, 2 * LANES).map(i -> i < LANES ? 0 : -1).toArray();

  static boolean worthwhile() {
    return LANES >= 4;
  }

  private static int[] impulses() {
    int[] impulses = new int[2 * (Limits.DISTANCE + 2) * SPAN];
    for (int row = 0; row < 2 * (Limits.DISTANCE + 2); row++) {
      impulses[row * SPAN + CENTRE - row / 2] = row % 2 == 0 ? -1 : 1;
      impulses[row * SPAN + CENTRE + row / 2] = row % 2 == 0 ? -1 : 1;
    }
    return impulses;
  }

  @Override
  public int least(int[] table, int row, int stride) {
    IntVector least = IntVector.fromArray(INTS, table, row);
    for (int i = LANES; i < stride; i += LANES) {
      least = least.min(IntVector.fromArray(INTS, table, row + Math.min(i, stride - LANES)));
    }
    return least.reduceLanes(VectorOperators.MIN);
  }

  @Override
  public int countAtMost(int[] table, int row, int stride, int limit) {
    int count = 0;
    int i = 0;
    for (; i + LANES <= stride; i += LANES) {
      count +=
          IntVector.fromArray(INTS, table, row + i).compare(VectorOperators.LE, limit).trueCount();
    }
    for (; i < stride; i++) {
      count += (table[row + i] - limit - 1) >>> 31;
    }
    return count;
  }

  @Override
  public void perturb(
      int[] columns,
      int width,
      int shift,
      int cap,
      int[] noise,
      int offset,
      int temperature,
      int positionBits,
      int[] keys) {
    for (int i = 0; i < width * BLOCK; i += LANES) {
      IntVector jitter =
          IntVector.fromArray(INTS, noise, offset + i)
              .mul(temperature)
              .lanewise(VectorOperators.ASHR, NOISE_BITS);
      IntVector.fromArray(INTS, columns, i)
          .lanewise(VectorOperators.ASHR, shift)
          .min(cap)
          .add(jitter)
          .lanewise(VectorOperators.LSHL, positionBits)
          .or(i / BLOCK)
          .intoArray(keys, i);
    }
  }

  @Override
  public void cheapestSets(
      int[] keys, int width, int levels, int spacing, int positionBits, int[] best) {
    for (int lane = 0; lane < BLOCK; lane += LANES) {
      firstLevel(keys, lane, width * BLOCK, best);
      for (int level = 1; level < levels; level++) {
        nextLevel(
            keys,
            level * spacing * BLOCK + lane,
            width * BLOCK,
            level * width * BLOCK,
            (width + spacing) * BLOCK,
            -1 << positionBits,
            best);
      }
    }
  }

  private static void firstLevel(int[] keys, int from, int end, int[] best) {
    IntVector least = IntVector.broadcast(INTS, Integer.MAX_VALUE);
    for (int i = from; i < end; i += BLOCK) {
      least = least.min(IntVector.fromArray(INTS, keys, i));
      least.intoArray(best, i);
    }
  }

  private static void nextLevel(
      int[] keys, int from, int end, int base, int back, int costBits, int[] best) {
    IntVector least = IntVector.broadcast(INTS, Integer.MAX_VALUE);
    for (int i = from; i < end; i += BLOCK) {
      least =
          least.min(
              IntVector.fromArray(INTS, best, base + i - back)
                  .and(costBits)
                  .add(IntVector.fromArray(INTS, keys, i)));
      least.intoArray(best, base + i);
    }
  }

  @Override
  public void spread(
      int[] table,
      int stride,
      int[] moves,
      int count,
      int distance,
      int[] to,
      int[] even,
      int[] odd,
      int from,
      int end) {
    // In a wide row, one TRX leaves and takes channels too far apart for one block.
    if (count == 2
        && ((moves[0] ^ moves[1]) & 1) == 1
        && distance == 0
        && stride > BLOCK + 4
        && Math.abs(moves[0] - moves[1]) > 8) {
      spreadMove(table, stride, moves[0], moves[1], to, even, odd, from, end);
      return;
    }
    // Each block starts where the next change does, so that as few as possible are touched.
    int done = 0;
    for (int i = 0; i < count; i++) {
      int position = moves[i] >> 1;
      done = Math.max(done, position - distance - 1);
      for (; done <= Math.min(stride - 1, position + distance + 1); done += LANES) {
        spreadBlock(table, stride, done, moves, count, distance, to, even, odd, from, end);
      }
    }
  }

  /** Narrow vectors cover each of the two, and seldom straddle a cache line. */
  private static void spreadMove(
      int[] table,
      int stride,
      int one,
      int other,
      int[] to,
      int[] even,
      int[] odd,
      int from,
      int end) {
    int first = Math.max(0, Math.min((one >> 1) - 1, stride - 4));
    int second = Math.max(0, Math.min((other >> 1) - 1, stride - 4));
    int a = CENTRE + first + (one & 1) * SPAN - (one >> 1);
    int b = CENTRE + second + (other & 1) * SPAN - (other >> 1);
    IntVector firstEven = IntVector.fromArray(NARROW, IMPULSES, a);
    IntVector firstOdd = IntVector.fromArray(NARROW, IMPULSES, a + 2 * SPAN);
    IntVector secondEven = IntVector.fromArray(NARROW, IMPULSES, b);
    IntVector secondOdd = IntVector.fromArray(NARROW, IMPULSES, b + 2 * SPAN);
    for (int e = from; e < end; e++) {
      int row = to[e] * stride;
      IntVector same = IntVector.broadcast(NARROW, even[e]);
      IntVector next = IntVector.broadcast(NARROW, odd[e]);
      IntVector.fromArray(NARROW, table, row + first)
          .add(firstEven.mul(same))
          .add(firstOdd.mul(next))
          .intoArray(table, row + first);
      IntVector.fromArray(NARROW, table, row + second)
          .add(secondEven.mul(same))
          .add(secondOdd.mul(next))
          .intoArray(table, row + second);
    }
  }

  private static void spreadBlock(
      int[] table,
      int stride,
      int first,
      int[] moves,
      int count,
      int distance,
      int[] to,
      int[] even,
      int[] odd,
      int from,
      int end) {
    int block = Math.min(first, stride - LANES);
    int near = 2 * distance * SPAN + CENTRE + block;
    IntVector atEven = IntVector.zero(INTS);
    IntVector atOdd = IntVector.zero(INTS);
    for (int i = 0; i < count; i++) {
      int at = near + (moves[i] & 1) * SPAN - (moves[i] >> 1);
      atEven = atEven.add(IntVector.fromArray(INTS, IMPULSES, at));
      atOdd = atOdd.add(IntVector.fromArray(INTS, IMPULSES, at + 2 * SPAN));
    }
    // A row's last block may overlap the one before; this masks the lanes that are done.
    IntVector fresh = IntVector.fromArray(INTS, STEP, LANES - (first - block));
    atEven = atEven.and(fresh);
    atOdd = atOdd.and(fresh);
    for (int e = from; e < end; e++) {
      int at = to[e] * stride + block;
      IntVector.fromArray(INTS, table, at)
          .add(atEven.mul(even[e]))
          .add(atOdd.mul(odd[e]))
          .intoArray(table, at);
    }
  }
}
