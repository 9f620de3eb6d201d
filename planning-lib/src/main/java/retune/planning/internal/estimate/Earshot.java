package retune.planning.internal.estimate;

import java.util.Arrays;
import java.util.List;
import retune.network.internal.radio.Propagation;

/** The masts that can be heard around one, and their cells' mean levels at a spot near it. */
final class Earshot {
  private final double[] east;
  private final double[] north;
  private final int[] first;
  private final Transmitter[] transmitters;
  private final double[] levels;
  private final double[] strongest;
  private final double[] nearest = new double[3];

  /** {@code masts} are numbers in {@code spots}; positions are counted from {@code centre}. */
  Earshot(Spots spots, int centre, List<Integer> masts, List<List<Transmitter>> byMast) {
    east = masts.stream().mapToDouble(mast -> spots.east(centre, mast)).toArray();
    north = masts.stream().mapToDouble(mast -> spots.north(centre, mast)).toArray();
    transmitters =
        masts.stream().flatMap(mast -> byMast.get(mast).stream()).toArray(Transmitter[]::new);
    first = new int[masts.size() + 1];
    for (int m = 0; m < masts.size(); m++) {
      first[m + 1] = first[m] + byMast.get(masts.get(m)).size();
    }
    levels = new double[transmitters.length];
    strongest = new double[masts.size()];
  }

  /** Moves the listener to so many metres east and north of the centre. */
  void listen(double x, double y) {
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    for (int m = 0; m < strongest.length; m++) {
      double dx = x - east[m];
      double dy = y - north[m];
      double metres = Math.sqrt(dx * dx + dy * dy);
      double decades = Propagation.decades(metres);
      double bearing = Propagation.bearing(dx, dy);
      strongest[m] = Double.NEGATIVE_INFINITY;
      for (int t = first[m]; t < first[m + 1]; t++) {
        levels[t] = transmitters[t].level(metres, decades, bearing);
        strongest[m] = Math.max(strongest[m], levels[t]);
      }
      if (metres < nearest[nearest.length - 1]) {
        nearest[nearest.length - 1] = metres;
        Arrays.sort(nearest);
      }
    }
  }

  /** How far the third-nearest mast is from the listener; infinite if there is none. */
  double spacing() {
    return nearest[nearest.length - 1];
  }

  int masts() {
    return strongest.length;
  }

  int first(int mast) {
    return first[mast];
  }

  int end(int mast) {
    return first[mast + 1];
  }

  int transmitters() {
    return levels.length;
  }

  int cell(int transmitter) {
    return transmitters[transmitter].cell;
  }

  double level(int transmitter) {
    return levels[transmitter];
  }

  double strongest(int mast) {
    return strongest[mast];
  }
}
