package retune.search.internal.model;

import java.util.Arrays;

/** A set of small numbers from which one can be drawn at random. */
public final class RandomAccessSet {
  private final int[] members;

  /** Each number's place among the members, counted from 1; 0 if it is not in. */
  private final int[] place;

  private int size;

  public RandomAccessSet(int bound) {
    members = new int[bound];
    place = new int[bound];
  }

  public void put(int number, boolean in) {
    if (in && place[number] == 0) {
      members[size++] = number;
      place[number] = size;
    } else if (!in && place[number] > 0) {
      int last = members[--size];
      members[place[number] - 1] = last;
      place[last] = place[number];
      place[number] = 0;
    }
  }

  public boolean has(int number) {
    return place[number] > 0;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int any(Rng rng) {
    return members[rng.below(size)];
  }

  public int[] toArray() {
    return Arrays.copyOf(members, size);
  }

  public void clear() {
    for (; size > 0; size--) {
      place[members[size - 1]] = 0;
    }
  }
}
