package retune.cli.internal.ui;

import retune.cli.internal.console.Console;

/** The command line, run in this process. */
public interface Commands {
  /** Returns the exit status. */
  int run(Console console, String... arguments);
}
