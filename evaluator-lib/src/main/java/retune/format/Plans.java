package retune.format;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import retune.audit.Change;
import retune.format.internal.plan.ChangesCsv;
import retune.format.internal.plan.FreezeList;
import retune.format.internal.plan.PlanReader;
import retune.format.internal.plan.ReadPlan;
import retune.format.internal.text.Names;
import retune.network.Network;
import retune.network.Plan;
import retune.network.internal.Parameter;
import retune.network.internal.Technology;

/** Reads and writes plans, and the lists that go with them. */
public final class Plans {
  private static final Pattern BARE_WORD = Pattern.compile("[^\\s\\h#;{}(),|]+");

  private Plans() {}

  /** Reads a plan that must cover the network exactly, unless its format says otherwise. */
  public static PlanFile read(Network network, Path path, ReadOptions options) {
    return read(new PlanReader(network, options.open(path)), false);
  }

  /** Reads a live plan, which may lack new TRXs and hold ones that are gone. */
  public static PlanFile readPartial(Network network, Path path, ReadOptions options) {
    return read(new PlanReader(network, options.open(path)), true);
  }

  private static PlanFile read(PlanReader reader, boolean partial) {
    ReadPlan read = reader.read(partial);
    return new PlanFile(read.plan(), read.frozen());
  }

  /** Reads the cells and TRXs that must keep the channels they have in {@code from}. */
  public static Set<Integer> readFrozen(
      Network network, Plan from, Path path, ReadOptions options) {
    return new FreezeList(network, from, options.open(path)).read(false);
  }

  public static void writeCsv(Network network, Plan plan, Writer out) throws IOException {
    Technology technology = Technology.of(network);
    List<Parameter.Field> columns = technology.columns(plan);
    List<String> header = new ArrayList<>(technology.keyColumns());
    header.add(technology.valueColumn());
    columns.forEach(column -> header.add(column.name()));
    CsvOut.write(
        out,
        header,
        csv -> {
          for (int trx = 0; trx < plan.size(); trx++) {
            int cell = network.cellOf(trx);
            List<Object> row =
                new ArrayList<>(technology.key(network.cell(cell).id(), network.slot(trx)));
            row.add(Parameter.shown(plan.channel(trx)));
            for (Parameter.Field column : columns) {
              row.add(column.value().apply(plan.codes(cell), network.slot(trx)));
            }
            csv.row(row.toArray());
          }
        });
  }

  public static void writeChanges(List<Change> changes, Writer out) throws IOException {
    ChangesCsv.write(Technology.GSM, changes, new Plan(), new Plan(), name -> -1, out);
  }

  /**
   * Whether the COST 259 syntax can hold the network's plans: it has no PCIs, and no way to write a
   * bar.
   */
  public static boolean fitsAssignment(Network network) {
    return network.pciRules() == null
        && !network.name().contains("|")
        && IntStream.range(0, network.cellCount())
            .noneMatch(cell -> network.cell(cell).id().contains("|"));
  }

  /** Writes a COST 259 assignment; {@link #fitsAssignment} must hold. */
  public static void writeAssignment(Network network, PlanFile file, Writer out)
      throws IOException {
    out.write(
        "FORMAT {\n  TYPE ASSIGNMENT;\n  VERSION 1.0;\n}\nGENERAL_INFORMATION {\n  SCENARIO_ID "
            + word(network.name())
            + ";\n  NAME |Retune|;\n}\nCELLS {\n");
    for (int cell = 0; cell < network.cellCount(); cell++) {
      out.write("  " + word(network.cell(cell).id()) + " {");
      for (int trx = network.firstTrx(cell); trx < network.firstTrx(cell + 1); trx++) {
        out.write(
            " ("
                + (file.plan().assigned(trx) ? file.plan().channel(trx) : "-")
                + (file.frozen().contains(trx) ? ", 0)" : ", +)"));
      }
      out.write("; }\n");
    }
    out.write("}\n");
  }

  private static String word(String name) {
    String guarded = name.startsWith("'") ? Names.write(name) : name;
    return BARE_WORD.matcher(guarded).matches() ? guarded : "|" + guarded + "|";
  }
}
