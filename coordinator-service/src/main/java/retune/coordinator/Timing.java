package retune.coordinator;

/**
 * How long the coordinator waits, in milliseconds.
 *
 * @param grace for results after a round's deadline
 * @param workerTimeout for a heartbeat, before a worker counts as gone
 * @param gather for heartbeats after a start, so that a round does not go to the first one heard
 * @param workerWait for the expected workers, before a run begins with fewer
 * @param retention before an ended run is deleted
 */
record Timing(long grace, long workerTimeout, long gather, long workerWait, long retention) {
  /** For plans after a cancel. */
  static final long CANCEL = 1200;
}
