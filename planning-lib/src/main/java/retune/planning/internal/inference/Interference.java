package retune.planning.internal.inference;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import retune.network.Neighbour;
import retune.network.internal.Counts;
import retune.planning.internal.cells.SheetCell;
import retune.planning.internal.estimate.Antenna;
import retune.planning.internal.estimate.GapFilling;
import retune.planning.internal.estimate.Geometry;
import retune.planning.internal.estimate.Handovers;
import retune.planning.internal.estimate.Link;
import retune.planning.internal.estimate.Links;
import retune.planning.internal.pairs.PairFiles;

/** A sheet's interference and neighbours, each from the best source that has them. */
public final class Interference {
  /** A cell that disturbs this percentage of another's users is proposed as its neighbour. */
  private static final double NEIGHBOURLY = 15;

  /**
   * The same for PCIs, where a missed neighbour drops calls and a needless one seldom costs a
   * change.
   */
  private static final double NEIGHBOURLY_FOR_PCIS = 5;

  private static final int MOST_PROPOSED = 8;

  private final List<SheetCell> cells;
  private final List<String> sources = new ArrayList<>();
  private final List<Neighbour> neighbours = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final Links links;
  private final String estimate;
  private final boolean allProposed;

  /**
   * {@code bands} are those that each cell may use, and {@code megahertz} has them all; {@code
   * matrix} may be empty.
   */
  public <B> Interference(
      List<SheetCell> cells,
      List<Set<B>> bands,
      Map<B, Double> megahertz,
      boolean degrees,
      PairFiles.Neighbours given,
      Links matrix,
      boolean pci) {
    this.cells = cells;
    Links geometry = geometry(bands, megahertz, degrees);
    Links estimated = estimated(geometry, given, bands);
    GapFilling.Filled filled = GapFilling.fill(matrix, estimated, cells.size());
    links = filled.links();
    estimate =
        filled.added() == 0
            ? ""
            : String.join(" and ", sources)
                + (matrix.isEmpty() ? "" : ", where the matrix has gaps");
    notes.add(
        links.isEmpty()
            ? "interference is unknown, so only broken rules are repaired (give positions,"
                + " --handovers or --matrix)"
            : estimate.isEmpty()
                ? "interference is from the matrix"
                : "costs are estimated from "
                    + estimate
                    + (matrix.isEmpty()
                        ? given.counted() ? " (--matrix)" : " (--handovers, --matrix)"
                        : ": " + filled.added() + " pairs with a cell that it does not measure"));
    allProposed = given.links().isEmpty();
    addNeighbours(given.links(), geometry, pci ? NEIGHBOURLY_FOR_PCIS : NEIGHBOURLY);
  }

  private <B> Links geometry(List<Set<B>> bands, Map<B, Double> megahertz, boolean degrees) {
    Links all = new Links(cells.size());
    for (Map.Entry<B, Double> band : megahertz.entrySet()) {
      List<Antenna> antennas =
          IntStream.range(0, cells.size())
              .mapToObj(
                  i ->
                      bands.get(i).contains(band.getKey())
                          ? cells.get(i).antenna()
                          : Antenna.UNKNOWN)
              .toList();
      if (antennas.stream().anyMatch(Antenna::located)) {
        all.addLacking(Geometry.estimate(antennas, degrees, band.getValue()));
      }
    }
    return all;
  }

  private <B> Links estimated(Links geometry, PairFiles.Neighbours given, List<Set<B>> bands) {
    // Handovers between bands say nothing of interference.
    Links counts = new Links(cells.size());
    for (int cell = 0; cell < cells.size(); cell++) {
      for (Link link : given.links().of(cell)) {
        boolean seen =
            cells.get(cell).antenna().located() && cells.get(link.other()).antenna().located();
        if (!Collections.disjoint(bands.get(cell), bands.get(link.other()))
            && (given.counted() || !seen)) {
          counts.add(cell, given.counted() ? link : new Link(link.other(), 1, 0, 1));
        }
      }
    }
    if (!counts.isEmpty()) {
      sources.add(given.counted() ? "handover counts" : "neighbour lists");
    }
    if (!geometry.isEmpty()) {
      sources.add("geometry");
    }
    return counts.isEmpty() ? geometry : Handovers.estimate(counts, geometry, cells.size());
  }

  private void addNeighbours(Links given, Links geometry, double least) {
    BitSet known = new BitSet();
    for (int cell = 0; cell < cells.size(); cell++) {
      for (int other : given.of(cell).stream().map(Link::other).distinct().toList()) {
        neighbours.add(new Neighbour(cell, other));
        known.set(cell);
      }
    }
    int before = neighbours.size();
    for (int cell = known.nextClearBit(0);
        cell < cells.size();
        cell = known.nextClearBit(cell + 1)) {
      for (Link link :
          geometry.of(cell).stream()
              .filter(link -> link.co() >= least)
              .sorted(Comparator.comparingDouble(link -> -link.co()))
              .limit(MOST_PROPOSED)
              .toList()) {
        neighbours.add(new Neighbour(cell, link.other()));
      }
    }
    if (neighbours.size() > before) {
      notes.add(
          Counts.of(neighbours.size() - before, "neighbour relation")
              + " proposed from geometry"
              + (before == 0 ? " (--handovers)" : ", for cells that have none"));
    }
  }

  public Links links() {
    return links;
  }

  public List<Neighbour> neighbours() {
    return neighbours;
  }

  /** Whether no neighbour was given. */
  public boolean allProposed() {
    return allProposed;
  }

  /** What the costs are estimated from; empty if none is. */
  public String estimate() {
    return estimate;
  }

  public List<String> notes() {
    return notes;
  }
}
