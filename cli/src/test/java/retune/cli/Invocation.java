package retune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import retune.cli.internal.console.Console;

/** A command that was run in this process, with what it printed. */
record Invocation(String out, String err) {
  static Invocation of(int status, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        Main.run(
            new Console(new PrintWriter(out), new PrintWriter(err), false),
            Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    assertThat(exit).as("%s%s", out, err).isEqualTo(status);
    assertThat(err.toString()).doesNotContain("\tat ", "Exception");
    return new Invocation(out.toString(), err.toString());
  }
}
