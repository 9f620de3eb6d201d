package retune.network.internal;

/** Counts in words, for messages. */
public final class Counts {
  private Counts() {}

  /** "1 thread", "2 threads". The noun must take an s. */
  public static String of(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
