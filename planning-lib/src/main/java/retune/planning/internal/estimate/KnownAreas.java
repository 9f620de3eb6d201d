package retune.planning.internal.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The service areas that were last estimated for one list of antennas. When a few cells come or go,
 * only the masts that hear them are estimated again.
 */
public final class KnownAreas {
  private record Mast(double megahertz, int firstCell) {}

  private static final class Known {
    final double[] surroundings;
    final double radius;
    final List<List<Link>> links;

    Known(double[] surroundings, double radius, List<List<Link>> links) {
      this.surroundings = surroundings;
      this.radius = radius;
      this.links = links;
    }
  }

  private final Map<Mast, Known> known = new ConcurrentHashMap<>();

  /** The links of each cell of the first mast in earshot. Threads may ask for different masts. */
  List<List<Link>> links(double megahertz, Earshot earshot, double radius) {
    Mast mast = new Mast(megahertz, earshot.cell(0));
    double[] surroundings = earshot.fingerprint();
    Known last = known.get(mast);
    if (last == null || last.radius != radius || !Arrays.equals(last.surroundings, surroundings)) {
      last = new Known(surroundings, radius, new ServiceArea(earshot, radius).links());
      known.put(mast, last);
    }
    return last.links;
  }
}
