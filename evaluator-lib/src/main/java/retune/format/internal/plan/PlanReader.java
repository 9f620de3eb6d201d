package retune.format.internal.plan;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import retune.format.internal.research.Blocks;
import retune.format.internal.research.Blocks.Statement;
import retune.format.internal.table.Column;
import retune.format.internal.table.Sheet;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Names;
import retune.format.internal.text.Source;
import retune.format.internal.text.Words;
import retune.network.InputException;
import retune.network.Limits;
import retune.network.Network;
import retune.network.Plan;

/** Reads a plan in any of its three formats, which the content tells apart. */
public final class PlanReader implements Blocks.Handler {
  private static final Column CHANNEL = Column.of("channel", "arfcn", "frequency");
  private static final Pattern ASSIGNMENT =
      Pattern.compile("(?iU)\\b(FORMAT|CELLS|GENERAL_INFORMATION)\\s*(#[^\\n]*\\s*)?\\{");
  private static final int STRANGERS_NAMED = 10;

  private final Network network;
  private final Source source;
  private final Names names;
  private final int[] channels;
  private final long[] lines;
  private final Set<Integer> frozen = new HashSet<>();
  private final Map<Long, String> strangers = new LinkedHashMap<>();
  private int strangerCount;
  private int known;
  private String scenario = "";

  public PlanReader(Network network, Source source) {
    this.network = network;
    this.source = source;
    names = Names.of(network);
    channels = new int[network.trxCount()];
    lines = new long[channels.length];
    Arrays.fill(channels, Plan.UNASSIGNED);
  }

  /** The TRXs that the file marks as frozen, once it is read. */
  public Set<Integer> frozen() {
    return Set.copyOf(frozen);
  }

  public Plan read(boolean partial) {
    String head =
        source.read(
            reader -> {
              char[] start = new char[1 << 14];
              return new String(start, 0, Math.max(0, reader.read(start)));
            });
    Optional<Sheet> sheet = Sheet.find(source, Column.CELL, Column.TRX, CHANNEL);
    boolean assignment = sheet.isEmpty() && ASSIGNMENT.matcher(head).find();
    if (assignment) {
      Blocks.read(source, this);
    } else if (sheet.isPresent()
        || Sheet.find(source, Column.CELL).isPresent()
        || head.lines().skip(1).anyMatch(l -> l.contains(",") || l.contains(";"))) {
      readRows(sheet.orElseGet(() -> Sheet.open(source, Column.CELL, Column.TRX, CHANNEL)));
    } else {
      readLines();
    }
    // The COST 259 format itself allows unknown cells and missing carriers.
    checkFit(partial || assignment);
    source.finish();
    return new Plan(channels);
  }

  private void readRows(Sheet sheet) {
    sheet.forEach(
        row -> {
          int slot = row.integer(Column.TRX, 0, Limits.TRXS_PER_CELL);
          int channel =
              !row.has(CHANNEL) || row.text(CHANNEL).equals("-")
                  ? Plan.UNASSIGNED
                  : Fields.channel(row.text(CHANNEL));
          put(find(row.name(Column.CELL), slot, row.line()), channel, row.line());
        });
  }

  private void readLines() {
    Map<String, Integer> byId = new HashMap<>();
    for (int trx = 0; trx < channels.length; trx++) {
      byId.put(network.trx(trx).id(), trx);
    }
    // A network that names no TRX numbers them in order.
    boolean numbered = byId.size() == 1 && byId.containsKey("");
    Words.read(
        source,
        true,
        (line, words) -> {
          Words.expect(words, 2, 2, "trx channel");
          int trx =
              numbered
                  ? Fields.integer("the TRX", words.get(0), 0, Limits.TRXS)
                  : byId.getOrDefault(
                      words.get(0), byId.getOrDefault(words.get(0).replaceFirst("\\.0+$", ""), -1));
          if (trx < 0 || trx >= channels.length) {
            stranger(line, "unknown TRX " + Fields.quote(words.get(0)));
          } else {
            put(trx, Fields.channel(words.get(1)), line);
          }
        });
  }

  @Override
  public void setting(String section, Statement statement) {
    if (statement.key().equals("SCENARIO_ID")) {
      scenario = String.join(" ", statement.values(1, 100));
    }
    if (statement.key().equals("TYPE")
        && !statement.values(1, 1).get(0).equalsIgnoreCase("ASSIGNMENT")) {
      throw new InputException(
          "this file is not an ASSIGNMENT; name the network first and the plan second");
    }
    if (section.equals("CELLS")) {
      throw new InputException("expected \"cell { (channel, flag) ... }\"; check the braces above");
    }
  }

  @Override
  public void entry(String section, Statement head, List<Statement> body) {
    if (!section.equals("CELLS")) {
      return;
    }
    Words.expect(head.words(), 1, 1, "cell {");
    List<String> words = body.stream().flatMap(s -> s.words().stream()).toList();
    for (int i = 0; i < words.size(); i += 2) {
      String flag = i + 1 < words.size() ? words.get(i + 1) : "";
      if (!flag.equals("0") && !flag.equals("+")) {
        throw new InputException(
            "the flag is "
                + Fields.quote(flag)
                + "; write (channel, +) for a changeable carrier and (channel, 0) for a frozen"
                + " one");
      }
      int channel = words.get(i).equals("-") ? Plan.UNASSIGNED : Fields.channel(words.get(i));
      int trx = find(Names.read(head.words().get(0)), i / 2, head.line());
      put(trx, channel, head.line());
      if (trx >= 0 && channel != Plan.UNASSIGNED && flag.equals("0")) {
        frozen.add(trx);
      }
    }
  }

  private int find(String name, int slot, long line) {
    int cell = names.find(name, source, line);
    if (cell >= 0 && slot < network.trxCount(cell)) {
      return network.firstTrx(cell) + slot;
    }
    stranger(
        line,
        cell < 0
            ? "unknown cell " + Fields.quote(name)
            : "cell "
                + Fields.quote(name)
                + " has "
                + network.trxCount(cell)
                + " TRXs, counted from 0, so no TRX "
                + slot);
    return -1;
  }

  private void stranger(long line, String cause) {
    if (strangerCount++ < STRANGERS_NAMED) {
      strangers.put(line, cause);
    }
  }

  private void put(int trx, int channel, long line) {
    if (trx < 0) {
      return;
    }
    if (lines[trx] != 0) {
      throw new InputException(
          network.describe(trx)
              + " is a duplicate of line "
              + lines[trx]
              + "; keep one of the two");
    }
    lines[trx] = line;
    channels[trx] = channel;
    known++;
  }

  private void checkFit(boolean partial) {
    int[] missing =
        IntStream.range(0, channels.length)
            .filter(trx -> channels[trx] == Plan.UNASSIGNED)
            .toArray();
    boolean exact = strangerCount == 0 && known == channels.length;
    long firstStranger = strangers.keySet().stream().findFirst().orElse(0L);
    if (known == 0
        || strangerCount > known
        || (!exact && !scenario.isEmpty() && !scenario.equalsIgnoreCase(network.name()))) {
      String cause =
          strangers.getOrDefault(
              firstStranger,
              scenario.isEmpty()
                  ? "no TRX of it is here"
                  : "it names the scenario " + Fields.quote(scenario));
      throw source.fatal(
          firstStranger,
          "this looks like a plan for another network, not for "
              + network.name()
              + " ("
              + cause
              + "); check both paths");
    }
    if (strangerCount > 0
        && IntStream.range(0, channels.length)
            .noneMatch(trx -> network.slot(trx) == 0 && lines[trx] != 0)) {
      throw source.fatal(
          firstStranger, "no cell has a TRX 0; count the TRXs of each cell from 0, the BCCH");
    }
    String lacking =
        missing.length == 0
            ? ""
            : missing.length
                + " of the network's "
                + channels.length
                + " TRXs have no channel, first "
                + network.describe(missing[0]);
    if (partial) {
      strangers.forEach((line, cause) -> source.warnNow(line, cause + "; ignored"));
      if (strangerCount > STRANGERS_NAMED) {
        source.warnNow(0, strangerCount + " TRXs in all are not in the network; ignored");
      }
      if (missing.length > 0) {
        source.warnNow(0, lacking);
      }
    } else {
      strangers.forEach(
          (line, cause) ->
              source.error(
                  line, cause + "; remove the row, or pass --partial if the network has changed"));
      if (missing.length > 0) {
        source.error(
            Arrays.stream(lines).max().orElse(0),
            "the plan ends here and "
                + lacking
                + "; check that it is whole, or pass --partial if they are new");
      }
    }
  }
}
