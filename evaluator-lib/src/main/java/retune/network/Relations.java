package retune.network;

import java.util.Arrays;

/**
 * Directed interference between cells, in columns because there may be millions. Each TRX pair pays
 * {@code co} on the same channel, and {@code adjacent} when 1 to {@code reach} channels apart.
 */
public final class Relations {
  private int size;
  private int[] victim = new int[16];
  private int[] interferer = new int[16];
  private double[] co = new double[16];
  private double[] adjacent = new double[16];
  private byte[] reach = new byte[16];

  Relations() {}

  void add(int victimCell, int interferingCell, double coCost, double adjacentCost, int distance) {
    checkCost("the co-channel cost", coCost);
    checkCost("the adjacent-channel cost", adjacentCost);
    if (distance < 1 || distance > Limits.DISTANCE) {
      throw new InputException(
          "a reach of " + distance + " is out of range; use 1 to " + Limits.DISTANCE);
    }
    if (coCost == 0 && adjacentCost == 0) {
      return;
    }
    if (size == Limits.RELATIONS) {
      throw new Limits.Exceeded(
          "more than the limit of " + Limits.RELATIONS + " relations; drop the weakest");
    }
    if (size == victim.length) {
      resize(Math.min(Limits.RELATIONS, size + size / 2 + 1));
    }
    victim[size] = victimCell;
    interferer[size] = interferingCell;
    co[size] = coCost;
    adjacent[size] = adjacentCost;
    reach[size++] = (byte) distance;
  }

  static void checkCost(String what, double value) {
    if (!(value >= 0 && value <= Limits.COST)) {
      throw new InputException(what + " is " + value + "; use a number from 0 to 1e15");
    }
  }

  void resize(int capacity) {
    victim = Arrays.copyOf(victim, capacity);
    interferer = Arrays.copyOf(interferer, capacity);
    co = Arrays.copyOf(co, capacity);
    adjacent = Arrays.copyOf(adjacent, capacity);
    reach = Arrays.copyOf(reach, capacity);
  }

  public int size() {
    return size;
  }

  public int victim(int relation) {
    return victim[relation];
  }

  public int interferer(int relation) {
    return interferer[relation];
  }

  public double co(int relation) {
    return co[relation];
  }

  public double adjacent(int relation) {
    return adjacent[relation];
  }

  public int reach(int relation) {
    return reach[relation];
  }
}
