package retune.cli;

import java.io.IOException;
import retune.cli.internal.console.Console;

/** A subcommand. */
interface Action {
  /** Returns the exit status. */
  int run(Console console) throws IOException, InterruptedException;
}
