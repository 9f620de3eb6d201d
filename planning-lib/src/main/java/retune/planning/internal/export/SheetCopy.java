package retune.planning.internal.export;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import retune.format.internal.table.Tables;
import retune.format.internal.text.Aliases;
import retune.format.internal.text.Names;
import retune.format.internal.text.Source;
import retune.format.internal.workbook.Tab;
import retune.network.InputException;
import retune.network.Network;
import retune.network.Plan;
import retune.network.internal.hopping.HoppingGroups;
import retune.planning.internal.cells.CellTable;
import retune.planning.internal.cells.Edit;
import retune.planning.internal.cells.PlanEdits;
import retune.planning.internal.cells.SheetCell;
import retune.planning.internal.cells.SheetLayout;
import retune.planning.internal.cells.TableOptions;

/** A sheet's bytes as they were read, so that a plan can go into them however the file changes. */
public final class SheetCopy {
  private static final ObjectMapper JSON =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  /** What it takes to read the bytes the same way again. This is stored with a cluster's run. */
  record Recipe(
      int formatVersion,
      String extension,
      @Nullable String encoding,
      List<String> columns,
      Options options,
      @Nullable List<String> pinned) {}

  /**
   * {@code only} is empty, as the network tells what was planned; release 2 cannot do without it.
   */
  record Options(String tab, List<String> only, boolean byCount, boolean pci, boolean joinsRows) {}

  private static final int LARGEST = 1 << 29;

  private final byte[] bytes;
  private final Recipe recipe;
  private final CellTable table;

  private SheetCopy(byte[] bytes, Recipe recipe, CellTable table) {
    this.bytes = bytes;
    this.recipe = recipe;
    this.table = table;
  }

  public static SheetCopy of(Source source, CellTable table, TableOptions read) {
    Options options =
        new Options(
            read.tab(),
            List.of(),
            read.byCount(),
            read.layout() == SheetLayout.PCI,
            read.joinsRows());
    boolean workbook = table.header().tab() != null;
    String extension =
        !workbook
            ? "csv"
            : source.path().toString().toLowerCase(Locale.ROOT).endsWith(".xlsm") ? "xlsm" : "xlsx";
    List<String> columns = source.aliases().all().stream().map(Aliases.Alias::toString).toList();
    List<String> pinned = source.aliases().pinned().stream().map(Aliases.Alias::toString).toList();
    try {
      return new SheetCopy(
          Files.readAllBytes(source.path()),
          new Recipe(
              1, extension, workbook ? null : source.charset().name(), columns, options, pinned),
          table);
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  /** All names that a copy can have. */
  public static List<String> fileNames() {
    return List.of("sheet.xlsx", "sheet.xlsm", "sheet.csv");
  }

  public String fileName() {
    return "sheet." + recipe.extension;
  }

  /** The copy as one run of bytes, for {@link #unpack}. */
  public byte[] pack() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(new GZIPOutputStream(packed))) {
      out.writeUTF(JSON.writeValueAsString(recipe));
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  public static SheetCopy unpack(byte[] packed) throws IOException {
    Recipe recipe;
    byte[] bytes;
    try (DataInputStream in =
        new DataInputStream(new GZIPInputStream(new ByteArrayInputStream(packed)))) {
      recipe = JSON.readValue(in.readUTF(), Recipe.class);
      bytes = in.readNBytes(LARGEST);
      if (in.read() >= 0
          || recipe.formatVersion != 1
          || !fileNames().contains("sheet." + recipe.extension)) {
        throw new IOException();
      }
    } catch (IOException e) {
      throw new InputException(
          "the run's sheet is damaged, or from a newer release; upgrade, or start the run again");
    }
    Path file = Files.createTempFile("retune-", "." + recipe.extension);
    try {
      Source source =
          new Source(
              Files.write(file, bytes),
              recipe.encoding == null ? null : Charset.forName(recipe.encoding),
              new Aliases(recipe.columns, requireNonNullElse(recipe.pinned, List.of())),
              warning -> {});
      return new SheetCopy(
          bytes,
          recipe,
          new CellTable(
              source,
              new Tables(source),
              new TableOptions(
                  recipe.options.pci ? SheetLayout.PCI : SheetLayout.GSM,
                  recipe.options.tab,
                  recipe.options.byCount,
                  recipe.options.joinsRows)));
    } finally {
      Files.delete(file);
    }
  }

  /** The sheet's channels, as a plan for its network. */
  public Plan live(Network network) {
    Names names = Names.of(network);
    int[] channels =
        IntStream.range(0, network.trxCount())
            .map(
                trx ->
                    network.outside(network.cellOf(trx))
                        ? network.trx(trx).channels().stream().findFirst().orElseThrow()
                        : Plan.UNASSIGNED)
            .toArray();
    for (SheetCell cell : table.cells()) {
      int number = names.peek(cell.id());
      for (int slot = 0;
          number >= 0 && slot < Math.min(cell.live().size(), network.trxCount(number));
          slot++) {
        channels[network.firstTrx(number) + slot] = cell.live().get(slot);
      }
    }
    return HoppingGroups.read(network, new Plan(channels), HoppingGroups.live(network));
  }

  public void write(Network network, Plan plan, OutputStream out) throws IOException {
    Names names = Names.of(network);
    Plan live = live(network);
    List<Edit> edits =
        table.edits(
            cell ->
                Optional.of(names.peek(cell.id()))
                    .filter(number -> number >= 0 && !network.outside(number))
                    .map(
                        number ->
                            new PlanEdits.Planned(
                                IntStream.range(
                                        network.firstTrx(number), network.firstTrx(number + 1))
                                    .mapToObj(plan::channel)
                                    .toList(),
                                plan.codes(number),
                                live.codes(number))));
    Tab tab = table.header().tab();
    if (tab == null) {
      new CsvPatch(bytes, Charset.forName(requireNonNull(recipe.encoding)), table)
          .write(edits, out);
    } else {
      WorkbookPatch.write(
          bytes, tab.name(), edits, new ChangesTab(network, live, plan, table), out);
    }
  }
}
