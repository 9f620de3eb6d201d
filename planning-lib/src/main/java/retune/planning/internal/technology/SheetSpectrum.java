package retune.planning.internal.technology;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import retune.format.internal.folder.BandNames;
import retune.format.internal.table.Column;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Names;
import retune.format.internal.text.Source;
import retune.input.Message;
import retune.input.Setting;
import retune.network.Channels;
import retune.network.InputException;
import retune.network.Plan;
import retune.network.internal.Pools;
import retune.network.internal.gsm.Band;
import retune.planning.internal.cells.CellTable;
import retune.planning.internal.cells.SheetCell;
import retune.planning.internal.inference.BlockedSpectrum;
import retune.planning.internal.inference.NamedPools;
import retune.planning.internal.inference.RegionalPools;
import retune.planning.internal.inference.SpectrumChoices;
import retune.planning.internal.project.Choices;
import retune.planning.internal.regions.RegionFinder;
import retune.planning.internal.regions.SpectrumRegions;

/** Settles a GSM sheet's regions and pools, says them, and pins them in its project. */
final class SheetSpectrum {
  private final Reading reading;
  private final Choices choices;
  private final SpectrumChoices named;
  private final CellTable table;
  private final Source source;
  private final List<SheetCell> cells;
  private final RegionalPools pools;
  private @Nullable InputException unplannable;

  SheetSpectrum(Reading reading, SheetFacts facts, SpectrumChoices named) {
    this.reading = reading;
    this.named = named;
    choices = reading.choices();
    table = facts.table();
    source = facts.source();
    cells = facts.cells().subList(0, table.cells().size());
    SpectrumRegions regions =
        facts.stage(
            SpectrumRegions.class,
            List.of(
                choices.values(Setting.POOL_BY),
                choices.inferred(Setting.POOL_BY),
                named.named(),
                named.stated()),
            this::regions);
    checkNames(regions);
    RegionalPools shown = new RegionalPools(cells, regions, named);
    boolean known =
        !shown.isEmpty()
            || cells.stream().noneMatch(cell -> cell.inside() && cell.allowance().bcch().isEmpty());
    pools = known ? shown : new RegionalPools(cells, regions, named.withPool(wholeBand()));
    if (known) {
      pin(regions);
    }
    pools.notes().forEach(source::note);
    if (choices.has(Setting.BLOCK) && !choices.isStored(Setting.BLOCK)) {
      warnOfIdleBlock(regions);
    }
    warnOfRows();
  }

  RegionalPools pools() {
    return pools;
  }

  /** Why the sheet can be judged but not planned, if that is so. */
  @Nullable InputException unplannable() {
    return unplannable;
  }

  /** From all cells, so that choosing some of them changes no pool. */
  private SpectrumRegions regions(List<SheetCell> all, Source to) {
    RegionFinder finder = new RegionFinder(table, all, RegionalPools.separateBands(all));
    boolean given = choices.has(Setting.POOL_BY);
    String by =
        given
            ? choices.text(Setting.POOL_BY)
            : choices.readPinned(Setting.POOL_BY, text -> text).orElse("");
    if (by.equalsIgnoreCase(SpectrumRegions.NONE) && (given || named.stated().isEmpty())) {
      return finder.none();
    }
    Optional<Integer> place = table.place(by).filter(found -> !by.isEmpty());
    if (place.isPresent()) {
      return finder.byColumn(place.get());
    }
    if (by.equalsIgnoreCase(SpectrumRegions.PLACES)) {
      return finder.byPlaces(named.named());
    }
    String fault =
        " names the header "
            + Fields.quote(by)
            + ", which is not among "
            + Fields.quote(table.header().headings());
    if (given && !choices.isStored(Setting.POOL_BY)) {
      throw to.fatal(table.header().line(), Setting.POOL_BY, fault);
    }
    if (!by.isEmpty() && !by.equalsIgnoreCase(SpectrumRegions.NONE)) {
      to.report(
          choices.misfit(
              Setting.POOL_BY, Setting.POOL_BY.key(), fault, "; the regions are found anew"));
    }
    return finder.find(named.stated());
  }

  private void checkNames(SpectrumRegions regions) {
    List<String> values = regions.members().stream().flatMap(List::stream).toList();
    Set<String> keys = values.stream().map(Names::looseKey).collect(Collectors.toSet());
    for (Setting pool : List.of(Setting.POOL, Setting.BCCH_POOL, Setting.TCH_POOL)) {
      List<String> unknown =
          choices.readAll(pool, NamedPools::read).regional().keySet().stream()
              .filter(name -> !keys.contains(Names.looseKey(name)))
              .toList();
      Message fault =
          Message.of(
              " is for " + Fields.quote(unknown) + ", which is no region",
              regions.by().equals(SpectrumRegions.NONE)
                  ? Message.of("; name the column that has it with ", Setting.POOL_BY)
                  : "; the regions are " + Fields.quote(values));
      if (!unknown.isEmpty() && !choices.isStored(pool)) {
        throw InputException.saying(pool, fault);
      }
      if (!unknown.isEmpty()) {
        reading.misfit(pool, pool.key(), fault);
      }
    }
  }

  private Channels wholeBand() {
    InputException unknown =
        source
            .quiet()
            .fatal(
                table.header().line(),
                "no cell has a channel, so the spectrum is unknown; give it, such as ",
                Message.setting(Setting.POOL, "1-24"),
                ", or name the live plan's column with ",
                Column.naming("bcch"),
                "; the headers are " + Fields.quote(table.header().headings()));
    if (named.fresh()) {
      throw unknown;
    }
    unplannable = unknown;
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
    return whole;
  }

  private void pin(SpectrumRegions regions) {
    Channels unexpected =
        pools
            .strays()
            .without(choices.readInferred(Setting.STRAYS, NamedPools::channels))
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
    Set<Band> known = Pools.bands(named.pinned());
    Channels newBands =
        Pools.where(pools.allInferred(), channel -> !known.contains(Band.of(channel)))
            .without(named.pool().general());
    if (!known.isEmpty() && !newBands.isEmpty()) {
      reading.misfit(
          Setting.BCCH_POOL,
          "the live plan has channels outside the project's pools, in a band that it lacks: "
              + newBands
              + "; they become that band's pool");
    }
    reading.pin(Setting.POOL_BY, choices.has(Setting.POOL_BY) ? List.of() : List.of(regions.by()));
    reading.pin(Setting.BCCH_POOL, pools.inferred(true));
    reading.pin(Setting.TCH_POOL, pools.inferred(false));
    reading.pin(Setting.STRAYS, pools.strays());
  }

  /** A block that touches nothing is probably mistyped. */
  private void warnOfIdleBlock(SpectrumRegions regions) {
    BlockedSpectrum block = BlockedSpectrum.of(choices);
    Channels live =
        Channels.of(
            cells.stream()
                .flatMap(cell -> cell.carriers().stream())
                .mapToInt(c -> c)
                .filter(channel -> channel != Plan.UNASSIGNED)
                .toArray());
    if (block.inMegahertz()) {
      if (live.stream().noneMatch(named.blocked()::contains)) {
        source.warnNow(
            0,
            "no cell is on the blocked frequencies",
            Message.advice("; check that ", Setting.BLOCK, " names the downlink"));
      }
      return;
    }
    Channels idle = block.named().without(live).without(named.given()).without(named.pinned());
    if (!idle.isEmpty()) {
      idle = idle.without(new RegionalPools(cells, regions, named.withoutBlock()).allInferred());
    }
    if (!idle.isEmpty()) {
      source.warnNow(
          0,
          "blocked, but in no pool and on no cell: " + idle,
          Message.advice("; check ", Setting.BLOCK));
    }
  }

  private void warnOfRows() {
    if (pools.zeroIsBlank() && pools.strays().contains(0)) {
      cells.stream()
          .filter(cell -> !cell.live().isEmpty() && cell.live().get(0) == 0)
          .forEach(
              cell ->
                  source.warn(
                      cell.line(),
                      "BCCH 0, and no other channel of E-GSM in the sheet, so it likely stands for"
                          + " an unknown one and is never handed out",
                      Message.advice("; if it is ARFCN 0, take it into ", Setting.POOL)));
    }
    List<String> holding =
        table.inactiveChannels().entrySet().stream()
            .filter(row -> row.getValue().channels().stream().anyMatch(named.blocked()::contains))
            .map(row -> row.getValue().name())
            .toList();
    String warning =
        "a cell that is not active and still holds a blocked channel: "
            + Fields.quote(holding)
            + "; retune such a cell before it goes on the air again";
    table
        .inactiveChannels()
        .forEach(
            (line, row) -> {
              if (row.channels().stream().anyMatch(named.blocked()::contains)) {
                source.warn(line, warning);
              }
            });
    source.finish();
  }
}
