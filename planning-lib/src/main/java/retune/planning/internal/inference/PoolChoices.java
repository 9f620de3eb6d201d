package retune.planning.internal.inference;

import retune.network.Channels;

/** The channels that the user named; an empty set names none. */
public record PoolChoices(Channels pool, Channels bcch, Channels tch, Channels blocked) {
  public static final PoolChoices NONE =
      new PoolChoices(Channels.NONE, Channels.NONE, Channels.NONE, Channels.NONE);
}
