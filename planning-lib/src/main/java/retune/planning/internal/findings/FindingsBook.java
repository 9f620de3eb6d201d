package retune.planning.internal.findings;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import retune.audit.Audit;
import retune.format.internal.text.Aliases;
import retune.format.internal.text.FileSet;
import retune.format.internal.text.Names;
import retune.format.internal.text.Source;
import retune.input.Diagnostic;
import retune.input.Message;
import retune.input.Setting;
import retune.network.InputException;
import retune.network.Network;
import retune.network.Plan;
import retune.network.internal.Technology;
import retune.planning.internal.cells.Identifiers;
import retune.planning.internal.export.TableBook;
import retune.planning.internal.order.ExternalCell;
import retune.planning.internal.output.ResultFolder;
import retune.planning.internal.project.Choices;

/** The workbook of an audit's findings. */
public final class FindingsBook {
  public static final int MOST_OF_A_KIND = 500_000;
  static final String STATUS = "Status";
  static final String GIVEN = "Made with";
  private static final List<String> KINDS =
      List.of("broken rule", "broken outside the area", "doubt", "finding");
  private static final List<String> STATUSES =
      List.of(Finding.NEW, Finding.OPEN, Finding.FIXED, Finding.NOT_CHECKED);

  /** The rules that cannot be found without a file. */
  private static final Map<Setting, Set<String>> NEEDS =
      Map.of(
          Setting.EXTERNALS, Set.of(ExternalCell.STALE),
          Setting.HANDOVERS, Set.of("neighbour", "bsic", "shared-bcch", "collision", "confusion"));

  private final Network network;
  private final @Nullable Identifiers identifiers;
  private final Choices choices;
  private final Names names;
  private final List<Finding> findings = new ArrayList<>();
  private final List<List<Object>> about = new ArrayList<>();

  /** Only a sheet has {@code identifiers}. */
  public FindingsBook(Network network, @Nullable Identifiers identifiers, Choices choices) {
    this.network = network;
    this.identifiers = identifiers;
    this.choices = choices;
    names = Names.of(network);
    about.add(List.of("Network", network.name()));
    given().forEach(key -> about.add(List.of(GIVEN, key)));
  }

  /** The settings that decide what is found. */
  private List<String> given() {
    return choices.settings().stream()
        .filter(
            setting ->
                setting.section() == Setting.Section.SHEET
                    || setting.section() == Setting.Section.RULES)
        .map(Setting::key)
        .toList();
  }

  public void add(
      Audit audit, Plan plan, List<Audit.BrokenRule> amiss, Consumer<Diagnostic> warnings) {
    List<List<Audit.BrokenRule>> byKind =
        List.of(audit.brokenRules(), audit.brokenOutside(), audit.doubts(), amiss);
    for (int kind = 0; kind < KINDS.size(); kind++) {
      for (Audit.BrokenRule rule : byKind.get(kind)) {
        if (!rule.rule().equals("unassigned")
            || (choices.has(Setting.PLAN) && !choices.isOn(Setting.PARTIAL))) {
          findings.add(
              new Finding(
                  "",
                  KINDS.get(kind),
                  rule.rule(),
                  place(rule.cells(), 0),
                  place(rule.cells(), 1),
                  rule.message()));
        }
      }
      if (byKind.get(kind).size() >= MOST_OF_A_KIND) {
        String cut =
            "only the first " + MOST_OF_A_KIND + " of the kind " + KINDS.get(kind) + " are listed";
        about.add(List.of("Left out", cut));
        warnings.accept(Diagnostic.of(Diagnostic.Severity.WARNING, cut));
      }
    }
    audit.unchecked(plan).forEach(what -> about.add(List.of("Not checked", what)));
    network.notes().forEach(note -> about.add(List.of("Assumed", note)));
  }

  private Finding.Place place(List<String> cells, int index) {
    if (index >= cells.size()) {
      return Finding.Place.NONE;
    }
    String cell = cells.get(index);
    return new Finding.Place(
        identifiers == null ? "" : identifiers.of(cell, Identifiers.Kind.CONTROLLER),
        names.peek(cell) < 0 ? "" : network.cell(names.peek(cell)).site(),
        cell);
  }

  /** Returns how many have each status, if there is an earlier workbook. */
  public Map<String, Long> write(Path file, Consumer<Diagnostic> warnings) throws IOException {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
      throw new InputException(file + ": the findings are a workbook; end its name in .xlsx");
    }
    boolean compared = choices.has(Setting.SINCE);
    if (compared) {
      ResultFolder.refuseOverwriting(
          file, List.of(choices.path(Setting.SINCE)), Message.of("name another file"));
      compare(
          EarlierFindings.read(
              new Source(choices.path(Setting.SINCE), null, new Aliases(List.of()), warnings)
                  .called(choices.name(Setting.SINCE))),
          warnings);
    }
    findings.sort(Comparator.comparing(finding -> finding.one().controller()));
    TableBook.Table all =
        new TableBook.Table(
            "Findings",
            Stream.concat(Finding.HEADER.stream(), compared ? Stream.of(STATUS) : Stream.empty())
                .toList(),
            findings.stream()
                .map(
                    finding ->
                        Stream.<Object>concat(
                                finding.fields().stream(), Stream.of(finding.status()))
                            .toList())
                .toList());
    Path folder = file.toAbsolutePath().resolveSibling("");
    String name = String.valueOf(file.getFileName());
    FileSet.checkWritable(folder, name);
    try (FileSet files = new FileSet(folder)) {
      files.addBytes(
          name,
          out ->
              TableBook.write(
                  List.of(
                      all,
                      byController(compared),
                      new TableBook.Table("About", List.of("Item", "Value"), about)),
                  out));
      files.commit();
    }
    Map<String, Long> counts = new LinkedHashMap<>();
    for (String status : compared ? STATUSES : List.<String>of()) {
      counts.put(
          status, findings.stream().filter(finding -> finding.status().equals(status)).count());
    }
    return counts;
  }

  private void compare(EarlierFindings earlier, Consumer<Diagnostic> warnings) {
    List<Setting> lacking =
        earlier.settings().stream()
            .filter(key -> !given().contains(key))
            .sorted()
            .flatMap(key -> Setting.ofKey(key).stream())
            .toList();
    for (Setting setting : lacking) {
      warnings.accept(
          Diagnostic.of(
              Diagnostic.Severity.WARNING,
              "the earlier findings were made with ",
              setting,
              ", and these without; what rests on it "
                  + (NEEDS.containsKey(setting) ? "is not checked" : "may pass for fixed")));
    }
    Set<List<String>> then =
        earlier.standing().stream().map(Finding::key).collect(Collectors.toSet());
    Set<List<String>> now = findings.stream().map(Finding::key).collect(Collectors.toSet());
    findings.replaceAll(
        finding -> finding.as(then.contains(finding.key()) ? Finding.OPEN : Finding.NEW));
    int gone = 0;
    for (Finding old : earlier.standing()) {
      if (!now.contains(old.key())) {
        boolean unchecked =
            lacking.stream()
                    .anyMatch(setting -> NEEDS.getOrDefault(setting, Set.of()).contains(old.rule()))
                || (old.rule().equals(ExternalCell.STALE) && !choices.has(Setting.EXTERNALS));
        findings.add(old.as(unchecked ? Finding.NOT_CHECKED : Finding.FIXED));
        gone +=
            Stream.of(old.one().cell(), old.other().cell())
                    .anyMatch(cell -> !cell.isEmpty() && names.peek(cell) < 0)
                ? 1
                : 0;
      }
    }
    if (gone > 0) {
      warnings.accept(
          Diagnostic.of(
              Diagnostic.Severity.WARNING,
              "of the earlier findings that are gone, "
                  + gone
                  + " name a cell that is gone too; check that the export is whole"));
    }
  }

  /** A finding between two controllers counts for both, as either may mend it. */
  private TableBook.Table byController(boolean compared) {
    Map<String, List<Finding>> groups = new TreeMap<>();
    for (Finding finding : findings) {
      Stream.of(finding.one(), finding.other())
          .filter(place -> !place.cell().isEmpty())
          .map(Finding.Place::controller)
          .distinct()
          .forEach(
              controller ->
                  groups.computeIfAbsent(controller, key -> new ArrayList<>()).add(finding));
    }
    List<String> statuses = compared ? STATUSES : List.of();
    List<List<Object>> rows = new ArrayList<>();
    groups.forEach(
        (controller, own) -> {
          List<Object> row = new ArrayList<>(List.of(controller.isEmpty() ? "(none)" : controller));
          KINDS.forEach(
              kind ->
                  row.add(
                      own.stream()
                          .filter(
                              finding ->
                                  finding.kind().equals(kind)
                                      && !Set.of(Finding.FIXED, Finding.NOT_CHECKED)
                                          .contains(finding.status()))
                          .count()));
          statuses.forEach(
              status ->
                  row.add(own.stream().filter(finding -> finding.status().equals(status)).count()));
          rows.add(row);
        });
    return new TableBook.Table(
        "By controller",
        Stream.concat(
                Stream.of(
                    "Controller", "Broken rules", "Broken outside the area", "Doubts", "Findings"),
                statuses.stream().map(Technology::capitalised))
            .toList(),
        rows);
  }
}
