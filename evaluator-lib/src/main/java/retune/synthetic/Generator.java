package retune.synthetic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import retune.network.CarrierToInterference;
import retune.network.Cell;
import retune.network.Channels;
import retune.network.Gaps;
import retune.network.InputException;
import retune.network.Limits;
import retune.network.Network;
import retune.network.NetworkBuilder;
import retune.network.Rules;
import retune.network.Trx;
import retune.synthetic.City.Sector;

/**
 * Makes a synthetic network the way an operator measures a real one: handsets in each cell report
 * what they hear, and the reports give the C/I to each other cell and the handover neighbours.
 */
public final class Generator {
  private static final int REPORTS = 24;
  private static final int MOST_NEIGHBOURS = 5;
  private static final double LEAST_COST = 0.05;
  private static final Rules RULES =
      new Rules(Gaps.all(3), Gaps.all(2), new Gaps(2, 1, 1, 1), 0, true);

  private final List<Sector> sectors;
  private final Reception reception;
  private final Random random;
  private final NetworkBuilder builder = new NetworkBuilder();

  private Generator(int cells, long seed) {
    random = new Random(seed);
    sectors = City.sectors(cells, random);
    reception = new Reception(sectors);
  }

  /** A network whose cells have 1 to {@code maxTrxs} TRXs. The same arguments give the same one. */
  public static Network generate(int cells, int channels, int maxTrxs, long seed) {
    if (cells < 1 || cells > Limits.TRXS) {
      throw new InputException(
          "the number of cells is " + cells + "; use 1 to the limit of " + Limits.TRXS);
    }
    if (channels < 1 || channels > 374) {
      throw new InputException(
          "the number of channels is " + channels + "; use 1 to 374, the whole 1800 MHz band");
    }
    if (maxTrxs < 1 || maxTrxs > Limits.TRXS_PER_CELL) {
      throw new InputException(
          "the most TRXs in a cell is " + maxTrxs + "; use 1 to " + Limits.TRXS_PER_CELL);
    }
    Generator generator = new Generator(cells, seed);
    generator.addCells(
        channels <= 124 ? Channels.range(1, channels) : Channels.range(512, 511 + channels),
        maxTrxs);
    for (int cell = 0; cell < cells; cell++) {
      generator.measure(cell);
    }
    return generator.builder.build("synthetic-" + cells + "-seed-" + seed, RULES);
  }

  private void addCells(Channels pool, int maxTrxs) {
    for (int i = 0; i < sectors.size(); i++) {
      Sector s = sectors.get(i);
      String site = "S" + (s.site() + 1);
      int cell =
          builder.cell(
              new Cell(
                  site + (char) ('A' + i % 3),
                  site,
                  rounded(s.demand()),
                  s.x(),
                  s.y(),
                  s.azimuth()));
      long trxs = Math.max(1, Math.min(maxTrxs, Math.round(maxTrxs * (0.2 + 0.25 * s.demand()))));
      for (int k = 0; k < trxs; k++) {
        builder.trx(cell, new Trx(pool, ""));
      }
    }
  }

  private void measure(int cell) {
    Sector sector = sectors.get(cell);
    int[] audible = reception.audible(sector);
    int own = Arrays.binarySearch(audible, cell);
    double[] sums = new double[audible.length];
    double[] squares = new double[audible.length];
    int[] runnerUp = new int[audible.length];
    int reports = 0;
    for (int attempt = 0; reports < REPORTS && attempt < 20 * REPORTS; attempt++) {
      double bearing = Math.toRadians(sector.azimuth() + 140 * (random.nextDouble() - 0.5));
      double distance = 0.7 * City.SPACING * random.nextDouble();
      double[] levels =
          reception.levels(
              audible,
              sector.x() + distance * StrictMath.sin(bearing),
              sector.y() + distance * StrictMath.cos(bearing),
              random);
      int rival = own;
      for (int k = 0; k < levels.length; k++) {
        rival = k != own && (rival == own || levels[k] > levels[rival]) ? k : rival;
      }
      if (levels[rival] <= levels[own]) {
        reports++;
        runnerUp[rival]++;
        for (int k = 0; k < levels.length; k++) {
          sums[k] += levels[own] - levels[k];
          squares[k] += (levels[own] - levels[k]) * (levels[own] - levels[k]);
        }
      }
    }
    for (int k = 0; reports > 1 && k < audible.length; k++) {
      double mean = sums[k] / reports;
      double sigma = Math.sqrt(Math.max(0, squares[k] / reports - mean * mean));
      double co = CarrierToInterference.GSM.co(mean, sigma);
      if (k != own && co >= LEAST_COST) {
        builder.interference(
            cell,
            audible[k],
            rounded(co),
            rounded(CarrierToInterference.GSM.adjacent(mean, sigma)),
            1);
      }
    }
    IntStream.range(0, audible.length)
        .filter(k -> k != own && runnerUp[k] > 1)
        .boxed()
        .sorted(Comparator.comparingInt(k -> -runnerUp[k]))
        .limit(MOST_NEIGHBOURS)
        .forEach(k -> builder.neighbour(cell, audible[k]));
  }

  private static double rounded(double value) {
    return Math.rint(value * 100) / 100;
  }
}
