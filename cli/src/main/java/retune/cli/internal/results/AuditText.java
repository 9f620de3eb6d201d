package retune.cli.internal.results;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import retune.audit.Audit;
import retune.audit.Change;
import retune.audit.Evaluator;
import retune.audit.Score;
import retune.cli.internal.console.Console;
import retune.network.Network;
import retune.network.PciRules;
import retune.network.Plan;
import retune.network.internal.Counts;
import retune.network.internal.Terms;
import retune.network.internal.WorkOrder;
import retune.run.Durations;
import retune.run.Summary;

/** An audit in words. */
public final class AuditText {
  private static final int RULES_SHOWN = 20;
  private static final int OUTSIDE_SHOWN = 5;
  private static final int MORE = 5;

  private AuditText() {}

  static String score(Network network, Audit audit) {
    return score(network, audit, 0, RULES_SHOWN);
  }

  /** {@code unassigned} TRXs are told apart from the broken rules. */
  public static String score(Network network, Audit audit, int unassigned, int rulesShown) {
    Score score = audit.score();
    long broken = score.violations() - unassigned;
    List<Audit.BrokenRule> findings = audit.findings();
    PciRules pci = network.pciRules();
    Terms terms = Terms.of(network);
    return "cost: "
        + Console.number(score.cost())
        + (network.relations().size() == 0
            ? " (interference is unknown"
            : pci != null
                ? " (" + NetworkText.cost(pci.cost())
                : " (co-channel "
                    + Console.number(score.coChannel())
                    + ", adjacent "
                    + Console.number(score.adjacentChannel()))
        + (score.penalty() > 0 ? ", co-cell penalty " + Console.number(score.penalty()) : "")
        + (network.estimate().isEmpty() ? "" : "; estimated from " + network.estimate())
        + ")\n"
        + rules(
            "broken rules",
            broken,
            pci == null || broken == 0 ? "" : byRule(audit),
            brokenRules(audit),
            rulesShown)
        + (audit.violationsOutside() > 0
            ? rules(
                "broken outside the area, and not counted",
                audit.violationsOutside(),
                "",
                audit.brokenOutside(),
                rulesShown == RULES_SHOWN ? OUTSIDE_SHOWN : rulesShown)
            : "")
        + (findings.isEmpty()
            ? ""
            : rules(
                "amiss, though no rule",
                findings.size(),
                "",
                findings,
                rulesShown == RULES_SHOWN ? OUTSIDE_SHOWN : rulesShown))
        + (unassigned > 0
            ? terms.holder() + "s without a " + terms.value() + ": " + unassigned + "\n"
            : "");
  }

  private static String byRule(Audit audit) {
    return audit.countsByRule().entrySet().stream()
        .map(count -> count.getKey() + " " + count.getValue())
        .collect(Collectors.joining(", ", " (", ")"));
  }

  private static String rules(
      String title, long count, String detail, List<Audit.BrokenRule> rules, int most) {
    List<Audit.BrokenRule> shown = rules.stream().limit(most).toList();
    return title
        + ": "
        + count
        + detail
        + "\n"
        + shown.stream()
            .map(rule -> "  " + rule.rule() + ": " + rule.message() + "\n")
            .collect(Collectors.joining())
        + (count > shown.size() ? "  and " + (count - shown.size()) + " more\n" : "");
  }

  /** Without the TRXs that have no channel. */
  public static List<Audit.BrokenRule> brokenRules(Audit audit) {
    return audit.brokenRules().stream().filter(rule -> !rule.rule().equals("unassigned")).toList();
  }

  /** What to do about a run that leaves rules broken. */
  static String advice(Network network, Summary run) {
    Summary.Start start = run.retuning();
    if (!run.obstacles().isEmpty()) {
      return "more time will not meet every rule: " + run.obstacles().get(0);
    }
    boolean pci = network.pciRules() != null;
    if (run.stoppedBy().equals("optimum")) {
      return "no "
          + Terms.of(network).holder()
          + " is free to move, so more time will not help; widen the "
          + (pci ? "range" : "pools")
          + (start == null ? "" : ", freeze less or allow more changes");
    }
    if (start != null && Objects.equals(start.maxChanges(), run.changes())) {
      return "rules are still broken and the change limit is used up; raise --max-changes";
    }
    if (pci) {
      return "rules are still broken; try more --time or a wider --range, or ask less: no"
          + " --same-sss, a shorter --reuse-distance, fewer frozen cells";
    }
    Long steps = run.settings().steps();
    return "rules are still broken, though nothing shows that they must be; more time may mend"
        + " them, so try "
        + (steps == null
            ? "--time " + Durations.format(Math.max(10, MORE * run.settings().timeSeconds()))
            : "--steps " + MORE * steps)
        + ", and then more channels or smaller separations";
  }

  public static String worstCells(Network network, List<Audit.Victim> victims) {
    if (network.relations().size() == 0) {
      return "worst cells: unknown, as the network has no interference data";
    }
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

  /** The live plan's score, and how far a new plan departs from it. */
  static String changes(Network network, Plan before, Plan plan, List<Change> removed) {
    Score was = Evaluator.score(network, before);
    int added = before.unassignedCount();
    int bsics = WorkOrder.bsicChanges(network, before, plan);
    return "before: cost "
        + Console.number(was.cost())
        + ", "
        + Counts.of(was.violations() - added, "broken rule")
        + "\nchanges: "
        + WorkOrder.changes(network, before, plan)
        + "\n"
        + (bsics > 0 ? "among them, BSICs: " + bsics + "\n" : "")
        + (added > 0 ? "new " + Terms.of(network).holder() + "s: " + added + "\n" : "")
        + (removed.isEmpty() ? "" : "TRXs that go off the air: " + removed.size() + "\n");
  }
}
