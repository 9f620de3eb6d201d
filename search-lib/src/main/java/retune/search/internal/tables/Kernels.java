package retune.search.internal.tables;

import retune.search.internal.model.Model;

/** The inner loops over table rows. Both implementations give the same integers. */
public interface Kernels {
  /** Vector kernels where the JVM has the module, unless {@code -Dretune.scalar=true}. */
  Kernels BEST = best();

  /** The lanes of a batch, and the least length of a row. */
  int BLOCK = Model.BLOCK;

  int least(int[] table, int row, int stride);

  int countAtMost(int[] table, int row, int stride, int limit);

  /** Noise is in units of the temperature, with this many bits after the point. */
  int NOISE_BITS = 12;

  /** Scales and caps each cost, adds noise, and puts its position in the low bits. */
  void perturb(
      int[] columns,
      int width,
      int shift,
      int cap,
      int[] noise,
      int offset,
      int temperature,
      int positionBits,
      int[] keys);

  /**
   * For each count of TRXs up to {@code levels}, each position and each lane: the least total of
   * keys, spaced apart, that end at or before the position. The low bits hold the last one's.
   */
  void cheapestSets(int[] keys, int width, int levels, int spacing, int positionBits, int[] best);

  /**
   * Tells a group's neighbours of the {@code count} positions that it left or took. They come in
   * order in {@code moves}, each doubled, plus 1 if taken. Edges {@code from} to {@code end} cost
   * {@code even} at the given distance and {@code odd} one channel farther.
   */
  void spread(
      int[] table,
      int stride,
      int[] moves,
      int count,
      int distance,
      int[] to,
      int[] even,
      int[] odd,
      int from,
      int end);

  private static Kernels best() {
    boolean vector =
        !Boolean.getBoolean("retune.scalar")
            && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    return vector && VectorKernels.worthwhile() ? new VectorKernels() : new ScalarKernels();
  }
}
