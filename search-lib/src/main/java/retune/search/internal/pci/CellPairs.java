package retune.search.internal.pci;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * For each cell, the cells that are bound to it in one way, and a weight for each such pair (a
 * bond).
 */
final class CellPairs {
  /** Hands over each pair once. It is asked twice, to count and to fill. */
  interface Pairs {
    void forEach(Sink sink);
  }

  interface Sink {
    void add(int first, int second, double weight);
  }

  final int[][] cells;
  final double[][] weights;

  CellPairs(int size, Pairs pairs) {
    int[] counts = new int[size];
    pairs.forEach(
        (first, second, weight) -> {
          counts[first]++;
          counts[second]++;
        });
    int[][] others = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    double[][] own = Arrays.stream(counts).mapToObj(double[]::new).toArray(double[][]::new);
    pairs.forEach(
        (first, second, weight) -> {
          others[first][--counts[first]] = second;
          own[first][counts[first]] = weight;
          others[second][--counts[second]] = first;
          own[second][counts[second]] = weight;
        });
    cells = others;
    weights = own;
  }

  private CellPairs(int[][] cells, double[][] weights) {
    this.cells = cells;
    this.weights = weights;
  }

  /** The same bonds with weights of their own, all alike. */
  CellPairs weighing(double weight) {
    double[][] own = new double[cells.length][];
    for (int cell = 0; cell < cells.length; cell++) {
      own[cell] = new double[cells[cell].length];
      Arrays.fill(own[cell], weight);
    }
    return new CellPairs(cells, own);
  }

  /** Sets the weight of the bonds between two cells, at both ends. */
  void weigh(int cell, int other, double weight) {
    weighAt(cell, other, weight);
    weighAt(other, cell, weight);
  }

  private void weighAt(int cell, int other, double weight) {
    for (int i = 0; i < cells[cell].length; i++) {
      if (cells[cell][i] == other) {
        weights[cell][i] = weight;
      }
    }
  }

  /** For each bond of another kind, the sum of these bonds' weights between its two cells. */
  double[][] along(CellPairs other) {
    return IntStream.range(0, cells.length)
        .mapToObj(
            cell ->
                Arrays.stream(other.cells[cell])
                    .mapToDouble(
                        partner ->
                            IntStream.range(0, cells[cell].length)
                                .filter(i -> cells[cell][i] == partner)
                                .mapToDouble(i -> weights[cell][i])
                                .sum())
                    .toArray())
        .toArray(double[][]::new);
  }
}
