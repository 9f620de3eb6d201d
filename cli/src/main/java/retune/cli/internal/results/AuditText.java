package retune.cli.internal.results;

import java.util.List;
import java.util.stream.Collectors;
import retune.audit.Audit;
import retune.audit.Score;
import retune.cli.internal.console.Console;

/** An audit in words. */
public final class AuditText {
  private static final int RULES_SHOWN = 20;

  private AuditText() {}

  static String score(Audit audit) {
    return score(audit, RULES_SHOWN);
  }

  public static String score(Audit audit, int rulesShown) {
    Score score = audit.score();
    StringBuilder text =
        new StringBuilder(
            "cost: "
                + Console.number(score.cost())
                + " (co-channel "
                + Console.number(score.coChannel())
                + ", adjacent "
                + Console.number(score.adjacentChannel()));
    text.append(score.penalty() > 0 ? ", co-cell penalty " + Console.number(score.penalty()) : "")
        .append(")\nbroken rules: ")
        .append(score.violations())
        .append('\n');
    audit.brokenRules().stream()
        .limit(rulesShown)
        .forEach(
            rule ->
                text.append("  ")
                    .append(rule.rule())
                    .append(": ")
                    .append(rule.message())
                    .append('\n'));
    return text
        + (score.violations() > rulesShown
            ? "  and " + (score.violations() - rulesShown) + " more\n"
            : "");
  }

  public static String worstCells(List<Audit.Victim> victims) {
    return victims.stream()
        .map(
            victim ->
                "\n  "
                    + victim.cell()
                    + ": "
                    + Console.number(victim.cost())
                    + ", from "
                    + victim.interferers().stream()
                        .map(i -> i.cell() + " (" + Console.number(i.cost()) + ")")
                        .collect(Collectors.joining(", ")))
        .collect(
            Collectors.joining(
                "", victims.isEmpty() ? "no cell suffers interference" : "worst cells:", ""));
  }
}
