package retune.planning.internal.technology;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import retune.format.internal.folder.BandNames;
import retune.format.internal.table.Column;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Source;
import retune.input.Message;
import retune.input.Setting;
import retune.network.Channels;
import retune.network.Gaps;
import retune.network.InputException;
import retune.network.Network;
import retune.network.NetworkBuilder;
import retune.network.Plan;
import retune.network.Rules;
import retune.network.Trx;
import retune.network.internal.Counts;
import retune.network.internal.Pools;
import retune.network.internal.Technology;
import retune.network.internal.gsm.Band;
import retune.network.internal.hopping.HoppingGroups;
import retune.planning.internal.cells.SheetCell;
import retune.planning.internal.cells.SheetLayout;
import retune.planning.internal.estimate.Link;
import retune.planning.internal.inference.Interference;
import retune.planning.internal.inference.PoolChoices;
import retune.planning.internal.inference.SeparationText;
import retune.planning.internal.inference.Separations;
import retune.planning.internal.inference.SheetPools;
import retune.planning.internal.project.Choices;

/** A planner's sheet as an ordinary network and its live plan. */
final class GsmSheet {
  /** A cell that disturbs this percentage of another's users is proposed as its neighbour. */
  private static final double NEIGHBOURLY = 15;

  private final Reading reading;
  private final Choices choices;
  private final PoolChoices named;
  private final Map<String, Gaps> givenRules;
  private final Map<String, Gaps> pinnedRules;
  private final SheetFacts facts;
  private final Source source;
  private final NetworkBuilder builder = new NetworkBuilder();
  private @Nullable InputException unplannable;

  GsmSheet(Reading reading) {
    this.reading = reading;
    choices = reading.choices();
    // A wrong setting is refused before the sheet, which may take long, is read.
    named = PoolChoices.of(choices);
    givenRules = choices.readAll(Setting.SEPARATION, SeparationText::read);
    pinnedRules = choices.readInferred(Setting.SEPARATION, SeparationText::read);
    facts = new SheetFacts(reading, Technology.GSM, SheetLayout.GSM, true);
    source = facts.source();
  }

  LoadedNetwork read() {
    List<SheetCell> cells = facts.cells();
    long added = cells.stream().filter(cell -> cell.inside() && cell.liveBands().isEmpty()).count();
    if (added > 0) {
      source.note(Counts.of(added, "new cell") + ", with a TRX count and no channel");
    }
    SheetPools pools = pools(cells.subList(0, facts.table().cells().size()));
    pools.notes().forEach(source::note);
    Map<Band, Double> megahertz = new EnumMap<>(Band.class);
    Stream.of(Band.values())
        .forEach(band -> megahertz.put(band, Double.parseDouble(band.megahertz())));
    Interference interference = facts.interference(addCells(cells, pools), megahertz, NEIGHBOURLY);
    Separations separations =
        new Separations(
            cells,
            interference.neighbours(),
            interference.allProposed(),
            pools,
            givenRules,
            pinnedRules);
    source.note(separations.note());
    reading.pin(Setting.SEPARATION, separations.inferred());
    Network network =
        source
            .whole(() -> build(interference, separations.rules()))
            .with(cells.stream().map(SheetCell::options).toList(), List.of());
    Plan live =
        new Plan(
            cells.stream()
                .flatMap(cell -> cell.live().stream())
                .mapToInt(Integer::intValue)
                .toArray());
    return facts.subject(
        network, HoppingGroups.read(network, live, HoppingGroups.live(network)), unplannable);
  }

  private SheetPools pools(List<SheetCell> cells) {
    boolean fresh = choices.isOn(Setting.FRESH);
    SheetPools pools = new SheetPools(cells, named, fresh);
    if (!pools.isEmpty()
        || cells.stream().noneMatch(cell -> cell.inside() && cell.allowance().bcch().isEmpty())) {
      pin(pools);
      return pools;
    }
    unplannable =
        source
            .quiet()
            .fatal(
                facts.table().header().line(),
                "no cell has a channel, so the spectrum is unknown; give it, such as ",
                Message.setting(Setting.POOL, "1-24"),
                ", or name the live plan's column with ",
                Column.naming("bcch"),
                "; the headers are " + Fields.quote(facts.table().header().headings()));
    if (fresh) {
      throw unplannable;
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
        "no cell has a channel, so for an audit the pool is taken to be the whole band, " + whole,
        Message.advice("; give yours with ", Setting.POOL));
    return new SheetPools(cells, named.withPool(whole), false);
  }

  private void pin(SheetPools pools) {
    Channels unexpected =
        pools
            .strays()
            .without(choices.readInferred(Setting.STRAYS, PoolChoices::channels))
            .without(named.blocked());
    if (!unexpected.isEmpty()) {
      Stream.of(Setting.POOL, Setting.TCH_POOL, Setting.BCCH_POOL)
          .filter(
              pool ->
                  choices.isStored(pool)
                      || (!choices.has(Setting.POOL)
                          && !choices.has(pool)
                          && !choices.inferred(pool).isEmpty()))
          .findFirst()
          .ifPresent(
              pool ->
                  reading.misfit(
                      pool,
                      "the live plan has channels outside the project's pools: "
                          + unexpected
                          + "; none of them is handed out",
                      Message.advice(", unless you take it into ", Setting.POOL)));
    }
    Channels known = named.pinnedBcch().with(named.pinnedTch());
    Channels newBands =
        Pools.where(
            pools.inferred(true).with(pools.inferred(false)),
            channel -> !Pools.bands(known).contains(Band.of(channel)));
    if (!known.isEmpty() && !newBands.without(named.pool()).isEmpty()) {
      reading.misfit(
          Setting.BCCH_POOL,
          "the live plan has channels outside the project's pools, in a band that it lacks: "
              + newBands
              + "; they become that band's pool");
    }
    reading.pin(Setting.BCCH_POOL, pools.inferred(true));
    reading.pin(Setting.TCH_POOL, pools.inferred(false));
    reading.pin(Setting.STRAYS, pools.strays());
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

  private Network build(Interference interference, Rules rules) {
    for (int cell = 0; cell < interference.links().cells(); cell++) {
      for (Link link : interference.links().of(cell)) {
        builder.interference(cell, link.other(), link.co(), link.adjacent(), link.reach());
      }
    }
    interference.neighbours().forEach(pair -> builder.neighbour(pair.cell(), pair.neighbour()));
    return facts.build(builder, interference, rules);
  }
}
