package retune.search.internal.model;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The groups that a search may move; all others stay as they are. */
public final class Scope {
  private final int[] members;
  private int size;

  private final int[] batches;
  private boolean batched;

  /** Each group's place among the members, counted from 1; 0 if it is not in. */
  private final int[] place;

  public Scope(Model model) {
    members = new int[model.groups().count()];
    batches = new int[model.groups().count()];
    place = new int[model.groups().count()];
  }

  /** All groups that have a choice. */
  public static Scope all(Model model) {
    return of(model, model.movable());
  }

  public static Scope of(Model model, int[] groups) {
    Scope scope = new Scope(model);
    for (int group : groups) {
      scope.add(group);
    }
    return scope;
  }

  public int size() {
    return size;
  }

  public int member(int index) {
    return members[index];
  }

  public int[] toArray() {
    return Arrays.copyOf(members, size);
  }

  /** Whether {@link #batches} is set for the present members. */
  public boolean batched() {
    return batched;
  }

  /** The members in the order in which a sampler takes them; entries past the size mean nothing. */
  public int[] batches() {
    return batches;
  }

  public void batch(IntUnaryOperator memberAt) {
    for (int i = 0; i < size; i++) {
      batches[i] = memberAt.applyAsInt(i);
    }
    batched = true;
  }

  public boolean has(int group) {
    return place[group] > 0;
  }

  /** A group's index among the members, or -1. */
  public int indexOf(int group) {
    return place[group] - 1;
  }

  public void add(int group) {
    batched = false;
    members[size++] = group;
    place[group] = size;
  }

  public void clear() {
    while (size > 0) {
      place[members[--size]] = 0;
    }
  }

  /** Whether a member's edge is counted from its end, so that no edge is counted twice. */
  public boolean owns(int group, int other) {
    return group < other || !has(other);
  }
}
