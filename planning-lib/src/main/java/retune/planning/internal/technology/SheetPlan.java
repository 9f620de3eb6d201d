package retune.planning.internal.technology;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import retune.format.internal.plan.PlanReader;
import retune.format.internal.plan.ReadPlan;
import retune.format.internal.table.Column;
import retune.format.internal.table.Tables;
import retune.format.internal.text.Names;
import retune.format.internal.text.Source;
import retune.input.Diagnostic;
import retune.input.Setting;
import retune.network.Codes;
import retune.network.InputException;
import retune.network.Network;
import retune.network.internal.hopping.HoppingGroups;
import retune.planning.internal.cells.CellTable;
import retune.planning.internal.cells.SheetCell;
import retune.planning.internal.cells.SheetLayout;
import retune.planning.internal.cells.TableOptions;
import retune.planning.internal.project.Choices;

/**
 * Reads the channels of a table of cells as a plan, so that a written sheet can be judged again.
 */
public final class SheetPlan {
  private SheetPlan() {}

  /** Whether a file holds a plan as Retune writes one, and nothing else of its cells. */
  public static boolean isBare(Path file) {
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".ass")) {
      return true;
    }
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try {
      Tables tables = new Tables(new Source(file, null, warning -> {}));
      return tables.find(Column.CELL, Column.TRX, PlanReader.CHANNEL).isPresent()
          || SheetLayout.PCI.header(tables, "").headings().equals(List.of("cell", "pci"));
    } catch (InputException e) {
      // Whoever reads it will say what is wrong.
      return false;
    }
  }

  /** A project's sheet as it stands, with nothing inferred or estimated. */
  public static CellTable table(Choices choices, Consumer<Diagnostic> findings) {
    return SheetFile.read(
            new Reading(choices, new Stages(), findings), PlanningTechnology.of(choices).layout())
        .table();
  }

  /** A plan in any format. A {@code partial} one may lack TRXs of the network, and have others. */
  public static ReadPlan read(Network network, Reading reading, Setting file, boolean partial) {
    PlanningTechnology technology = PlanningTechnology.of(network);
    Source source = reading.open(file);
    PlanReader reader = new PlanReader(network, source);
    if (!technology.isSheet(source)) {
      return reader.read(partial);
    }
    List<PlanReader.Entry> entries = new ArrayList<>();
    Names names = Names.of(network);
    BitSet listed = new BitSet();
    List<Codes> codes = new ArrayList<>(HoppingGroups.live(network));
    for (SheetCell row :
        new CellTable(
                source,
                new Tables(source),
                TableOptions.of(technology.layout(), "", reading.choices()))
            .cells()) {
      int number = names.peek(row.id());
      SheetCell cell = number >= 0 && network.outside(number) ? row.outside().onAir() : row;
      List<Integer> live = cell.live();
      IntStream.range(0, live.size())
          .forEach(
              slot ->
                  entries.add(new PlanReader.Entry(cell.id(), slot, live.get(slot), cell.line())));
      if (number >= 0) {
        listed.set(number);
        codes.set(number, cell.options().live());
      }
    }
    // External neighbours are in no sheet, and have one channel to be on.
    for (int trx = 0; trx < network.trxCount(); trx++) {
      int cell = network.cellOf(trx);
      if (network.outside(cell) && !listed.get(cell)) {
        entries.add(
            new PlanReader.Entry(
                network.cell(cell).id(),
                network.slot(trx),
                network.trx(trx).channels().stream().findFirst().orElseThrow(),
                1));
      }
    }
    return reader.take(entries, codes, partial);
  }
}
