package retune.planning.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import retune.format.internal.folder.BandNames;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Source;
import retune.network.Channels;
import retune.network.InputException;
import retune.network.Network;
import retune.network.NetworkBuilder;
import retune.network.Plan;
import retune.network.Rules;
import retune.network.Trx;
import retune.network.internal.Pools;
import retune.network.internal.gsm.Band;
import retune.network.internal.hopping.Rings;
import retune.planning.internal.cells.CellTable;
import retune.planning.internal.cells.SheetCell;
import retune.planning.internal.estimate.Link;
import retune.planning.internal.inference.Interference;
import retune.planning.internal.inference.PoolChoices;
import retune.planning.internal.inference.Separations;
import retune.planning.internal.inference.SheetPools;

/** A planner's sheet as an ordinary network and its live plan. */
public final class Study {
  private final Source source;
  private final CellTable table;
  private final NetworkBuilder builder = new NetworkBuilder();
  private final SheetFacts facts;
  private final Network network;
  private final Plan live;

  public Study(Source source, Choices choices) {
    this.source = source;
    facts = new SheetFacts(source, choices.sources());
    table = facts.table();
    List<SheetCell> cells = facts.cells();
    SheetPools pools = pools(cells.subList(0, table.cells().size()), choices);
    Map<Band, Double> megahertz = new EnumMap<>(Band.class);
    Stream.of(Band.values())
        .forEach(band -> megahertz.put(band, Double.parseDouble(band.megahertz())));
    Interference interference = facts.interference(addCells(cells, pools), megahertz);
    Separations separations =
        new Separations(
            cells,
            interference.neighbours(),
            interference.allProposed(),
            pools,
            choices.separations());
    network =
        build(
                interference,
                Stream.concat(pools.notes().stream(), Stream.of(separations.note())).toList(),
                separations.rules())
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

    Map<Channels, Set<Band>> bandsOf = new HashMap<>();
    List<Set<Band>> bands = new ArrayList<>();
    for (SheetCell cell : cells) {
      Set<Band> own = EnumSet.noneOf(Band.class);
      bands.add(own);
      source.at(
          cell.line(),
          () -> {
            int number = builder.cell(facts.asCell(cell));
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

  private Network build(Interference interference, List<String> notes, Rules rules) {
    try {
      for (int cell = 0; cell < interference.links().cells(); cell++) {
        for (Link link : interference.links().of(cell)) {
          builder.interference(cell, link.other(), link.co(), link.adjacent(), link.reach());
        }
      }
      interference.neighbours().forEach(pair -> builder.neighbour(pair.cell(), pair.neighbour()));
      return facts.build(builder, interference, notes, rules);
    } catch (InputException e) {
      throw source.fatal(0, e.getMessage());
    }
  }
}
