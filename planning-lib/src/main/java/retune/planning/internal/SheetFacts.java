package retune.planning.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import retune.format.internal.text.Source;
import retune.network.Cell;
import retune.network.Network;
import retune.network.NetworkBuilder;
import retune.network.Rules;
import retune.network.internal.Counts;
import retune.planning.internal.cells.CellTable;
import retune.planning.internal.cells.SheetCell;
import retune.planning.internal.estimate.Antenna;
import retune.planning.internal.estimate.Links;
import retune.planning.internal.inference.Interference;
import retune.planning.internal.inference.Sites;
import retune.planning.internal.pairs.Directory;
import retune.planning.internal.pairs.PairFiles;

/**
 * What a sheet and the files beside it say of cells of any technology: their sites, neighbours and
 * interference.
 */
final class SheetFacts {
  private final Source source;
  private final CellTable table;
  private final boolean pci;
  private final Sites sites;
  private final PairFiles.Neighbours given;
  private final Links matrix;
  private final List<SheetCell> cells;
  private final List<String> notes = new ArrayList<>();
  private final ToDoubleFunction<SheetCell> weight;

  SheetFacts(Source source, Sources sources) {
    this.source = source;
    pci = sources.table().pci();
    table = new CellTable(source, sources.table());
    notes.addAll(table.notes());
    sites = new Sites(table.cells(), table.degrees(), source);
    Directory directory = new Directory(sites.cells(), table.namings(), table.bsicSpelling(), pci);
    given = neighbours(sources.handovers(), directory);
    matrix =
        sources.matrix() == null ? new Links(0) : PairFiles.matrix(sources.matrix(), directory);
    cells = area(directory, sources.table());
    weight = weights();
  }

  CellTable table() {
    return table;
  }

  /** The sheet's cells, then the external ones. */
  List<SheetCell> cells() {
    return cells;
  }

  Cell asCell(SheetCell cell) {
    Antenna antenna = cell.antenna();
    return new Cell(
        cell.id(),
        cell.site(),
        weight.applyAsDouble(cell),
        antenna.x(),
        antenna.y(),
        antenna.azimuth());
  }

  /** Cells interfere only where they have a band in common; {@code megahertz} has all the bands. */
  <B> Interference interference(List<Set<B>> bands, Map<B, Double> megahertz) {
    return new Interference(cells, bands, megahertz, table.degrees(), given, matrix, pci);
  }

  /**
   * Adds what was assumed, with the notes of the technology's own rules, and builds the network.
   */
  Network build(
      NetworkBuilder builder, Interference interference, List<String> ofRules, Rules rules) {
    notes.addAll(ofRules);
    notes.addAll(sites.notes());
    notes.addAll(interference.notes());
    noteAntennas(interference);
    notes.forEach(builder::note);
    builder.estimate(interference.estimate());
    if (table.degrees()) {
      builder.geographic();
    }
    return builder.build(source.baseName(), rules);
  }

  private PairFiles.Neighbours neighbours(@Nullable Source handovers, Directory directory) {
    Links listed = PairFiles.listed(source, directory);
    PairFiles.Neighbours given =
        handovers == null
            ? new PairFiles.Neighbours(new Links(0), false)
            : PairFiles.handovers(handovers, directory);
    given.links().addLacking(listed);
    return given;
  }

  /**
   * A cell outside the area stays as it is, so one with a TRX that is not on the air yet is left
   * out.
   */
  private List<SheetCell> area(Directory directory, CellTable.Options options) {
    List<SheetCell> all = directory.cells();
    List<SheetCell> cells = all.stream().map(cell -> cell.inside() ? cell : cell.onAir()).toList();
    long inside = cells.stream().filter(SheetCell::inside).count();
    if (inside == 0) {
      throw source.fatal(0, "no active cell meets all the conditions of --only; drop one");
    }
    List<String> limits =
        Stream.concat(
                Stream.ofNullable(options.area()).map(corners -> "--area"),
                options.only().stream().map(condition -> "--only " + condition))
            .toList();
    if (!limits.isEmpty()) {
      notes.add(
          inside
              + " of "
              + Counts.of(table.cells().size(), "cell")
              + " are planned ("
              + String.join(" ", limits)
              + "); the others stay as they are, and still count");
    }
    int waiting =
        IntStream.range(0, cells.size())
            .map(i -> all.get(i).live().size() - cells.get(i).live().size())
            .sum();
    if (waiting > 0) {
      notes.add(
          "left out: "
              + Counts.of(waiting, pci ? "cell" : "TRX")
              + " outside the area that are not on the air yet (take them into --only or --area)");
    }
    long added = cells.stream().filter(cell -> cell.inside() && cell.liveBands().isEmpty()).count();
    if (added > 0 && !pci) {
      notes.add(Counts.of(added, "new cell") + ", with a TRX count and no channel");
    }
    if (directory.externals() > 0) {
      notes.add(
          Counts.of(directory.externals(), "neighbour")
              + " outside the sheet, held fixed on the BCCH given");
    }
    return cells;
  }

  /** A cell without traffic is new or was down, and must not be given the worst channels for it. */
  private ToDoubleFunction<SheetCell> weights() {
    boolean erlangs = !pci && table.trafficInErlangs();
    ToDoubleFunction<SheetCell> own =
        cell -> cell.traffic() / (erlangs ? Math.max(1, cell.live().size()) : 1);
    double[] known =
        cells.stream().filter(cell -> cell.traffic() > 0).mapToDouble(own).sorted().toArray();
    long lacking = cells.stream().filter(cell -> cell.line() > 0 && !(cell.traffic() > 0)).count();
    if (known.length > 0 && (lacking > 0 || erlangs)) {
      notes.add(
          "a cell's interference is weighted by its "
              + (erlangs ? "Erlangs per TRX" : "traffic")
              + (lacking > 0
                  ? "; the median stands in for " + Counts.of(lacking, "cell") + " with none"
                  : "")
              + " (--column traffic= weighs all alike)");
    }
    return cell ->
        cell.traffic() > 0
            ? own.applyAsDouble(cell)
            : known.length == 0 ? 1 : known[known.length / 2];
  }

  private void noteAntennas(Interference interference) {
    List<Antenna> located =
        cells.stream().map(SheetCell::antenna).filter(Antenna::located).toList();
    if (!interference.estimate().contains("geometry")) {
      return;
    }
    if (!table.hasAzimuths()) {
      source.warnNow(
          0,
          "no column gives the azimuth, so every cell is taken as omnidirectional and the estimate"
              + " is coarse; name it with --column azimuth=HEADER");
    }
    List<Antenna> outdoor = located.stream().filter(antenna -> !antenna.indoor()).toList();
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("indoor", (long) located.size() - outdoor.size());
    counts.put("omnidirectional", outdoor.stream().filter(a -> Double.isNaN(a.azimuth())).count());
    counts.put(
        "with a 65° beam assumed",
        outdoor.stream()
            .filter(a -> !Double.isNaN(a.azimuth()) && Double.isNaN(a.beamWidth()))
            .count());
    counts.put(
        "with the usual height assumed",
        outdoor.stream().filter(a -> Double.isNaN(a.height())).count());
    counts.put("of unknown tilt", outdoor.stream().filter(a -> Double.isNaN(a.tilt())).count());
    counts.values().removeIf(count -> count == 0);
    if (!counts.isEmpty() || !table.degrees()) {
      notes.add(
          "antennas: "
              + Stream.concat(
                      Stream.of(
                          located.size()
                              + " placed in "
                              + (table.degrees() ? "degrees" : "metres")),
                      counts.entrySet().stream()
                          .map(count -> count.getValue() + " " + count.getKey()))
                  .collect(Collectors.joining(", "))
              + " (columns indoor, azimuth, beamwidth, height, tilt)");
    }
  }
}
