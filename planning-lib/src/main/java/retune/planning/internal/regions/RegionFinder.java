package retune.planning.internal.regions;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retune.format.internal.text.Names;
import retune.format.internal.text.Spelling;
import retune.network.internal.gsm.Band;
import retune.planning.internal.cells.CellTable;
import retune.planning.internal.cells.SheetCell;
import retune.planning.internal.estimate.Antenna;
import retune.planning.internal.estimate.PositionIndex;

/**
 * Finds the column, or the places, by which the live channels differ. Parts of the network share a
 * region unless one lacks a block of the other's channels that chance would hardly have left out.
 */
public final class RegionFinder {
  /** How often chance may make one region too many. */
  private static final double CHANCE = 0.01;

  private static final int MOST_VALUES = 300;
  private static final List<Band> BANDS = List.of(Band.values());

  /** Headings that are about where a cell is. Any other column must prove that on the map. */
  private static final Pattern TERRITORY =
      Pattern.compile(
          ".*(bsc|controller|lac|region|area|zone|city|town|province|district|cluster|market|state|county|circle).*");

  /** The share of sites whose nearest site must then be of their own region. */
  private static final double COHERENT = 0.8;

  /**
   * Places are compared in tiles of up to so many sites, and by blocks of at least so many
   * channels.
   */
  private static final int TILE = 40;

  private static final int SMALLEST_TILE = 12;
  private static final int BLOCK = 4;

  /** A site on a border goes by its own channels and by those of so many others around. */
  private static final int AROUND = 6;

  /** A column is easier to check and to state pools for, so places must explain this much more. */
  private static final double CLEARLY_BETTER = 1.25;

  /** {@code gain} is how much of the live plan the regions explain. */
  private record Candidate(SpectrumRegions regions, double gain) {}

  private final CellTable table;
  private final List<SheetCell> cells;
  private final Set<Band> separate;
  private final List<List<Integer>> sites;
  private final List<List<Integer>> located;
  private final PositionIndex positions;
  private final ChannelCounts all;

  /** {@code separate} are the bands in which BCCHs and TCHs have pools of their own. */
  public RegionFinder(CellTable table, List<SheetCell> cells, Set<Band> separate) {
    this.table = table;
    this.cells = cells;
    this.separate = separate;
    sites =
        List.copyOf(
            IntStream.range(0, cells.size())
                .boxed()
                .collect(
                    Collectors.groupingBy(
                        cell ->
                            cells.get(cell).site().isEmpty()
                                ? (Object) cell
                                : cells.get(cell).site(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    located = sites.stream().filter(site -> antenna(site).located()).toList();
    positions = new PositionIndex(located.stream().map(this::antenna).toList(), table.degrees());
    all = new ChannelCounts();
    sites.forEach(site -> all.add(counts(site)));
  }

  private Antenna antenna(List<Integer> site) {
    return cells.get(site.get(0)).antenna();
  }

  /** A site counts once for each channel, since its cells may share a hopping list. */
  private ChannelCounts counts(List<Integer> site) {
    ChannelCounts counts = new ChannelCounts();
    Set<Integer> seen = new HashSet<>();
    for (int cell : site) {
      List<Integer> carriers = cells.get(cell).carriers();
      for (int slot = 0; slot < carriers.size(); slot++) {
        int channel = carriers.get(slot);
        if (channel >= 0 && seen.add(channel)) {
          Band band = Band.of(channel);
          counts.add(
              2 * BANDS.indexOf(band) + (slot > 0 && separate.contains(band) ? 1 : 0),
              Band.position(channel),
              1);
        }
      }
    }
    return counts;
  }

  public SpectrumRegions none() {
    return SpectrumRegions.one(cells.size());
  }

  public SpectrumRegions byColumn(int place) {
    return cluster(table.header().headings().get(place), table.namesAt(place), 1).regions;
  }

  /**
   * By whatever explains the live plan best. A column that has all the {@code named} values will do
   * even if it explains nothing.
   */
  public SpectrumRegions find(Set<String> named) {
    List<Candidate> columns = new ArrayList<>();
    table
        .categories(MOST_VALUES)
        .forEach(
            (place, values) -> {
              String heading = table.header().headings().get(place);
              Candidate candidate = cluster(heading, values, 1);
              boolean differs =
                  candidate.regions.members().size() > 1
                      && (TERRITORY.matcher(Spelling.key(heading)).matches()
                          || isCoherent(candidate.regions));
              if (named.isEmpty()
                  ? differs
                  : values.stream()
                      .map(Names::looseKey)
                      .collect(Collectors.toSet())
                      .containsAll(named.stream().map(Names::looseKey).toList())) {
                columns.add(candidate);
              }
            });
    // Of columns that say the same, the one with fewest values is the easiest to read.
    Optional<Candidate> best =
        columns.stream()
            .max(
                Comparator.<Candidate>comparingLong(candidate -> Math.round(candidate.gain))
                    .thenComparingLong(
                        candidate ->
                            -candidate.regions.members().stream().mapToLong(List::size).sum()));
    if (best.isPresent() && !named.isEmpty()) {
      return best.get().regions;
    }
    Candidate places = places(named);
    return places.regions.members().size() > 1
            && places.gain > CLEARLY_BETTER * best.map(Candidate::gain).orElse(0.0)
            && places.gain > 0
        ? places.regions
        : best.map(Candidate::regions).orElseGet(this::none);
  }

  private boolean isCoherent(SpectrumRegions regions) {
    Map<String, Integer> regionOf = new HashMap<>();
    IntStream.range(0, regions.members().size())
        .forEach(
            region -> regions.members().get(region).forEach(value -> regionOf.put(value, region)));
    Function<List<Integer>, Set<Integer>> own =
        site ->
            site.stream()
                .map(cell -> regionOf.getOrDefault(regions.values().get(cell), 0))
                .collect(Collectors.toSet());
    return located.size() > 1
        && IntStream.range(0, located.size())
                .filter(
                    site -> {
                      Set<Integer> here = own.apply(located.get(site));
                      return here.size() == 1
                          && here.equals(own.apply(located.get(positions.nearest(site, 2).get(1))));
                    })
                .count()
            >= COHERENT * located.size();
  }

  /**
   * The largest part founds a region; each next joins the likeliest that it does not evidently
   * differ from.
   */
  private Candidate cluster(String by, List<String> values, int width) {
    Map<String, ChannelCounts> parts = new TreeMap<>();
    for (List<Integer> site : sites) {
      site.stream()
          .collect(Collectors.groupingBy(values::get))
          .forEach(
              (value, own) ->
                  parts.computeIfAbsent(value, v -> new ChannelCounts()).add(counts(own)));
    }
    double enough = StrictMath.log(Math.max(1, parts.size() - 1) / CHANCE);
    List<ChannelCounts> regions = new ArrayList<>();
    List<List<String>> members = new ArrayList<>();
    for (Map.Entry<String, ChannelCounts> part :
        parts.entrySet().stream()
            .sorted(Comparator.comparingInt(entry -> -entry.getValue().size()))
            .toList()) {
      ChannelCounts own = part.getValue();
      Comparator<Integer> fit =
          own.size() > 0
              ? Comparator.comparingDouble(region -> regions.get(region).likelihood(own))
              : Comparator.comparingDouble(
                  region -> -distance(values, part.getKey(), members.get(region)));
      int region =
          IntStream.range(0, regions.size())
              .filter(
                  r ->
                      Math.max(own.lack(regions.get(r), width), regions.get(r).lack(own, width))
                          < enough)
              .boxed()
              .max(fit)
              .orElse(regions.size());
      if (region == regions.size()) {
        regions.add(new ChannelCounts());
        members.add(new ArrayList<>());
      }
      regions.get(region).add(own);
      members.get(region).add(part.getKey());
    }
    double gain =
        regions.stream()
            .mapToDouble(region -> region.likelihood(region) - all.likelihood(region))
            .sum();
    members.forEach(Collections::sort);
    // Each further region would explain about this much by chance.
    return new Candidate(
        new SpectrumRegions(by, values, members),
        gain - (regions.size() - 1) * all.channels() / 2.0);
  }

  /** From a part that has no channel yet to the nearest site of a region. */
  private double distance(List<String> values, String part, List<String> region) {
    return IntStream.range(0, located.size())
        .filter(site -> values.get(located.get(site).get(0)).equals(part))
        .limit(1)
        .mapToDouble(
            from ->
                IntStream.range(0, located.size())
                    .filter(site -> region.contains(values.get(located.get(site).get(0))))
                    .mapToDouble(site -> positions.metres(from, site))
                    .min()
                    .orElse(Double.MAX_VALUE))
        .findFirst()
        .orElse(0);
  }

  /** Regions are named after the sites in {@code named} where they hold one. */
  public SpectrumRegions byPlaces(Set<String> named) {
    return places(named).regions;
  }

  private Candidate places(Set<String> named) {
    List<String> values = new ArrayList<>(Collections.nCopies(cells.size(), ""));
    tile(located, "t", values);
    Candidate found = cluster(SpectrumRegions.PLACES, values, BLOCK);
    // Tiles on a border hold both sides' channels, and would pass for a region that has them all.
    for (int pass = 0; pass < 3 && found.regions.members().size() > 1; pass++) {
      found = cluster(SpectrumRegions.PLACES, sharpen(found.regions), BLOCK);
    }
    return found.regions.members().size() > 1
        ? new Candidate(name(found.regions, named), found.gain)
        : new Candidate(none(), 0);
  }

  private void tile(List<List<Integer>> part, String name, List<String> values) {
    if (part.size() <= Math.min(TILE, Math.max(SMALLEST_TILE, located.size() / 4))) {
      part.forEach(site -> site.forEach(cell -> values.set(cell, name)));
      return;
    }
    ToDoubleFunction<List<Integer>> east = site -> antenna(site).x();
    ToDoubleFunction<List<Integer>> north = site -> antenna(site).y();
    List<List<Integer>> sorted =
        part.stream()
            .sorted(
                Comparator.comparingDouble(extent(part, east) > extent(part, north) ? east : north))
            .toList();
    tile(sorted.subList(0, part.size() / 2), name + 0, values);
    tile(sorted.subList(part.size() / 2, part.size()), name + 1, values);
  }

  private static double extent(List<List<Integer>> part, ToDoubleFunction<List<Integer>> axis) {
    DoubleSummaryStatistics range = part.stream().mapToDouble(axis).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  /** Gives each site to the region that its channels, and less so those around it, fit best. */
  private List<String> sharpen(SpectrumRegions rough) {
    List<ChannelCounts> regions = new ArrayList<>();
    for (List<String> members : rough.members()) {
      Set<String> own = Set.copyOf(members);
      regions.add(new ChannelCounts());
      sites.stream()
          .filter(site -> own.contains(rough.values().get(site.get(0))))
          .forEach(site -> regions.get(regions.size() - 1).add(counts(site)));
    }
    Map<List<Integer>, double[]> fits = new HashMap<>();
    for (List<Integer> site : sites) {
      ChannelCounts own = counts(site);
      fits.put(site, regions.stream().mapToDouble(region -> region.likelihood(own)).toArray());
    }
    List<String> values = new ArrayList<>(rough.values());
    BiConsumer<List<Integer>, List<List<Integer>>> assign =
        (site, around) -> {
          int best =
              IntStream.range(0, regions.size())
                  .boxed()
                  .max(
                      Comparator.comparingDouble(
                          region ->
                              AROUND * requireNonNull(fits.get(site))[region]
                                  + around.stream()
                                      .mapToDouble(other -> requireNonNull(fits.get(other))[region])
                                      .sum()))
                  .orElseThrow();
          site.forEach(cell -> values.set(cell, "r" + best));
        };
    sites.stream()
        .filter(site -> !antenna(site).located())
        .forEach(site -> assign.accept(site, List.of()));
    IntStream.range(0, located.size())
        .forEach(
            site ->
                assign.accept(
                    located.get(site),
                    positions.nearest(site, 1 + AROUND).stream().map(located::get).toList()));
    return values;
  }

  private SpectrumRegions name(SpectrumRegions found, Set<String> named) {
    Map<String, String> names = new HashMap<>();
    List<List<String>> members = new ArrayList<>();
    for (List<String> region : found.members()) {
      List<String> own =
          IntStream.range(0, cells.size())
              .filter(cell -> region.contains(found.values().get(cell)))
              .mapToObj(cells::get)
              .map(
                  cell ->
                      SpectrumRegions.AROUND + (cell.site().isEmpty() ? cell.id() : cell.site()))
              .toList();
      String name =
          own.stream().filter(named::contains).findFirst().orElse(own.get(own.size() / 2));
      region.forEach(value -> names.put(value, name));
      members.add(List.of(name));
    }
    return new SpectrumRegions(
        SpectrumRegions.PLACES,
        found.values().stream().map(value -> names.getOrDefault(value, "")).toList(),
        members);
  }
}
