package retune.planning.internal.inference;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import retune.format.internal.text.Fields;
import retune.input.Message;
import retune.input.Setting;
import retune.network.Channels;
import retune.network.InputException;
import retune.network.Limits;
import retune.network.internal.Pools;
import retune.network.internal.gsm.Band;
import retune.planning.internal.cells.SheetCell;

/** The channels that each TRX of one region may use. */
final class SheetPools {
  /** One band's pools before any blocking; {@code named} where the user gave them. */
  private record BandPools(
      ChannelUse use,
      Channels bcch,
      Channels tch,
      boolean bcchNamed,
      boolean tchNamed,
      boolean pinned) {
    Channels of(boolean isBcch) {
      return isBcch ? bcch : tch;
    }
  }

  /**
   * A BCCH crosses to the other side of the band rather than be left with fewer channels than this.
   */
  private static final int FEWEST_ON_A_SIDE = 6;

  private final Map<Band, BandPools> bands = new EnumMap<>(Band.class);
  private final Map<Channels, Set<Band>> bandsOf = new HashMap<>();
  private final Map<List<Object>, Channels> known = new HashMap<>();
  private final PoolChoices choices;
  private final boolean fresh;

  /** With {@code fresh}, no TRX may keep a channel that is not in its pool. */
  SheetPools(Map<Band, ChannelUse> uses, PoolChoices choices, boolean fresh) {
    this.choices = choices;
    this.fresh = fresh;
    for (Band band : Band.values()) {
      ChannelUse use = requireNonNull(uses.get(band));
      Channels bcch = within(choices.bcch(), band);
      Channels tch = within(choices.tch(), band);
      Channels given = within(choices.pool(), band);
      // A project's pools stand in for those that the live plan shows. It pins none for a role that
      // was named.
      boolean pinned = !within(choices.pinnedBcch().with(choices.pinnedTch()), band).isEmpty();
      Channels usualBcch =
          or(
              within(choices.pinnedBcch(), band),
              pinned && !bcch.isEmpty() ? Channels.NONE : use.common.without(use.onlyTch));
      Channels usualTch =
          or(
              within(choices.pinnedTch(), band),
              pinned && !tch.isEmpty() ? Channels.NONE : use.common.without(use.onlyBcch));
      Channels pool = or(given, usualBcch.with(usualTch));
      BandPools pools =
          new BandPools(
              use,
              rest(or(bcch, rest(pool, or(tch, usualTch.without(usualBcch)))), choices.withheld()),
              rest(or(tch, rest(pool, or(bcch, usualBcch.without(usualTch)))), choices.withheld()),
              !given.isEmpty() || !bcch.isEmpty(),
              !given.isEmpty() || !tch.isEmpty(),
              pinned);
      if (!pools.bcch.with(pools.tch).with(use.strays).isEmpty()) {
        bands.put(band, pools);
      }
    }
  }

  private static Channels within(Channels channels, Band band) {
    return Pools.where(channels, channel -> Band.of(channel) == band);
  }

  /** A pool without the other role's channels, unless that leaves none. */
  private static Channels rest(Channels pool, Channels taken) {
    return or(pool.without(taken), pool);
  }

  private static Channels or(Channels first, Channels otherwise) {
    return first.isEmpty() ? otherwise : first;
  }

  /** A role's pools before any blocking, in the bands where the user has named none for it. */
  Channels inferred(boolean isBcch) {
    return Pools.union(
        bands.entrySet().stream()
            .filter(
                band -> within(isBcch ? choices.bcch() : choices.tch(), band.getKey()).isEmpty())
            .map(band -> band.getValue().of(isBcch)));
  }

  /** The live channels that are in no pool. */
  Channels strays() {
    return Pools.union(
        bands.values().stream()
            .map(
                pools ->
                    pools
                        .use
                        .common
                        .with(pools.use.strays)
                        .without(pools.bcch)
                        .without(pools.tch)));
  }

  /** Whether neither the live plan nor the user names any channel. */
  boolean isEmpty() {
    return bands.isEmpty();
  }

  /** How many channels of a band the live plan commonly uses. */
  long inUse(Band band) {
    return bands.containsKey(band) ? bands.get(band).use.common.stream().count() : 0;
  }

  /** Throws if no channel is left. */
  Channels of(SheetCell cell, int slot) {
    int live = cell.live().get(slot);
    Channels own =
        cell.options().live().hops(slot)
            ? cell.options().live().list()
            : live < 0 ? Channels.NONE : Channels.of(live);
    if (!cell.inside()) {
      return own;
    }
    Set<Band> wanted = wanted(cell, slot);
    Channels side = slot == 0 ? side(live) : Channels.NONE;
    Channels pool =
        known.computeIfAbsent(
            List.of(cell.allowance(), slot == 0, wanted, side),
            key -> onSide(pool(cell.allowance(), slot == 0, wanted), side));
    if (pool.contains(live) && !cell.options().live().hops(slot)) {
      return pool;
    }
    Channels kept =
        Pools.where(own.without(pool), channel -> mayKeep(cell.allowance(), slot == 0, channel));
    if (!kept.isEmpty()) {
      return pool.with(kept);
    }
    if (pool.isEmpty()) {
      throw InputException.saying(
          "cell "
              + Fields.quote(cell.id())
              + " has no channel"
              + (wanted.size() == 1 ? " at " + wanted.iterator().next().megahertz() + " MHz" : "")
              + " for its "
              + (slot == 0 ? "BCCH" : "TCHs")
              + "; name some with ",
          Setting.POOL,
          ", or block fewer");
    }
    return pool;
  }

  private Set<Band> wanted(SheetCell cell, int slot) {
    int live = cell.live().get(slot);
    return live >= 0 ? Set.of(Band.of(live)) : bandsForNew(cell);
  }

  /** Whether the region has any channel in a band that a TRX could be in. */
  boolean covers(SheetCell cell, int slot) {
    return !Collections.disjoint(bands.keySet(), wanted(cell, slot));
  }

  /** Where in the 900 MHz band a BCCH belongs; empty if anywhere. */
  private Channels side(int live) {
    BandPools pools = bands.get(Band.GSM900);
    if (pools == null || !choices.keepsSide() || !within(choices.bcch(), Band.GSM900).isEmpty()) {
      return Channels.NONE;
    }
    if (live < 0 || fresh || (live == 0 && pools.use.zeroIsBlank)) {
      return pools.use.bcchSide;
    }
    return ChannelUse.PRIMARY.contains(live)
        ? ChannelUse.PRIMARY
        : ChannelUse.EXTENDED.contains(live) ? ChannelUse.EXTENDED : Channels.NONE;
  }

  private static Channels onSide(Channels pool, Channels side) {
    return Pools.where(pool, side::contains).stream().count() < FEWEST_ON_A_SIDE
        ? pool
        : Pools.where(pool, channel -> side.contains(channel) || Band.of(channel) != Band.GSM900);
  }

  /** Whether any BCCH is kept from the other side of the 900 MHz band. */
  boolean keepsSides() {
    BandPools pools = bands.get(Band.GSM900);
    Channels bcch = pools == null ? Channels.NONE : pools.bcch.without(choices.blocked());
    return Stream.of(1, Limits.CHANNEL).anyMatch(live -> !onSide(bcch, side(live)).equals(bcch));
  }

  /** A new TRX joins its cell's bands, as far as the row allows. */
  private Set<Band> bandsForNew(SheetCell cell) {
    Set<Band> said = bandsOf.computeIfAbsent(cell.allowance().band().channels(), Pools::bands);
    return cell.liveBands().isEmpty()
            || (cell.allowance().band().several() && said.size() < Band.values().length)
        ? said
        : cell.liveBands();
  }

  private Channels pool(SheetCell.Allowance allowance, boolean isBcch, Set<Band> wanted) {
    Channels own = isBcch ? allowance.bcch() : allowance.tch();
    Channels pool =
        Pools.union(
                wanted.stream()
                    .map(
                        band -> {
                          BandPools pools = bands.get(band);
                          Channels general = pools == null ? Channels.NONE : pools.of(isBcch);
                          boolean named =
                              pools != null && (isBcch ? pools.bcchNamed : pools.tchNamed);
                          return own.isEmpty()
                              ? general
                              : Pools.where(
                                  within(own, band),
                                  channel -> !named || general.contains(channel));
                        }))
            .without(allowance.blocked())
            .without(choices.blocked());
    // A cell marked P-GSM serves handsets that cannot use the extended band.
    Channels inBand = Pools.where(pool, allowance.band().channels()::contains);
    return inBand.isEmpty() ? pool : inBand;
  }

  /** A live channel outside an inferred pool may have its reasons, and moving it is a change. */
  private boolean mayKeep(SheetCell.Allowance allowance, boolean isBcch, int live) {
    Channels own = isBcch ? allowance.bcch() : allowance.tch();
    Channels ofRole = within(isBcch ? choices.bcch() : choices.tch(), Band.of(live));
    Channels named = ofRole.isEmpty() ? within(choices.pool(), Band.of(live)) : ofRole;
    return !fresh
        && !choices.blocked().contains(live)
        && !allowance.blocked().contains(live)
        && (own.isEmpty() || own.contains(live))
        && (named.isEmpty() || named.contains(live));
  }

  /** A sentence for each band. */
  List<Message> notes(String region) {
    List<Message> notes = new ArrayList<>();
    bands.forEach(
        (band, pools) -> {
          Channels bcch = pools.bcch.without(choices.blocked());
          Channels tch = pools.tch.without(choices.blocked());
          Channels blocked = within(choices.blocked(), band);
          Channels strays = within(strays(), band).without(bcch).without(tch).without(blocked);
          boolean named = pools.bcchNamed && pools.tchNamed;
          Channels withheld =
              Pools.where(
                      within(choices.pool().with(choices.bcch()).with(choices.tch()), band),
                      choices.withheld()::contains)
                  .without(bcch)
                  .without(tch)
                  .without(blocked);
          notes.add(
              Message.of(
                  band.megahertz()
                      + " MHz"
                      + region
                      + ": "
                      + (bcch.equals(tch)
                          ? "BCCHs and TCHs share " + list(bcch)
                          : "BCCHs use " + list(bcch) + " and TCHs " + list(tch))
                      + (named
                          ? ", as given"
                          : pools.pinned ? ", as in the project" : ", as in the live plan"),
                  Message.overriddenBy(Setting.POOL, Setting.BCCH_POOL, Setting.TCH_POOL),
                  blocked.isEmpty() ? "" : "; blocked: " + blocked,
                  withheld.isEmpty() ? "" : "; left to the regions that use them: " + withheld,
                  strays.isEmpty() || named
                      ? ""
                      : Message.of(
                          "; strays, never handed out"
                              + (fresh ? ": " : " but left where they are: ")
                              + strays,
                          Message.advice(" (", Setting.BLOCK, " clears them)"))));
        });
    return notes;
  }

  private static String list(Channels channels) {
    return channels.isEmpty() ? "no channel" : channels.toString();
  }
}
