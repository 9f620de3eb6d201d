package retune.cli.internal.console;

/** The exit statuses. */
public final class Exit {
  public static final int DONE = 0;
  static final int RULES_BROKEN = 1;
  public static final int BAD_INPUT = 2;
  public static final int OUTSIDE_FAILURE = 3;

  private Exit() {}

  public static int of(long violations) {
    return violations == 0 ? DONE : RULES_BROKEN;
  }
}
