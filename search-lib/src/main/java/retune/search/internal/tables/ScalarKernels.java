package retune.search.internal.tables;

/** The fall-back for a JVM without the Vector API. */
final class ScalarKernels implements Kernels {
  @Override
  public int least(int[] table, int row, int stride) {
    int least = Integer.MAX_VALUE;
    for (int i = row; i < row + stride; i++) {
      least = Math.min(least, table[i]);
    }
    return least;
  }

  @Override
  public int countAtMost(int[] table, int row, int stride, int limit) {
    int count = 0;
    for (int i = row; i < row + stride; i++) {
      count += table[i] <= limit ? 1 : 0;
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
    for (int i = 0; i < width * BLOCK; i++) {
      keys[i] =
          ((Math.min(columns[i] >> shift, cap) + ((noise[offset + i] * temperature) >> NOISE_BITS))
                  << positionBits)
              | (i / BLOCK);
    }
  }

  @Override
  public void cheapestSets(
      int[] keys, int width, int levels, int spacing, int positionBits, int[] best) {
    int span = width * BLOCK;
    for (int level = 0; level < levels; level++) {
      int first = level * spacing * BLOCK;
      for (int i = first; i < span; i++) {
        int at = level * span + i;
        int total =
            keys[i] + (level == 0 ? 0 : best[at - span - spacing * BLOCK] & (-1 << positionBits));
        best[at] = i < first + BLOCK ? total : Math.min(total, best[at - BLOCK]);
      }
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
    for (int i = 0; i < count; i++) {
      int sign = moves[i] % 2 == 0 ? -1 : 1;
      for (int offset = -distance - 1; offset <= distance + 1; offset++) {
        int position = moves[i] / 2 + offset;
        if (Math.abs(offset) >= distance && position >= 0 && position < stride) {
          int[] weights = Math.abs(offset) == distance ? even : odd;
          for (int e = from; e < end; e++) {
            table[to[e] * stride + position] += sign * weights[e];
          }
        }
      }
    }
  }
}
