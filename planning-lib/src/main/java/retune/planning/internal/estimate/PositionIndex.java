package retune.planning.internal.estimate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/**
 * Positions on the ground, indexed by nearness. Degrees are laid flat by Mercator's projection,
 * which keeps bearings; each spot knows its own scale.
 */
public final class PositionIndex {
  /** Antennas this near each other are on one mast or roof. */
  public static final double MAST_METRES = 30;

  public static final double METRES_PER_DEGREE = 111_195;
  private static final double FARTHEST_LATITUDE = 85;

  private final Coordinate[] flat;
  private final double[] scale;
  private final STRtree index = new STRtree();

  /** All the antennas must be located. */
  public PositionIndex(List<Antenna> antennas, boolean degrees) {
    flat = new Coordinate[antennas.size()];
    scale = new double[flat.length];
    for (int i = 0; i < flat.length; i++) {
      Antenna antenna = antennas.get(i);
      double latitude =
          Math.toRadians(Math.max(-FARTHEST_LATITUDE, Math.min(FARTHEST_LATITUDE, antenna.y())));
      // Counted from the first, so that a network may lie across the 180th meridian.
      double east = Math.IEEEremainder(antenna.x() - antennas.get(0).x(), 360);
      double north = Math.toDegrees(StrictMath.log(StrictMath.tan(Math.PI / 4 + latitude / 2)));
      flat[i] =
          degrees
              ? new Coordinate(east * METRES_PER_DEGREE, north * METRES_PER_DEGREE)
              : new Coordinate(antenna.x(), antenna.y());
      scale[i] = degrees ? StrictMath.cos(latitude) : 1;
      index.insert(new Envelope(flat[i]), i);
    }
    index.build();
  }

  double east(int from, int to) {
    return (flat[to].x - flat[from].x) * scale[from];
  }

  double north(int from, int to) {
    return (flat[to].y - flat[from].y) * scale[from];
  }

  public double metres(int from, int to) {
    return flat[from].distance(flat[to]) * scale[from];
  }

  /** The spot itself and the others nearest to it, nearest first. */
  public List<Integer> nearest(int spot, int count) {
    Object[] found =
        index.nearestNeighbour(
            new Envelope(flat[spot]),
            spot,
            (a, b) -> flat[(Integer) a.getItem()].distance(flat[(Integer) b.getItem()]),
            count);
    return Arrays.stream(found)
        .map(Integer.class::cast)
        .sorted(
            Comparator.<Integer>comparingDouble(other -> metres(spot, other))
                .thenComparing(other -> other))
        .toList();
  }

  /**
   * Tells the spots within a distance of some others, or with {@code outline} of the line through
   * those.
   */
  public IntPredicate near(List<Integer> spots, boolean outline, double metres) {
    GeometryFactory shapes = new GeometryFactory();
    Coordinate[] points = spots.stream().map(spot -> flat[spot]).toArray(Coordinate[]::new);
    IndexedFacetDistance area =
        new IndexedFacetDistance(
            outline ? shapes.createLineString(points) : shapes.createMultiPointFromCoords(points));
    return spot -> area.isWithinDistance(shapes.createPoint(flat[spot]), metres / scale[spot]);
  }

  /** For each spot, the first spot of its mast. */
  public int[] masts() {
    int[] first = new int[flat.length];
    Arrays.fill(first, -1);
    for (int i = 0; i < flat.length; i++) {
      int spot = i;
      if (first[spot] < 0) {
        within(spot, MAST_METRES).stream()
            .filter(other -> first[other] < 0)
            .forEach(other -> first[other] = spot);
      }
    }
    return first;
  }

  /** The spots within a distance, the spot itself among them, in their order. */
  public List<Integer> within(int spot, double metres) {
    Envelope around = new Envelope(flat[spot]);
    around.expandBy(metres / scale[spot]);
    List<?> boxed = index.query(around);
    return boxed.stream()
        .map(Integer.class::cast)
        .filter(other -> metres(spot, other) <= metres)
        .sorted()
        .toList();
  }
}
