package retune.planning.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import retune.network.CarrierToInterference;
import retune.network.internal.radio.Propagation;

/**
 * Who disturbs the users of one mast's cells. At each spot around the mast, a cell serves with the
 * chance that shadowing makes it the strongest, and another disturbs it with the chance of then
 * lying within the C/I threshold. The cells of a mast share their shadowing.
 */
final class ServiceArea {
  private static final int RINGS = 10;
  private static final int BEARINGS = 24;
  private static final double RING_RATIO = 1.45;
  private static final double THRESHOLD = CarrierToInterference.GSM.thresholdDb();
  private static final double SIGMA = Propagation.SHADOWING;
  private static final double PER_SIGMA = 1 / SIGMA;

  /**
   * Some paths are open, along a street or from a hill, and so much stronger than a town's formula
   * says.
   */
  private static final double OPEN_SHARE = 0.1;

  private static final double OPEN_DB = 15;

  /** Reflections blur the difference between the cells of one mast by about this many dB. */
  private static final double BLUR = 3;

  /** The edge of coverage in dBm; so low, since open country loses far less than Hata's town. */
  private static final double FAINTEST = -115;

  /** A mast this far below the server neither serves nor disturbs. */
  private static final double UNHEARD = THRESHOLD + 4.5 * SIGMA;

  private static final double NEGLIGIBLE = 1e-4;

  private final Earshot earshot;
  private final double[] users;
  private final double[][] disturbed;

  /** For each mast, the chance that it lies below the signal at hand. */
  private final double[] beaten;

  /** The cells of other masts that can lie within the threshold of a server at this spot. */
  private final int[] rivals;

  private final int[] rivalMasts;
  private int rivalCount;

  /** The first mast in earshot is the one whose users are sought, out to {@code radius} metres. */
  ServiceArea(Earshot earshot, double radius) {
    this.earshot = earshot;
    users = new double[earshot.end(0)];
    disturbed = new double[users.length][earshot.transmitters()];
    beaten = new double[earshot.masts()];
    rivals = new int[earshot.transmitters()];
    rivalMasts = new int[rivals.length];
    double metres = radius;
    for (int ring = 0; ring < RINGS; ring++, metres /= RING_RATIO) {
      for (int step = 0; step < BEARINGS; step++) {
        double angle = 2 * Math.PI * (step + 0.5 * (ring % 2)) / BEARINGS;
        earshot.listen(metres * StrictMath.sin(angle), metres * StrictMath.cos(angle));
        findRivals();
        // Masts are built where users are, so users are as dense as masts.
        double share = metres / Math.min(radius, Math.max(Spots.MAST_METRES, earshot.spacing()));
        for (int own = 0; own < users.length; own++) {
          visit(own, share * share);
        }
      }
    }
  }

  /** A server beats each mast's strongest cell, so one that is far behind that cannot disturb. */
  private void findRivals() {
    rivalCount = 0;
    for (int mast = 1; mast < earshot.masts(); mast++) {
      for (int other = earshot.first(mast); other < earshot.end(mast); other++) {
        rivals[rivalCount] = other;
        rivalMasts[rivalCount] = mast;
        rivalCount += earshot.strongest(mast) - earshot.level(other) < THRESHOLD ? 1 : 0;
      }
    }
  }

  private void visit(int own, double weight) {
    double level = earshot.level(own);
    double leads = Normal.below((level - FAINTEST) / SIGMA);
    for (int other = 0; other < users.length; other++) {
      leads *= other == own ? 1 : Normal.below((level - earshot.level(other)) / BLUR);
    }
    for (int node = 0; node < Normal.NODES.length; node++) {
      double signal = level + SIGMA * Normal.NODES[node];
      double serves = leads * Normal.WEIGHTS[node];
      for (int mast = 1; mast < earshot.masts() && serves > NEGLIGIBLE; mast++) {
        beaten[mast] = Normal.below((signal - earshot.strongest(mast)) * PER_SIGMA);
        serves *= beaten[mast];
      }
      if (serves > NEGLIGIBLE) {
        users[own] += weight * serves;
        disturb(own, signal, weight * serves);
      }
    }
  }

  private void disturb(int own, double signal, double served) {
    double[] sums = disturbed[own];
    for (int other = 0; other < users.length; other++) {
      double lead = earshot.level(own) - earshot.level(other);
      sums[other] += served * within(lead, 1 / BLUR, Normal.below(lead / BLUR));
    }
    for (int rival = 0; rival < rivalCount; rival++) {
      double lead = signal - earshot.level(rivals[rival]);
      if (lead < UNHEARD) {
        sums[rivals[rival]] += served * within(lead, PER_SIGMA, beaten[rivalMasts[rival]]);
      }
    }
  }

  /**
   * The chance that a cell {@code lead} dB below the server on average lies within the threshold of
   * it, given that its mast is {@code beaten}.
   */
  private static double within(double lead, double deviationsPerDb, double beaten) {
    return 1 - Normal.below((lead - THRESHOLD) * deviationsPerDb) / beaten;
  }

  /** For each cell of the mast. */
  List<List<Link>> links() {
    List<List<Link>> links = new ArrayList<>();
    for (int own = 0; own < users.length; own++) {
      Map<Integer, Double> percentages = new TreeMap<>();
      for (int other = 0; other < earshot.transmitters(); other++) {
        if (other != own && users[own] > 0) {
          double percent = 100 * disturbed[own][other] / users[own];
          percentages.put(
              earshot.cell(other),
              (1 - OPEN_SHARE) * percent + OPEN_SHARE * Link.ifStronger(percent, OPEN_DB));
        }
      }
      links.add(Links.estimates(percentages));
    }
    return links;
  }
}
