package retune.planning.internal.technology;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import retune.format.internal.table.Column;
import retune.format.internal.table.Tables;
import retune.format.internal.text.Aliases;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Source;
import retune.format.internal.workbook.Tab;
import retune.input.Message;
import retune.input.Setting;
import retune.planning.internal.cells.CellTable;
import retune.planning.internal.cells.SheetLayout;
import retune.planning.internal.cells.TableOptions;
import retune.planning.internal.export.SheetCopy;
import retune.planning.internal.project.Choices;
import retune.planning.internal.project.Convention;

/** A planner's sheet as it was read, before any of its rows is chosen. */
record SheetFile(Source source, CellTable table, SheetCopy copy) {
  /** Reads it as the project did before, and says where that no longer fits. */
  static SheetFile read(Reading reading, SheetLayout layout) {
    Choices choices = reading.choices();
    List<?> inputs =
        List.of(
            layout,
            reading.stamp(Setting.NETWORK),
            Stream.of(Setting.TAB, Setting.ENCODING, Setting.COLUMN, Setting.TRUST_TRX_COUNT)
                .map(choices::values)
                .toList(),
            Convention.SHARED_CELLS.isIgnored(choices),
            Stream.of(Setting.TAB, Setting.ENCODING, Setting.COLUMN)
                .map(choices::inferred)
                .toList());
    SheetFile sheet = reading.stage(SheetFile.class, inputs, own -> open(own, layout));
    sheet.pin(reading);
    return sheet;
  }

  private static SheetFile open(Reading reading, SheetLayout layout) {
    Choices choices = reading.choices();
    choices.readInferred(Setting.COLUMN, Aliases::new);
    Source source =
        reading.open(
            Setting.NETWORK,
            choices.text(Setting.NETWORK),
            choices.inferred(Setting.COLUMN),
            choices.readPinned(Setting.ENCODING, Choices::charset).orElse(null));
    Tables tables = new Tables(source);
    String tab =
        choices.has(Setting.TAB)
            ? choices.text(Setting.TAB)
            : choices.readPinned(Setting.TAB, name -> name).orElse("");
    boolean remembered = choices.isStored(Setting.TAB) || !choices.has(Setting.TAB);
    if (remembered && !tab.isEmpty() && tables.tabs().stream().noneMatch(tab::equalsIgnoreCase)) {
      if (!tables.tabs().isEmpty()) {
        reading.misfit(
            Setting.TAB,
            "the tab " + Fields.quote(tab) + " is gone, so the likeliest is read",
            Message.overriddenBy(Setting.TAB));
      }
      tab = "";
    }
    TableOptions options = TableOptions.of(layout, tab, choices);
    CellTable table = new CellTable(source, tables, options);
    return new SheetFile(source, table, SheetCopy.of(source, tables, table, options));
  }

  private void pin(Reading reading) {
    Choices choices = reading.choices();
    Tab tab = table.header().tab();
    reading.pin(
        Setting.TAB, tab == null || choices.has(Setting.TAB) ? List.of() : List.of(tab.name()));
    reading.pin(
        Setting.ENCODING,
        tab != null || choices.has(Setting.ENCODING) || source.charset().name().startsWith("UTF")
            ? List.of()
            : List.of(source.charset().name()));

    List<String> read = table.columns().aliases();
    List<String> lost =
        source.aliases().pinned().stream()
            .filter(pin -> table.header().headed(pin.heading()).isEmpty())
            .filter(
                pin ->
                    read.stream()
                        .map(Aliases.Alias::parse)
                        .noneMatch(now -> now.name().equals(pin.name())))
            .map(Aliases.Alias::heading)
            .toList();
    if (!lost.isEmpty()) {
      reading.report(
          choices.pinMisfit(
              Setting.COLUMN,
              "columns that were read before are gone: " + Fields.quote(lost),
              Message.advice("; name their new headers with ", Column.naming("NAME"))));
    }
    List<Aliases.Alias> given = source.aliases().all();
    reading.pin(
        Setting.COLUMN,
        read.stream()
            .filter(
                alias ->
                    given.stream()
                        .noneMatch(
                            named ->
                                named
                                    .heading()
                                    .equalsIgnoreCase(Aliases.Alias.parse(alias).heading())))
            .toList());

    List<String> controllers = table.controllers();
    List<String> known = choices.inferred(Setting.CONTROLLERS);
    List<String> added =
        controllers.stream().filter(Predicate.not(Set.copyOf(known)::contains)).toList();
    if (!known.isEmpty() && !added.isEmpty()) {
      reading.misfit(
          Setting.CONTROLLERS,
          (added.size() == 1 ? "a new controller, " : "new controllers, ")
              + Fields.quote(added)
              + ", which the project's pools and rules were not made for",
          Message.advice("; check them, or choose the rows to plan with ", Setting.ONLY));
    }
    reading.pin(Setting.CONTROLLERS, controllers);
  }
}
