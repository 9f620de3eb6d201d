package retune.planning.internal.estimate;

import retune.network.internal.radio.Propagation;

/** An outdoor cell's antenna, with the usual values in place of unknown ones. */
final class Transmitter {
  /** Radiated in the main beam of a 65° sector antenna. */
  private static final double USUAL_DBM = 55;

  private static final double HANDSET_HEIGHT = 1.5;

  /** Hata's formula means nothing far outside these heights. */
  private static final double LOWEST = 10;

  private static final double HIGHEST = 200;

  final int cell;
  private final Propagation path;
  private final double azimuth;
  private final double tilt;
  private final double beamsPerDegree;
  final double height;
  private final double power;

  Transmitter(int cell, Antenna antenna, double megahertz, double usualHeight) {
    this.cell = cell;
    azimuth = antenna.azimuth();
    tilt = antenna.tilt();
    height =
        Math.max(
            LOWEST,
            Math.min(HIGHEST, Double.isNaN(antenna.height()) ? usualHeight : antenna.height()));
    path = new Propagation(megahertz, height);
    double beamWidth =
        Double.isNaN(azimuth)
            ? 360
            : Double.isNaN(antenna.beamWidth())
                ? Propagation.USUAL_BEAM_WIDTH
                : antenna.beamWidth();
    beamsPerDegree = 1 / beamWidth;
    // The same power, spread over a wider angle.
    power = USUAL_DBM - 10 * StrictMath.log10(beamWidth / Propagation.USUAL_BEAM_WIDTH);
  }

  /**
   * The mean level in dBm at a spot, which lies {@code dip} degrees lower for each metre up here.
   */
  double level(double dip, double decades, double bearing) {
    double off = Double.isNaN(azimuth) ? 0 : Propagation.offAxis(bearing, azimuth, beamsPerDegree);
    if (!Double.isNaN(tilt)) {
      off = Propagation.offBeam(off, (height - HANDSET_HEIGHT) * dip - tilt);
    }
    return power - path.loss(decades) - off;
  }
}
