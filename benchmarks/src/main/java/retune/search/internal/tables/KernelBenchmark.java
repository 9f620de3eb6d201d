package retune.search.internal.tables;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Vector against scalar kernels, for cells of four TRXs with 40 neighbours. */
@State(org.openjdk.jmh.annotations.Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class KernelBenchmark {
  private static final int CELLS = 700;
  private static final int NEIGHBOURS = 40;

  @Param({"vector", "scalar"})
  public String kind = "";

  @Param({"18", "76"})
  public int channels;

  private final Random random = new Random(1);
  private final int[] to = random.ints(CELLS * NEIGHBOURS, 0, CELLS).toArray();
  private final int[] weights = random.ints(to.length, 0, 1000).toArray();
  private final int[] noise = random.ints(4096, 0, 50_000).toArray();
  private final int[] moves = {1 << 1, 4 << 1 | 1, 9 << 1, 12 << 1 | 1};
  private final int[] keys = new int[noise.length];
  private final int[] best = new int[4 * noise.length];
  private Kernels kernels = new ScalarKernels();
  private int[] table = {};
  private int stride;
  private int cell;

  @Setup
  public void prepare() {
    kernels = kind.equals("vector") ? new VectorKernels() : kernels;
    stride = Math.max(Kernels.BLOCK, channels);
    table = random.ints((long) CELLS * stride, 0, 1 << 20).toArray();
  }

  /** Two TRXs of one cell move, and its neighbours' rows follow. */
  @Benchmark
  public int[] spread() {
    cell = (cell + 1) % CELLS;
    kernels.spread(
        table,
        stride,
        moves,
        moves.length,
        0,
        to,
        weights,
        weights,
        cell * NEIGHBOURS,
        (cell + 1) * NEIGHBOURS);
    return table;
  }

  /** Sixteen cells draw new sets. */
  @Benchmark
  public int[] draw() {
    kernels.perturb(table, channels, 3, 1 << 18, noise, 5, 100, 7, keys);
    kernels.cheapestSets(keys, channels, 4, 2, 7, best);
    return best;
  }
}
