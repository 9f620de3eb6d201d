package retune.cli;

import picocli.CommandLine.Option;

/** The option of the commands that may write channels as COST 259 does. */
final class AssignmentOption {
  @Option(
      names = "--ass",
      description =
          "Also write plan.ass, a COST 259 assignment of channels. Always on for a .scen file.")
  boolean wanted;
}
