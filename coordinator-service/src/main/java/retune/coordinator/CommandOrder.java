package retune.coordinator;

/**
 * Keeps commands in order when their channel is read again from an earlier offset. Those that were
 * on their way from before would overtake the repeated ones, which the coordinator would then take
 * for served.
 */
final class CommandOrder {
  private long last = -1;
  private boolean awaitsRepeat;

  void rewind(long nextCommand) {
    awaitsRepeat = nextCommand <= last;
  }

  boolean admits(long offset) {
    if (awaitsRepeat && offset > last) {
      return false;
    }
    awaitsRepeat = false;
    last = offset;
    return true;
  }
}
