package retune.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import retune.fixtures.RawWorkbook;

/**
 * A synthetic GSM sheet, in one of the many ways that planners keep one, and options to plan it
 * with.
 */
final class RandomSheet {
  private static final int SECTORS = 3;

  final List<Map<String, String>> rows = new ArrayList<>();
  final List<Object> options = new ArrayList<>(List.of("--pool", "1-40,512-551"));
  final Set<String> frozen = new TreeSet<>();
  final boolean workbook;
  private final Random random;
  private final boolean lists;
  private final boolean counts;
  private final boolean hopping;
  private final int codes;

  RandomSheet(long seed) {
    random = new Random(seed * 7919);
    workbook = chance(0.6);
    lists = chance(0.5);
    counts = chance(0.7);
    hopping = chance(0.4);
    codes = random.nextInt(3);
    boolean twoBands = chance(0.5);
    int sites = 3 + random.nextInt(4);
    for (int site = 0; site < sites; site++) {
      int bcc = random.nextInt(8);
      for (int sector = 0; sector < SECTORS; sector++) {
        rows.add(
            row(
                site,
                sector,
                twoBands && site % 2 == 1 ? 512 : 1,
                chance(0.8) ? bcc : random.nextInt(8)));
      }
    }
    chooseOptions();
  }

  private boolean chance(double share) {
    return random.nextDouble() < share;
  }

  private static String spaced(List<Integer> numbers) {
    return numbers.stream().map(String::valueOf).collect(Collectors.joining(" "));
  }

  private Map<String, String> row(int site, int sector, int lowest, int bcc) {
    List<Integer> free = new ArrayList<>(IntStream.range(lowest, lowest + 40).boxed().toList());
    Collections.shuffle(free, random);
    boolean added = counts && sector > 0 && chance(0.1);
    int trxs = 1 + random.nextInt(3);
    List<Integer> tchs = added ? List.of() : free.subList(1, trxs);
    String mode = !hopping || added || trxs == 1 || chance(0.4) ? "" : chance(0.7) ? "RF" : "BB";
    List<Integer> list =
        mode.equals("RF")
            ? free.subList(1, trxs + random.nextInt(3)).stream().sorted().toList()
            : List.of();
    Map<String, String> row = new LinkedHashMap<>();
    row.put("Cell", "S" + site + (char) ('A' + sector));
    row.put("Site", "S" + site);
    row.put("BSC", site < 2 || chance(0.5) ? "North" : "South");
    row.put("Status", sector > 0 && chance(0.1) ? "locked" : "active");
    row.put("Band", lowest == 1 ? "900" : "1800");
    row.put("Lat", "50.0" + (11 + site / 2 * 7));
    row.put("Lon", "8.0" + (11 + site % 2 * 11));
    row.put("Azimuth", Integer.toString(120 * sector));
    if (counts) {
      row.put("TRXs", Integer.toString(chance(0.2) ? 1 + random.nextInt(4) : trxs));
    }
    row.put("BCCH", added ? "" : free.get(0).toString());
    if (lists) {
      row.put("TCH", spaced(tchs));
    } else {
      IntStream.range(0, 2)
          .forEach(i -> row.put("TCH" + (i + 1), i < tchs.size() ? tchs.get(i).toString() : ""));
    }
    if (codes == 1) {
      row.put("NCC", added ? "" : "3");
      row.put("BCC", added ? "" : Integer.toString(bcc));
    } else if (codes == 2) {
      row.put("BSIC", added ? "" : "3-" + bcc);
    }
    if (hopping) {
      row.put("Hopping", mode);
      row.put("HSN", mode.isEmpty() ? "" : Integer.toString(1 + site));
      row.put("MAIO", list.isEmpty() ? "" : spaced(tchs.stream().map(list::indexOf).toList()));
      row.put("MA List", spaced(list));
    }
    return row;
  }

  /** Writes the same cells in rarer ways, of which only the product's own reader can make sense. */
  void respell() {
    boolean amongTchs = hopping && lists && chance(0.5);
    boolean repeatsBcch = lists && chance(0.4);
    boolean zeros = !lists && chance(0.4);
    boolean decimal = chance(0.5);
    String separator = List.of(" ", "/", ";").get(random.nextInt(3));
    List<String> dropped =
        Stream.of("MAIO", "HSN", "Hopping", "Band", "Site")
            .filter(
                heading ->
                    chance(0.3)
                        && !(amongTchs && heading.equals("Hopping"))
                        && !(counts && heading.equals("Band")))
            .toList();
    for (Map<String, String> row : rows) {
      String list = amongTchs ? row.remove("MA List") : "";
      row.computeIfPresent(
          "TCH",
          (heading, tchs) ->
              ((repeatsBcch ? row.get("BCCH") : "") + " " + (list.isEmpty() ? tchs : list))
                  .strip()
                  .replace(" ", separator));
      row.replaceAll(
          (heading, text) -> zeros && heading.matches("TCH\\d") && text.isEmpty() ? "0" : text);
      row.computeIfPresent(
          "BSIC",
          (heading, bsic) ->
              bsic.isEmpty()
                  ? ""
                  : decimal ? Integer.toString(24 + bsic.charAt(2) - '0') : bsic.replace("-", ""));
      row.keySet().removeAll(dropped);
    }
    if (codes == 2) {
      options.addAll(List.of("--column", (decimal ? "bsic_decimal" : "bsic_octal") + "=BSIC"));
    }
  }

  private void chooseOptions() {
    BiConsumer<Double, List<Object>> maybe =
        (share, words) -> options.addAll(chance(share) ? words : List.of());
    maybe.accept(0.3, List.of("--only", "BSC=North"));
    maybe.accept(
        0.3, List.of("--block", (1 + random.nextInt(35)) + "," + (512 + random.nextInt(35))));
    maybe.accept(0.4, List.of("--trust-trx-count"));
    maybe.accept(
        0.25,
        List.of("--hopping", List.of("baseband", "cell-list", "site-list").get(random.nextInt(3))));
    maybe.accept(0.15, List.of("--ncc", 3));
    maybe.accept(0.2, List.of("--fresh"));
    if (!has("--fresh")) {
      // Lists for all cells would be refused under a limit.
      maybe.accept(
          has("--hopping") && value("--hopping").endsWith("list") ? 0 : 0.3,
          List.of("--max-changes", random.nextInt(8)));
      maybe.accept(0.5, List.of("--change-cost", 0));
      if (chance(0.3)) {
        frozen.add(rows.get(SECTORS * random.nextInt(2)).get("Cell"));
      }
    }
  }

  boolean has(String option) {
    return options.contains(option);
  }

  String value(String option) {
    return options.get(options.indexOf(option) + 1).toString();
  }

  boolean isPlanned(Map<String, String> row) {
    return row.get("Status").equals("active") && (!has("--only") || row.get("BSC").equals("North"));
  }

  Path write(Path folder) throws IOException {
    List<String> headings = List.copyOf(rows.get(0).keySet());
    if (!workbook) {
      return Files.write(
          folder.resolve("in.csv"),
          Stream.concat(Stream.of(headings), rows.stream().map(Map::values))
              .map(fields -> String.join(",", fields))
              .toList());
    }
    List<List<String>> grid =
        rows.stream().<List<String>>map(row -> new ArrayList<>(row.values())).toList();
    String merges = merge(grid, headings.indexOf("BCC"));
    List<String> helpers = addFormulas(grid, headings.indexOf("BCCH"));
    String filter =
        chance(0.5)
            ? "<autoFilter ref='A1:" + letter(headings.size() - 1) + (rows.size() + 1) + "'/>"
            : "";
    return new RawWorkbook()
        .tab(
            "Cells",
            Stream.of(
                    Stream.of(String.join("|", headings)),
                    grid.stream().map(fields -> String.join("|", fields)),
                    Stream.of(filter + merges).filter(xml -> !xml.isEmpty()))
                .flatMap(lines -> lines)
                .toArray(String[]::new))
        .tab("Help", helpers.toArray(String[]::new))
        .write(folder.resolve("in.xlsx"));
  }

  private static char letter(int place) {
    return (char) ('A' + place);
  }

  /** A site's BCC stands once, where its cells agree. */
  private String merge(List<List<String>> grid, int place) {
    StringBuilder merges = new StringBuilder();
    for (int first = 0; first < grid.size() && place >= 0; first += SECTORS) {
      List<List<String>> site = grid.subList(first, first + SECTORS);
      if (site.stream().map(row -> row.get(place)).distinct().count() == 1) {
        site.stream().skip(1).forEach(row -> row.set(place, ""));
        merges.append(
            "<mergeCell ref='%s%d:%1$s%d'/>"
                .formatted(letter(place), first + 2, first + 1 + SECTORS));
      }
    }
    return merges.isEmpty() ? "" : "<mergeCells>" + merges + "</mergeCells>";
  }

  /**
   * Some channels follow from the first BCCH or their own, at once or through another tab, whose
   * rows are returned.
   */
  private List<String> addFormulas(List<List<String>> grid, int bcch) {
    List<String> helpers =
        new ArrayList<>(List.of(formula("Cells!" + letter(bcch) + 2, 0, rows.get(0).get("BCCH"))));
    int first = Integer.parseInt(rows.get(0).get("BCCH"));
    for (int row = 0; row < grid.size(); row++) {
      List<String> fields = grid.get(row);
      String own = fields.get(bcch);
      if (!own.isEmpty() && fields.get(bcch + 1).matches("\\d+") && chance(0.3)) {
        fields.set(
            bcch + 1,
            formula(
                letter(bcch) + "" + (row + 2),
                Integer.parseInt(fields.get(bcch + 1)) - Integer.parseInt(own),
                fields.get(bcch + 1)));
      }
      if (row > 0 && !own.isEmpty() && chance(0.2)) {
        fields.set(bcch, formula("Help!$A$1", Integer.parseInt(own) - first, own));
      }
    }
    return helpers;
  }

  private static String formula(String cell, int more, String value) {
    return "><f>%s+(%d)</f><v>%s</v>".formatted(cell, more, value);
  }
}
