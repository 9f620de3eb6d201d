package retune.planning.internal.inference;

import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import retune.input.Setting;
import retune.network.Channels;
import retune.network.internal.Pools;
import retune.planning.internal.project.Choices;
import retune.planning.internal.project.Convention;

/** All that a project says of spectrum. */
public record SpectrumChoices(
    NamedPools pool,
    NamedPools bcch,
    NamedPools tch,
    Channels blocked,
    NamedPools pinnedBcch,
    NamedPools pinnedTch,
    boolean keepsSide,
    boolean fresh) {
  public static SpectrumChoices of(Choices choices) {
    return new SpectrumChoices(
        choices.readAll(Setting.POOL, NamedPools::read),
        choices.readAll(Setting.BCCH_POOL, NamedPools::read),
        choices.readAll(Setting.TCH_POOL, NamedPools::read),
        BlockedSpectrum.of(choices).channels(),
        choices.readInferred(Setting.BCCH_POOL, NamedPools::read),
        choices.readInferred(Setting.TCH_POOL, NamedPools::read),
        !Convention.BCCH_SIDE.isIgnored(choices),
        choices.isOn(Setting.FRESH));
  }

  public SpectrumChoices withPool(Channels general) {
    return new SpectrumChoices(
        new NamedPools(general, pool.regional()),
        bcch,
        tch,
        blocked,
        pinnedBcch,
        pinnedTch,
        keepsSide,
        fresh);
  }

  public SpectrumChoices withoutBlock() {
    return new SpectrumChoices(
        pool, bcch, tch, Channels.NONE, pinnedBcch, pinnedTch, keepsSide, fresh);
  }

  /** The regions that the user has stated pools for. */
  public Set<String> stated() {
    return Stream.of(pool, bcch, tch)
        .flatMap(pools -> pools.regional().keySet().stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Those, and the ones that a project has pinned pools for. */
  public Set<String> named() {
    Set<String> named = stated();
    Stream.of(pinnedBcch, pinnedTch).forEach(pools -> named.addAll(pools.regional().keySet()));
    return named;
  }

  /** All channels that a project has pinned, anywhere. */
  public Channels pinned() {
    return anywhere(pinnedBcch, pinnedTch);
  }

  /** All channels that the user has put in a pool. */
  public Channels given() {
    return anywhere(pool, bcch, tch);
  }

  private static Channels anywhere(NamedPools... all) {
    return Pools.union(
        Stream.of(all)
            .flatMap(
                pools ->
                    Stream.concat(Stream.of(pools.general()), pools.regional().values().stream())));
  }

  /** What is stated or pinned for a region is its own, though it seems to lack it. */
  PoolChoices of(String value, Channels lacking) {
    Channels stated =
        Pools.union(
            Stream.of(pool, bcch, tch, pinnedBcch, pinnedTch).map(pools -> pools.own(value)));
    return new PoolChoices(
        pool.of(value),
        bcch.of(value),
        tch.of(value),
        blocked,
        pinnedBcch.of(value),
        pinnedTch.of(value),
        lacking.without(stated),
        keepsSide);
  }
}
