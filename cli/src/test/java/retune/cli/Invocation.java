package retune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import retune.cli.internal.console.Console;

/** A command that was run in this process, with what it printed. */
record Invocation(String out, String err) {
  static Invocation of(int status, Object... arguments) {
    return of(List.of(status), arguments);
  }

  /** For a command that may or may not find broken rules. */
  static Invocation judging(Object... arguments) {
    return of(List.of(0, 1), arguments);
  }

  private static Invocation of(List<Integer> statuses, Object[] arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        Main.run(
            new Console(new PrintWriter(out), new PrintWriter(err), false),
            Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    assertThat(exit).as("%s%n%s%s", Arrays.toString(arguments), out, err).isIn(statuses);
    assertThat(err.toString()).doesNotContain("\tat ", "Exception");
    return new Invocation(out.toString(), err.toString());
  }
}
