package retune.search;

/** The groups that a search may move; all others stay as they are. */
final class Scope {
  final int[] members;
  int size;

  /** The members in the order in which {@link BatchSampler} takes them, once it has sorted them. */
  final int[] batches;

  boolean batched;

  private final boolean[] inside;

  Scope(Problem problem) {
    members = new int[problem.groups.count];
    batches = new int[problem.groups.count];
    inside = new boolean[problem.groups.count];
  }

  static Scope of(Problem problem, int[] groups) {
    Scope scope = new Scope(problem);
    for (int group : groups) {
      scope.add(group);
    }
    return scope;
  }

  boolean has(int group) {
    return inside[group];
  }

  void add(int group) {
    batched = false;
    inside[group] = true;
    members[size++] = group;
  }

  void clear() {
    while (size > 0) {
      inside[members[--size]] = false;
    }
  }

  /** Whether a member's edge is counted from its end, so that no edge is counted twice. */
  boolean owns(int group, int other) {
    return group < other || !inside[other];
  }
}
