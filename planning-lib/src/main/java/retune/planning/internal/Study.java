package retune.planning.internal;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import retune.format.internal.folder.BandNames;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Source;
import retune.network.Cell;
import retune.network.Channels;
import retune.network.InputException;
import retune.network.Network;
import retune.network.NetworkBuilder;
import retune.network.Plan;
import retune.network.Rules;
import retune.network.Trx;
import retune.network.internal.Counts;
import retune.network.internal.Pools;
import retune.network.internal.gsm.Band;
import retune.network.internal.hopping.Rings;
import retune.planning.internal.cells.CellTable;
import retune.planning.internal.cells.SheetCell;
import retune.planning.internal.estimate.Antenna;
import retune.planning.internal.estimate.Link;
import retune.planning.internal.estimate.Links;
import retune.planning.internal.inference.Interference;
import retune.planning.internal.inference.PoolChoices;
import retune.planning.internal.inference.Separations;
import retune.planning.internal.inference.SheetPools;
import retune.planning.internal.inference.Sites;
import retune.planning.internal.pairs.Directory;
import retune.planning.internal.pairs.PairFiles;

/** A planner's sheet as an ordinary network and its live plan. */
public final class Study {
  private final Source source;
  private final CellTable table;
  private final NetworkBuilder builder = new NetworkBuilder();
  private final List<String> notes = new ArrayList<>();
  private final Network network;
  private final Plan live;

  public Study(Source source, Choices choices) {
    this.source = source;
    table = new CellTable(source, choices.table());
    notes.addAll(table.notes());
    Sites sites = new Sites(table.cells(), table.degrees(), source);
    Directory directory = new Directory(sites.cells(), table.namings(), table.bsicSpelling());
    PairFiles.Neighbours given = neighbours(choices.handovers(), directory);
    Links matrix =
        choices.matrix() == null ? new Links(0) : PairFiles.matrix(choices.matrix(), directory);
    List<SheetCell> cells = area(directory, choices);
    SheetPools pools = pools(cells.subList(0, table.cells().size()), choices);
    List<Set<Band>> bands = addCells(cells, pools);
    Interference interference = new Interference(cells, bands, table.degrees(), given, matrix);
    Separations separations =
        new Separations(
            cells,
            interference.neighbours(),
            interference.allProposed(),
            pools,
            choices.separations());
    notes.addAll(pools.notes());
    notes.add(separations.note());
    notes.addAll(sites.notes());
    notes.addAll(interference.notes());
    noteAntennas(cells, interference);
    network =
        build(interference, separations.rules())
            .with(cells.stream().map(SheetCell::options).toList(), List.of());
    live =
        Rings.read(
            network,
            new Plan(
                cells.stream()
                    .flatMap(cell -> cell.live().stream())
                    .mapToInt(Integer::intValue)
                    .toArray()),
            Rings.live(network));
  }

  public Network network() {
    return network;
  }

  public Plan live() {
    return live;
  }

  public CellTable table() {
    return table;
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
  private List<SheetCell> area(Directory directory, Choices choices) {
    List<SheetCell> all = directory.cells();
    List<SheetCell> cells = all.stream().map(cell -> cell.inside() ? cell : cell.onAir()).toList();
    long inside = cells.stream().filter(SheetCell::inside).count();
    if (inside == 0) {
      throw source.fatal(0, "no active cell meets all the conditions of --only; drop one");
    }
    if (!choices.table().only().isEmpty()) {
      notes.add(
          inside
              + " of "
              + Counts.of(table.cells().size(), "cell")
              + " are planned (--only "
              + String.join(" --only ", choices.table().only())
              + "); the others stay as they are, and still count");
    }
    int waiting =
        IntStream.range(0, cells.size())
            .map(i -> all.get(i).live().size() - cells.get(i).live().size())
            .sum();
    if (waiting > 0) {
      notes.add(
          "left out: "
              + Counts.of(waiting, "TRX")
              + " outside the area that are not on the air yet (add their rows to --only)");
    }
    long added = cells.stream().filter(cell -> cell.inside() && cell.liveBands().isEmpty()).count();
    if (added > 0) {
      notes.add(Counts.of(added, "new cell") + ", with a TRX count and no channel");
    }
    if (directory.externals() > 0) {
      notes.add(
          Counts.of(directory.externals(), "neighbour")
              + " outside the sheet, held fixed on the BCCH given");
    }
    return cells;
  }

  private SheetPools pools(List<SheetCell> cells, Choices choices) {
    SheetPools pools =
        new SheetPools(cells, choices.pools(), choices.purpose() == Choices.Purpose.FRESH);
    if (!pools.isEmpty()
        || cells.stream().noneMatch(cell -> cell.inside() && cell.allowance().bcch().isEmpty())) {
      return pools;
    }
    if (choices.purpose() != Choices.Purpose.LOOK) {
      throw source.fatal(
          table.header().line(),
          "no cell has a channel, so the spectrum is unknown; give it, such as --pool 1-24, or name"
              + " the live plan's column with --column bcch=HEADER; the headers are "
              + Fields.quote(table.header().headings()));
    }
    Channels whole =
        Pools.union(
            cells.stream()
                .map(
                    cell ->
                        cell.allowance().band().equals(BandNames.UNSAID)
                            ? Channels.range(1, 124)
                            : cell.allowance().band().channels()));
    source.warnNow(
        0,
        "no cell has a channel, so the pool is taken to be the whole band, "
            + whole
            + "; give yours with --pool");
    return new SheetPools(
        cells,
        new PoolChoices(whole, Channels.NONE, Channels.NONE, choices.pools().blocked()),
        false);
  }

  /** Returns the bands that each cell may be in. */
  private List<Set<Band>> addCells(List<SheetCell> cells, SheetPools pools) {
    ToDoubleFunction<SheetCell> weight = weights(cells);
    Map<Channels, Set<Band>> bandsOf = new HashMap<>();
    List<Set<Band>> bands = new ArrayList<>();
    for (SheetCell cell : cells) {
      Set<Band> own = EnumSet.noneOf(Band.class);
      bands.add(own);
      source.at(
          cell.line(),
          () -> {
            Antenna antenna = cell.antenna();
            int number =
                builder.cell(
                    new Cell(
                        cell.id(),
                        cell.site(),
                        weight.applyAsDouble(cell),
                        antenna.x(),
                        antenna.y(),
                        antenna.azimuth()));
            for (int slot = 0; slot < cell.live().size(); slot++) {
              Channels pool = pools.of(cell, slot);
              builder.trx(number, new Trx(pool, ""));
              own.addAll(bandsOf.computeIfAbsent(pool, Pools::bands));
            }
            if (cell.allowance().band().several()) {
              builder.multiBand(number);
            }
            if (!cell.inside()) {
              builder.outside(number);
            }
            if (!bandsOf
                .computeIfAbsent(cell.allowance().band().channels(), Pools::bands)
                .containsAll(cell.liveBands())) {
              source.warn(
                  cell.line(),
                  "a live channel outside the cell's band; it stays in the band where it is");
            }
          });
    }
    source.finish();
    return bands;
  }

  /** A cell without traffic is new or was down, and must not be given the worst channels for it. */
  private ToDoubleFunction<SheetCell> weights(List<SheetCell> cells) {
    ToDoubleFunction<SheetCell> own =
        cell -> cell.traffic() / (table.trafficInErlangs() ? Math.max(1, cell.live().size()) : 1);
    double[] known =
        cells.stream().filter(cell -> cell.traffic() > 0).mapToDouble(own).sorted().toArray();
    long lacking = cells.stream().filter(cell -> cell.line() > 0 && !(cell.traffic() > 0)).count();
    if (known.length > 0 && (lacking > 0 || table.trafficInErlangs())) {
      notes.add(
          "a cell's interference is weighted by its "
              + (table.trafficInErlangs() ? "Erlangs per TRX" : "traffic")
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

  private void noteAntennas(List<SheetCell> cells, Interference interference) {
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

  private Network build(Interference interference, Rules rules) {
    try {
      for (int cell = 0; cell < interference.links().cells(); cell++) {
        for (Link link : interference.links().of(cell)) {
          builder.interference(cell, link.other(), link.co(), link.adjacent(), link.reach());
        }
      }
      interference.neighbours().forEach(pair -> builder.neighbour(pair.cell(), pair.neighbour()));
      notes.forEach(builder::note);
      builder.estimate(interference.estimate());
      if (table.degrees()) {
        builder.geographic();
      }
      return builder.build(source.baseName(), rules);
    } catch (InputException e) {
      throw source.fatal(0, e.getMessage());
    }
  }
}
