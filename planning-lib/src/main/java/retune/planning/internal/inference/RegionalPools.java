package retune.planning.internal.inference;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import retune.format.internal.text.Fields;
import retune.input.Message;
import retune.input.Setting;
import retune.network.Channels;
import retune.network.internal.Pools;
import retune.network.internal.gsm.Band;
import retune.planning.internal.cells.SheetCell;
import retune.planning.internal.project.Convention;
import retune.planning.internal.regions.SpectrumRegions;

/** The channels that each TRX of a sheet may use, by the spectrum of its region. */
public final class RegionalPools {
  private static final int VALUES_NAMED = 8;

  private final SpectrumRegions regions;
  private final Map<Band, ChannelUse> overall;
  private final SheetPools whole;
  private final Map<String, SheetPools> byValue = new LinkedHashMap<>();

  public RegionalPools(List<SheetCell> cells, SpectrumRegions regions, SpectrumChoices choices) {
    this.regions = regions;
    overall = uses(cells, Channels.NONE);
    whole = new SheetPools(overall, choices.of("", Channels.NONE), choices.fresh());
    Channels everywhere = common(overall);
    List<Map<Band, ChannelUse>> uses = new ArrayList<>();
    for (List<String> members : regions.members()) {
      Set<String> own = Set.copyOf(members);
      uses.add(
          regions.members().size() == 1
              ? overall
              : uses(
                  IntStream.range(0, cells.size())
                      .filter(cell -> own.contains(regions.values().get(cell)))
                      .mapToObj(cells::get)
                      .toList(),
                  everywhere));
    }
    Channels anywhere = Pools.union(uses.stream().map(RegionalPools::common));
    for (int region = 0; region < uses.size(); region++) {
      Map<Band, ChannelUse> own = uses.get(region);
      Set<Band> bands = Pools.bands(common(own));
      Channels lacking =
          Pools.where(anywhere.without(common(own)), channel -> bands.contains(Band.of(channel)));
      Map<PoolChoices, SheetPools> alike = new HashMap<>();
      regions
          .members()
          .get(region)
          .forEach(
              value ->
                  byValue.put(
                      value,
                      alike.computeIfAbsent(
                          choices.of(value, lacking),
                          said -> new SheetPools(own, said, choices.fresh()))));
    }
  }

  private static Map<Band, ChannelUse> uses(List<SheetCell> cells, Channels plausible) {
    Map<Band, ChannelUse> uses = new EnumMap<>(Band.class);
    Stream.of(Band.values())
        .forEach(band -> uses.put(band, new ChannelUse(cells, band, plausible)));
    return uses;
  }

  private static Channels common(Map<Band, ChannelUse> uses) {
    return Pools.union(uses.values().stream().map(use -> use.common));
  }

  /** The bands in which BCCHs and TCHs keep to channels of their own. */
  public static Set<Band> separateBands(List<SheetCell> cells) {
    return Stream.of(Band.values())
        .filter(band -> !new ChannelUse(cells, band, Channels.NONE).onlyBcch.isEmpty())
        .collect(Collectors.toSet());
  }

  /** Whether neither the live plan nor the user names any channel. */
  public boolean isEmpty() {
    return byValue.values().stream().allMatch(SheetPools::isEmpty);
  }

  /** How many channels of a band the live plan commonly uses. */
  long inUse(Band band) {
    return whole.inUse(band);
  }

  public boolean zeroIsBlank() {
    return requireNonNull(overall.get(Band.GSM900)).zeroIsBlank;
  }

  /**
   * For the cell of a number; those beyond the sheet's are external. Throws if no channel is left.
   */
  public Channels of(int number, SheetCell cell, int slot) {
    SheetPools own =
        number < regions.values().size()
            ? byValue.getOrDefault(regions.values().get(number), whole)
            : whole;
    // A region's first cell in a band has only the others' example.
    return (own == whole || regions.members().size() == 1 || own.covers(cell, slot) ? own : whole)
        .of(cell, slot);
  }

  private boolean isUniform() {
    return byValue.values().stream().distinct().count() == 1;
  }

  /** A role's pools, as a project holds them. */
  public List<String> inferred(boolean isBcch) {
    return byValue.entrySet().stream()
        .limit(isUniform() ? 1 : byValue.size())
        .filter(region -> !region.getValue().inferred(isBcch).isEmpty())
        .map(
            region ->
                (isUniform() ? "" : region.getKey() + "=") + region.getValue().inferred(isBcch))
        .toList();
  }

  /** All channels that were inferred, anywhere. */
  public Channels allInferred() {
    return Pools.union(
        byValue.values().stream()
            .distinct()
            .map(pools -> pools.inferred(true).with(pools.inferred(false))));
  }

  /** The live channels that are in no pool of their regions. */
  public Channels strays() {
    return Pools.union(byValue.values().stream().distinct().map(SheetPools::strays));
  }

  public List<Message> notes() {
    Map<SheetPools, List<String>> values = new LinkedHashMap<>();
    byValue.forEach(
        (value, pools) ->
            values
                .computeIfAbsent(pools, p -> new ArrayList<>())
                .add(value.isEmpty() ? "(empty)" : value));
    List<Message> notes = new ArrayList<>();
    if (!isUniform()) {
      notes.add(
          Message.of(
              "spectrum differs by "
                  + (regions.by().equals(SpectrumRegions.PLACES)
                      ? "place"
                      : Fields.quote(regions.by()))
                  + ", so each of "
                  + values.size()
                  + " regions keeps to its own channels",
              Message.overriddenBy(Message.setting(Setting.POOL_BY, SpectrumRegions.NONE))));
    }
    values.forEach(
        (pools, own) ->
            notes.addAll(
                pools.notes(
                    isUniform()
                        ? ""
                        : ", "
                            + String.join(", ", own.subList(0, Math.min(VALUES_NAMED, own.size())))
                            + (own.size() > VALUES_NAMED
                                ? " and " + (own.size() - VALUES_NAMED) + " more"
                                : ""))));
    if (values.keySet().stream().anyMatch(SheetPools::keepsSides)) {
      notes.add(
          Message.of(
              "a BCCH keeps its side of P-GSM and E-GSM, since old handsets lack the latter",
              Convention.BCCH_SIDE.override()));
    }
    return notes;
  }
}
