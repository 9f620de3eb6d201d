package retune.audit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/** The strongly connected components of a directed graph, by Kosaraju's two searches. */
final class StrongComponents {
  private StrongComponents() {}

  /** For each node, its component. No edge leads to a component of a higher number. */
  static int[] of(int[][] edges) {
    List<List<Integer>> incoming =
        Stream.<List<Integer>>generate(ArrayList::new).limit(edges.length).toList();
    for (int node = 0; node < edges.length; node++) {
      for (int target : edges[node]) {
        incoming.get(target).add(node);
      }
    }
    int[][] reversed =
        incoming.stream()
            .map(nodes -> nodes.stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    Deque<Integer> lastFirst = new ArrayDeque<>();
    BitSet seen = new BitSet();
    for (int node = 0; node < edges.length; node++) {
      visit(reversed, node, seen, lastFirst::push);
    }
    int[] components = new int[edges.length];
    int count = 0;
    seen.clear();
    for (int node : lastFirst) {
      if (!seen.get(node)) {
        int component = count++;
        visit(edges, node, seen, member -> components[member] = component);
      }
    }
    return components;
  }

  /** Depth first, without recursion, since a path may lead through the whole network. */
  private static void visit(int[][] edges, int start, BitSet seen, IntConsumer finished) {
    Deque<int[]> path = new ArrayDeque<>();
    if (!seen.get(start)) {
      seen.set(start);
      path.push(new int[] {start, 0});
    }
    while (!path.isEmpty()) {
      int[] top = path.element();
      if (top[1] == edges[top[0]].length) {
        finished.accept(path.pop()[0]);
        continue;
      }
      int next = edges[top[0]][top[1]++];
      if (!seen.get(next)) {
        seen.set(next);
        path.push(new int[] {next, 0});
      }
    }
  }
}
