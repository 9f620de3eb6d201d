package retune.cli;

import picocli.AutoComplete;
import picocli.CommandLine;
import retune.cli.internal.console.Console;
import retune.cli.internal.console.Exit;

@CommandLine.Command(
    name = "completion",
    description =
        "Prints a script that completes commands and options in Bash and Zsh: source <(retune"
            + " completion)")
final class CompletionCommand implements Action {
  @Override
  public int run(Console console) {
    console.out().print(AutoComplete.bash("retune", Main.parser("")));
    console.out().flush();
    return Exit.DONE;
  }
}
