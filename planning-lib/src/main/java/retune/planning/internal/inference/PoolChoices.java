package retune.planning.internal.inference;

import java.util.List;
import retune.format.internal.text.ChannelLists;
import retune.input.Setting;
import retune.network.Channels;
import retune.network.InputException;
import retune.network.internal.Pools;
import retune.network.internal.gsm.Band;
import retune.planning.internal.project.Choices;

/**
 * The channels that the user named, and the pools that a project has pinned. An empty set names
 * none.
 */
public record PoolChoices(
    Channels pool,
    Channels bcch,
    Channels tch,
    Channels blocked,
    Channels pinnedBcch,
    Channels pinnedTch) {
  public static PoolChoices of(Choices choices) {
    return new PoolChoices(
        choices.readAll(Setting.POOL, PoolChoices::pool),
        choices.readAll(Setting.BCCH_POOL, PoolChoices::pool),
        choices.readAll(Setting.TCH_POOL, PoolChoices::pool),
        choices.readAll(Setting.BLOCK, PoolChoices::channels),
        choices.readInferred(Setting.BCCH_POOL, PoolChoices::pool),
        choices.readInferred(Setting.TCH_POOL, PoolChoices::pool));
  }

  public PoolChoices withPool(Channels other) {
    return new PoolChoices(other, bcch, tch, blocked, pinnedBcch, pinnedTch);
  }

  public static Channels channels(List<String> values) {
    Channels channels =
        Pools.union(values.stream().map(text -> ChannelLists.read("the value", text, true)));
    if (channels.isEmpty() && !values.isEmpty()) {
      throw new InputException("it names no channel; write channels like 1-24,975-1023");
    }
    return channels;
  }

  private static Channels pool(List<String> values) {
    Channels channels = channels(values);
    Channels strange = Pools.where(channels, channel -> !Band.exists(channel));
    if (!strange.isEmpty()) {
      throw new InputException(
          "it has channels that are in no GSM band: " + strange + "; leave them out");
    }
    return channels;
  }
}
