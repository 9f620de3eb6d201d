package retune.cli.internal.ui;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import retune.cli.internal.console.Console;
import retune.network.Network;
import retune.network.Plan;

/**
 * The console of a command that the page runs: it keeps what is said, and passes on a wish to stop.
 */
final class Transcript extends Console {
  private static final int MOST_REMARKS = 200;
  private static final int MOST_POINTS = 400;

  /**
   * How far a search has come. {@code history} has shares of its time, each with the best cost
   * then.
   */
  record Progress(
      double share,
      @Nullable Long secondsLeft,
      @Nullable Double cost,
      long violations,
      List<List<Double>> history) {}

  private final Inputs inputs;
  private final Map<String, String> names;
  private final Set<Remark> remarks = new LinkedHashSet<>();
  private final List<List<Double>> history = new ArrayList<>();
  private Runnable finish = () -> {};
  private boolean stopping;
  private String result = "";
  private String latest = "";
  private @Nullable Progress progress;
  private volatile @Nullable BestSoFar best;

  /**
   * {@code names} replaces the paths of stored files. A fault of ours leaves its trace on {@code
   * terminal}.
   */
  Transcript(Inputs inputs, Map<String, String> names, PrintWriter terminal) {
    super(new PrintWriter(Writer.nullWriter()), terminal, false);
    this.inputs = inputs;
    this.names = names;
  }

  @Override
  public String nameOf(Path file) {
    return names.getOrDefault(file.toString(), file.toString());
  }

  @Override
  public synchronized void result(String text) {
    result = text;
  }

  synchronized String result() {
    return result;
  }

  @Override
  public synchronized void note(String text) {
    keep("note", text);
    latest = text.startsWith("run ") || text.startsWith("the coordinator") ? text : "";
  }

  @Override
  public synchronized void warn(String text) {
    keep("warning", text);
  }

  @Override
  public synchronized void error(String text) {
    keep(Remark.ERROR, text);
  }

  private void keep(String kind, String text) {
    String named = text;
    for (Map.Entry<String, String> name : names.entrySet()) {
      named = named.replace(name.getKey(), name.getValue());
    }
    named
        .lines()
        .filter(line -> remarks.size() < MOST_REMARKS || kind.equals(Remark.ERROR))
        .forEach(line -> remarks.add(Remark.of(kind, line, inputs.files())));
  }

  synchronized List<Remark> remarks() {
    return List.copyOf(remarks);
  }

  /** Why a run on a cluster is waiting, if it is. */
  synchronized String waiting() {
    return latest;
  }

  @Override
  public synchronized void progress(
      double share, double secondsLeft, int round, @Nullable Double cost, long violations) {
    latest = "";
    if (cost != null
        && (history.isEmpty()
            || share - history.get(history.size() - 1).get(0) >= 1.0 / MOST_POINTS)) {
      history.add(List.of(share, cost));
    }
    progress =
        new Progress(
            share,
            Double.isNaN(secondsLeft) ? null : Math.round(secondsLeft),
            cost,
            violations,
            List.copyOf(history));
  }

  synchronized @Nullable Progress progress() {
    return progress;
  }

  @Override
  public void sent(String id) {
    note("sent to the cluster as " + id + "");
  }

  @Override
  public void offer(Network network, Plan live, Supplier<Optional<Plan>> plan) {
    best = new BestSoFar(network, live, plan);
  }

  Optional<BestSoFar.Changes> best() {
    return Optional.ofNullable(best).flatMap(BestSoFar::changes);
  }

  @Override
  public Stop whenStopped(Runnable finish) {
    onStop(finish);
    return () -> onStop(() -> {});
  }

  private synchronized void onStop(Runnable action) {
    finish = action;
    if (stopping) {
      finish.run();
    }
  }

  /** Ends the search, now or as soon as it starts. */
  synchronized void stop() {
    stopping = true;
    finish.run();
  }

  synchronized boolean stopping() {
    return stopping;
  }

  /** Lets go of the network, once the command has ended. */
  void end() {
    best = null;
  }
}
