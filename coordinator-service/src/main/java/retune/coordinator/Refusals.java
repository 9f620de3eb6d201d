package retune.coordinator;

/**
 * What to do about records of a run that Kafka refused for their size. The same records would be
 * refused for ever, so each refusal takes the next remedy.
 *
 * @param command the offset of the run's start, since its id may be used again
 * @param reason for the run's status
 */
record Refusals(long command, int count, String reason) {
  static final Refusals NONE = new Refusals(-1, 0, "");

  Refusals plus(long run, String why) {
    return new Refusals(run, of(run) + 1, why);
  }

  /**
   * A run can do without the plans that are cooling, and without its codes, which are found again
   * when its plan is fetched.
   */
  boolean storesLess(long run) {
    return of(run) >= 1;
  }

  boolean fails(long run) {
    return of(run) >= 2;
  }

  /** The plan that was stored last may leave no room for the reason. */
  boolean dropsPlan(long run) {
    return of(run) >= 3;
  }

  private int of(long run) {
    return command == run ? count : 0;
  }
}
