package retune.cli.internal.console;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import retune.network.Network;
import retune.network.Plan;
import retune.network.internal.Counts;
import retune.run.Durations;

/**
 * How a command meets its user: results go to standard output; progress, warnings and errors to
 * standard error. The page overrides that.
 */
public class Console {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n]]");
  private static final String CLEAR_LINE = "\r\033[K";
  private static final int BAR = 24;
  private static final long NANOS_PER_PLAIN_LINE = 5_000_000_000L;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean terminal;
  private final Set<String> warned = new HashSet<>();
  private boolean barShown;
  private long nextLineAt = System.nanoTime() + 1_000_000_000;

  public Console(PrintWriter out, PrintWriter err, boolean terminal) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  public PrintWriter out() {
    return out;
  }

  public PrintWriter err() {
    return err;
  }

  /** Lasts while the user may end a search early. */
  public interface Stop extends AutoCloseable {
    @Override
    void close();
  }

  /** Has {@code finish} run if the user asks to stop, which at a terminal is by Ctrl-C. */
  public Stop whenStopped(Runnable finish) {
    return new Interruption(finish)::close;
  }

  /** Says that a run was sent to a cluster. It outlives a terminal that is closed. */
  public void sent(String id) {
    Hangup.on(
        () -> {
          note("run " + id + " goes on; retune follow " + id + " gets its plan");
          Runtime.getRuntime().halt(Exit.OUTSIDE_FAILURE);
        });
    note("sent run " + id + "; Ctrl-C cancels it and keeps its best plan");
  }

  /** Offers a search's best plan so far, which takes time to get. A terminal has no use for it. */
  public void offer(Network network, Plan live, Supplier<Optional<Plan>> best) {}

  /** The name by which the user knows a file. */
  public String nameOf(Path file) {
    return file.toString();
  }

  public synchronized void result(String text) {
    endProgress();
    out.println(harmless(text));
  }

  public synchronized void note(String text) {
    endProgress();
    err.println(harmless(text));
  }

  /** Says each warning once, though a file may be read twice. */
  public synchronized void warn(String text) {
    if (warned.add(text)) {
      note("warning: " + text);
    }
  }

  public void error(String text) {
    text.lines().forEach(line -> note("error: " + line));
  }

  /** A bar on a terminal; elsewhere a plain line now and then. */
  public synchronized void progress(
      double share, double secondsLeft, int round, @Nullable Double cost, long violations) {
    String best =
        cost == null
            ? "starting"
            : "best "
                + number(cost)
                + (violations == 0 ? "" : ", " + Counts.of(violations, "broken rule"));
    String text =
        String.format(
            Locale.ROOT,
            "%3.0f%%  %s left  round %d  %s",
            100 * share,
            Double.isNaN(secondsLeft) ? "?" : Durations.format(secondsLeft),
            round,
            best);
    if (terminal) {
      int filled = (int) Math.round(BAR * Math.min(1, share));
      err.print(CLEAR_LINE + "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + text);
      err.flush();
      barShown = true;
    } else if (System.nanoTime() - nextLineAt >= 0) {
      nextLineAt = System.nanoTime() + NANOS_PER_PLAIN_LINE;
      err.println(text);
    }
  }

  private void endProgress() {
    if (barShown) {
      err.print(CLEAR_LINE);
      err.flush();
      barShown = false;
    }
  }

  public static String number(double value) {
    return BigDecimal.valueOf(value)
        .setScale(Math.abs(value) >= 1000 ? 3 : 6, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Names come from users' files, and must not steer the terminal. */
  private static String harmless(String text) {
    return CONTROL.matcher(text).replaceAll("?");
  }
}
