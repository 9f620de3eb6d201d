package retune.planning.internal.inference;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import retune.format.internal.text.ChannelLists;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Names;
import retune.network.Channels;
import retune.network.InputException;
import retune.network.internal.Pools;
import retune.network.internal.gsm.Band;

/**
 * The pools of one setting: channels for the whole sheet, and {@code VALUE=CHANNELS} for single
 * regions.
 */
public record NamedPools(Channels general, Map<String, Channels> regional) {
  public static NamedPools read(List<String> values) {
    Map<String, Channels> regional = new TreeMap<>();
    for (String value : values.stream().filter(text -> text.contains("=")).toList()) {
      int sign = value.lastIndexOf('=');
      regional.merge(
          Fields.trim(value.substring(0, sign)),
          pool(List.of(value.substring(sign + 1))),
          Channels::with);
    }
    return new NamedPools(
        pool(values.stream().filter(text -> !text.contains("=")).toList()), regional);
  }

  /** What is said of one region alone; empty if nothing is. */
  Channels own(String value) {
    return Pools.union(
        regional.entrySet().stream()
            .filter(entry -> Names.looseKey(entry.getKey()).equals(Names.looseKey(value)))
            .map(Map.Entry::getValue));
  }

  /** In each band, a region's own pool, or else the general one. */
  Channels of(String value) {
    Set<Band> bands = Pools.bands(own(value));
    return own(value).with(Pools.where(general, channel -> !bands.contains(Band.of(channel))));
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
