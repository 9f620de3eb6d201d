package retune.search;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import retune.audit.internal.Audits;
import retune.network.Certainty;
import retune.network.Channels;
import retune.network.Network;
import retune.network.PciRules;
import retune.network.Plan;
import retune.network.Retuning;
import retune.network.Separation;
import retune.network.internal.OverfullLists;
import retune.network.internal.PairCost;

/**
 * The network that a search keeps to. Guesses become rules, so that it makes no new doubt. Left out
 * are the live doubts that are not worth a change, and the rules that provably nothing can meet.
 */
final class BindingRules {
  private final Network network;
  private final Retuning retuning;
  private final Plan live;

  /** Whether the change limit leaves room to mend likely doubts beside the broken rules. */
  private boolean mends = true;

  private BindingRules(Network network, Retuning retuning) {
    this.network = network;
    this.retuning = retuning;
    live = retuning.from();
  }

  static Network of(Network network, Retuning retuning) {
    BindingRules binding = new BindingRules(network, retuning);
    PciRules pci = network.pciRules();
    return pci == null ? binding.channels() : network.with(binding.pcis(pci));
  }

  private void checkRoomFor(long doubts) {
    mends =
        doubts == 0
            || retuning.maxChanges() == Retuning.UNLIMITED
            || Audits.of(network, live).score().violations() - live.unassignedCount() + doubts
                <= retuning.maxChanges();
  }

  private boolean isFree(int cell) {
    return !network.outside(cell) && !retuning.frozen().contains(network.firstTrx(cell));
  }

  private Network channels() {
    checkRoomFor(
        network.separations().stream()
            .filter(s -> s.source() == Separation.Source.PROPOSED && isBroken(s))
            .count());
    return network.withProposed(
        s -> !isBroken(s) || (mends && (isFree(s.first()) || isFree(s.second()))));
  }

  private boolean isBroken(Separation s) {
    for (int t = network.firstTrx(s.first()); t < network.firstTrx(s.first() + 1); t++) {
      for (int u = network.firstTrx(s.second()); u < network.firstTrx(s.second() + 1); u++) {
        if (PairCost.distance(network.rules(), live.channel(t), live.channel(u))
            < s.gaps().between(network.slot(t), network.slot(u))) {
          return true;
        }
      }
    }
    return false;
  }

  private PciRules pcis(PciRules all) {
    Set<Integer> overfull = OverfullLists.hopeless(network, List.of());
    IntPredicate broken =
        pair ->
            all.breaks(
                all.rule(pair), live.channel(all.first(pair)), live.channel(all.second(pair)));
    checkRoomFor(
        IntStream.range(0, all.size())
            .filter(pair -> all.certainty(pair) == Certainty.LIKELY && broken.test(pair))
            .count());
    // A cell with more partners than PCIs may have none left, and guesses must not crowd out the
    // rules.
    Map<Channels, Long> sizes = new HashMap<>();
    long[] spare =
        IntStream.range(0, network.cellCount())
            .mapToLong(
                cell ->
                    isFree(cell)
                        ? sizes.computeIfAbsent(
                            network.trx(cell).channels(), pool -> pool.stream().count())
                        : Long.MAX_VALUE)
            .toArray();
    for (int pair = 0; pair < all.size(); pair++) {
      spare[all.first(pair)]--;
      spare[all.second(pair)]--;
    }
    IntPredicate binds =
        pair -> {
          int a = all.first(pair);
          int b = all.second(pair);
          return switch (all.certainty(pair)) {
            // A sector moves as one, so one that starts apart cannot be counted as one.
            case GIVEN ->
                all.rule(pair) == PciRules.Rule.SECTOR
                    ? !broken.test(pair)
                    : !overfull.contains(all.hub(pair));
            case LIKELY ->
                !overfull.contains(all.hub(pair))
                    && (!broken.test(pair) || (mends && (isFree(a) || isFree(b))));
            case POSSIBLE ->
                !broken.test(pair)
                    && (all.rule(pair) != PciRules.Rule.CONFUSION
                        || Math.min(spare[a], spare[b]) > 0);
          };
        };
    if (IntStream.range(0, all.size())
        .allMatch(pair -> all.certainty(pair) == Certainty.GIVEN && binds.test(pair))) {
      return all;
    }
    PciRules.Builder kept = new PciRules.Builder(all.cost(), all.carriers());
    IntStream.range(0, all.size())
        .filter(binds)
        .forEach(
            pair -> kept.add(all.rule(pair), all.first(pair), all.second(pair), all.hub(pair)));
    return kept.build();
  }
}
