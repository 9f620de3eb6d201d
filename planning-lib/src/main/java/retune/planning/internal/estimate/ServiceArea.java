package retune.planning.internal.estimate;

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

  /** The first mast in earshot is the one whose users are sought, out to {@code radius} metres. */
  ServiceArea(Earshot earshot, double radius) {
    this.earshot = earshot;
    users = new double[earshot.end(0)];
    disturbed = new double[users.length][earshot.transmitters()];
    double metres = radius;
    for (int ring = 0; ring < RINGS; ring++, metres /= RING_RATIO) {
      for (int step = 0; step < BEARINGS; step++) {
        double angle = 2 * Math.PI * (step + 0.5 * (ring % 2)) / BEARINGS;
        earshot.listen(metres * StrictMath.sin(angle), metres * StrictMath.cos(angle));
        // Masts are built where users are, so users are as dense as masts.
        double share = metres / Math.min(radius, Math.max(Spots.MAST_METRES, earshot.spacing()));
        for (int own = 0; own < users.length; own++) {
          visit(own, share * share);
        }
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
        serves *= Normal.below((signal - earshot.strongest(mast)) / SIGMA);
      }
      if (serves > NEGLIGIBLE) {
        users[own] += weight * serves;
        disturb(own, signal, weight * serves);
      }
    }
  }

  private void disturb(int own, double signal, double served) {
    for (int other = 0; other < users.length; other++) {
      disturbed[own][other] +=
          served * within((earshot.level(own) - earshot.level(other)) / BLUR, THRESHOLD / BLUR, 0);
    }
    for (int mast = 1; mast < earshot.masts(); mast++) {
      double margin = (signal - earshot.strongest(mast)) / SIGMA;
      for (int other = earshot.first(mast); other < earshot.end(mast); other++) {
        if (signal - earshot.level(other) < UNHEARD) {
          double behind = (earshot.strongest(mast) - earshot.level(other)) / SIGMA;
          disturbed[own][other] += served * within(margin, THRESHOLD / SIGMA, behind);
        }
      }
    }
  }

  /**
   * The chance that a cell lies within the threshold of the server, given that its mast's strongest
   * cell lies below the server. All in deviations; the cell is {@code behind} that strongest one.
   */
  private static double within(double margin, double threshold, double behind) {
    return behind >= threshold
        ? 0
        : 1 - Normal.below(margin + behind - threshold) / Normal.below(margin);
  }

  void addTo(Links links) {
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
      links.addEstimates(earshot.cell(own), percentages);
    }
  }
}
