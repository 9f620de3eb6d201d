package retune.format.internal.plan;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import retune.format.internal.table.Column;
import retune.format.internal.table.Sheet;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Names;
import retune.format.internal.text.Source;
import retune.network.Limits;
import retune.network.Network;
import retune.network.Plan;

/** Reads a table with the columns {@code cell} and optionally {@code trx}, or a bare list. */
public final class FreezeList {
  private static final Pattern CELL_AND_TRX = Pattern.compile("(.+?)\\h*[,;\\h]\\h*(\\d*)");
  private final Network network;
  private final Plan from;
  private final Source source;
  private final Names names;
  private final Set<Integer> frozen = new HashSet<>();

  public FreezeList(Network network, Plan from, Source source) {
    this.network = network;
    this.from = from;
    this.source = source;
    names = Names.of(network);
  }

  public Set<Integer> read() {
    Sheet.find(source, Column.CELL, Column.TRX)
        .or(() -> Sheet.find(source, Column.CELL))
        .ifPresentOrElse(
            sheet ->
                sheet.forEach(
                    row -> freeze(row.name(Column.CELL), row.text(Column.TRX), row.line())),
            this::readBare);
    source.finish();
    if (frozen.isEmpty()) {
      source.warnNow(0, "this list freezes nothing");
    }
    return frozen;
  }

  private void readBare() {
    source.read(
        reader -> {
          long number = 0;
          for (String raw = reader.readLine(); raw != null; raw = reader.readLine()) {
            long line = ++number;
            String text = Fields.trim(raw);
            if (!text.isEmpty() && !text.startsWith("#")) {
              source.at(line, () -> freezeBare(text, line));
            }
          }
          return number;
        });
  }

  private void freezeBare(String text, long line) {
    Matcher parts = CELL_AND_TRX.matcher(text);
    if (text.length() < 2 * Limits.NAME_LENGTH
        && names.find(Names.read(text), source, line) < 0
        && parts.matches()) {
      freeze(Names.read(parts.group(1)), parts.group(2), line);
    } else {
      freeze(Names.read(text), "", line);
    }
  }

  private void freeze(String name, String slot, long line) {
    int cell = names.require(name, source, line);
    int first = slot.isEmpty() ? 0 : Fields.integer("trx", slot, 0, network.trxCount(cell) - 1);
    int end = slot.isEmpty() ? network.trxCount(cell) : first + 1;
    for (int trx = network.firstTrx(cell) + first; trx < network.firstTrx(cell) + end; trx++) {
      if (from.assigned(trx)) {
        frozen.add(trx);
      } else {
        source.warn(line, "a frozen TRX that the starting plan lacks; it gets a channel");
      }
    }
  }
}
