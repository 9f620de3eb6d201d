package retune.search.internal.model;

/**
 * The most that one group asks of the graph's arrays and of the integers' range.
 *
 * @param cost the most that one of its TRXs can pay in ordinary costs
 * @param rules the most that one of its TRXs can break at once
 * @param distances how many distances have a cost or a penalty; it is even
 */
record GroupBounds(int edges, double cost, double largestOutlier, long rules, int distances) {
  static GroupBounds of(EdgeCollector edges, Groups groups, int group) {
    double cost = 0;
    double largestOutlier = 0;
    long rules = groups.stray(group) >= 0 ? 1 : 0;
    int distances = edges.distances;
    for (int i = 0; i < edges.count; i++) {
      int size = groups.size(edges.other[i]);
      for (int d = 0; d < edges.distances; d++) {
        cost += edges.cost(i, d) * Math.min(size, d == 0 ? 1 : 2);
        largestOutlier = Math.max(largestOutlier, edges.outlierCost(i, d));
      }
      rules += Math.min(size, Math.max(0, 2 * edges.gap[i] - 1));
      distances = Math.max(distances, (edges.gap[i] + 1) / 2 * 2);
    }
    return new GroupBounds(edges.count, cost, largestOutlier, rules, distances);
  }
}
