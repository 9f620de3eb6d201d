package retune.planning.internal.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import retune.network.Channels;
import retune.network.Limits;
import retune.network.internal.Pools;
import retune.network.internal.gsm.Band;
import retune.planning.internal.cells.SheetCell;

/** Which channels of one band the live plan uses, and for what. */
final class ChannelUse {
  /** A channel with less than this share of the typical one's use is a stray. */
  private static final double RARE = 0.1;

  /** The share of TRXs that may stand in the other role's pool, if the pools are to be separate. */
  private static final double TRESPASSING = 0.05;

  /** With fewer uses of a channel than this, the roles may keep apart by chance. */
  private static final double TELLING = 3;

  /**
   * Where the typical channel has fewer uses than this, one between two that are used may be
   * missing by chance.
   */
  private static final int BY_CHANCE = 5;

  /** The two sides of the 900 MHz band. Old handsets lack the extended one. */
  static final Channels PRIMARY = Channels.range(1, 124);

  static final Channels EXTENDED =
      Channels.range(Band.FIRST_EXTENDED, Limits.CHANNEL).with(Channels.of(0));

  /** The channels in common use, and the rest. */
  final Channels common;

  final Channels strays;

  /** The channels kept for one role; both are empty if the roles share a pool. */
  final Channels onlyBcch;

  final Channels onlyTch;

  /**
   * Whether BCCHs are on ARFCN 0 with none of the band beside it, so that it is likely a
   * placeholder.
   */
  final boolean zeroIsBlank;

  /**
   * Of the BCCHs, the side of the 900 MHz band that nearly all are on; empty if they are on both.
   */
  final Channels bcchSide;

  /** {@code plausible} channels are in use elsewhere, and these cells may lack them by chance. */
  ChannelUse(List<SheetCell> cells, Band band, Channels plausible) {
    int[] bcch = new int[Limits.CHANNEL + 1];
    int[] tch = new int[bcch.length];
    for (SheetCell cell : cells) {
      List<Integer> carriers = cell.carriers();
      for (int slot = 0; slot < carriers.size(); slot++) {
        int channel = carriers.get(slot);
        if (channel >= 0 && Band.of(channel) == band) {
          (slot == 0 ? bcch : tch)[channel]++;
        }
      }
    }
    Channels used = Pools.where(Channels.range(0, Limits.CHANNEL), c -> bcch[c] + tch[c] > 0);
    // By role, since a hopping list is used far more often than any BCCH. A few TCHs among many
    // BCCHs say nothing, though.
    double both = typical(IntStream.range(0, bcch.length).map(c -> bcch[c] + tch[c]).toArray());
    double ofBcch = Math.max(typical(bcch), RARE * both);
    double ofTch = Math.max(typical(tch), RARE * both);
    zeroIsBlank = bcch[0] > 0 && used.stream().noneMatch(c -> c >= Band.FIRST_EXTENDED);
    Channels usual =
        Pools.where(
            used,
            c ->
                Band.exists(c)
                    && (c > 0 || !zeroIsBlank)
                    && (bcch[c] >= RARE * ofBcch || tch[c] >= RARE * ofTch));
    common =
        usual.with(
            Pools.where(
                plausible,
                c ->
                    Band.of(c) == band
                        && usual.contains(c - 1)
                        && usual.contains(c + 1)
                        && both < BY_CHANCE));
    strays = used.without(common);
    int primary = PRIMARY.stream().map(c -> bcch[c]).sum();
    int all = Arrays.stream(bcch).sum();
    bcchSide =
        all == 0
            ? Channels.NONE
            : primary >= (1 - TRESPASSING) * all
                ? PRIMARY
                : primary <= TRESPASSING * all ? EXTENDED : Channels.NONE;
    Channels forBcch = Pools.where(common, c -> bcch[c] > tch[c]);
    Channels forTch = common.without(forBcch);
    int uses = common.stream().map(c -> bcch[c] + tch[c]).sum();
    boolean separate =
        !forBcch.isEmpty()
            && !forTch.isEmpty()
            && uses >= TELLING * common.stream().count()
            && forTch.stream().map(c -> bcch[c]).sum() <= TRESPASSING * Arrays.stream(bcch).sum()
            && forBcch.stream().map(c -> tch[c]).sum() <= TRESPASSING * Arrays.stream(tch).sum();
    onlyBcch = separate ? forBcch : Channels.NONE;
    onlyTch = separate ? forTch : Channels.NONE;
  }

  /** How often the channel of the median TRX is used. */
  private static int typical(int[] uses) {
    int left = Arrays.stream(uses).sum() / 2;
    for (int count : Arrays.stream(uses).sorted().toArray()) {
      left -= count;
      if (left < 0) {
        return count;
      }
    }
    return 0;
  }
}
