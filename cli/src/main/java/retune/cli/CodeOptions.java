package retune.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import retune.format.internal.codes.CodeColumns;
import retune.format.internal.codes.HoppingNames;
import retune.format.internal.text.ChannelLists;
import retune.format.internal.text.Fields;
import retune.network.CellOptions;
import retune.network.Channels;
import retune.network.Hopping;
import retune.network.InputException;
import retune.network.Limits;
import retune.network.Network;
import retune.network.internal.Pools;
import retune.network.internal.hopping.Rings;

/** The options for BSICs, hopping and load, which apply to a network of any format. */
final class CodeOptions {
  @Option(
      names = "--ncc",
      paramLabel = "LIST",
      description =
          "The NCCs that BSICs may use, such as 3,5 (default: those in use). It asks for BSICs"
              + " where a network has none.")
  @Nullable String nccs;

  @Option(
      names = "--tch-load",
      paramLabel = "SHARE",
      description =
          "The share of the time that a TCH is on the air, such as 0.4 (default: a column tch_load,"
              + " or 1).")
  @Nullable String load;

  @Option(
      names = "--hopping",
      paramLabel = "MODE",
      description =
          "baseband; synthesised, which keeps sound live lists; or cell-list or site-list, which"
              + " choose a list for each (default: as live).")
  @Nullable String mode;

  @Option(
      names = "--list",
      paramLabel = "CHANNELS",
      description =
          "A hopping list for all cells (1x1); given three times, one for each sector (1x3).")
  List<String> lists = new ArrayList<>();

  @Option(
      names = "--list-length",
      paramLabel = "N",
      description =
          "The length of the lists that are chosen (default: as live; else 4 or more, by the"
              + " TRXs).")
  @Nullable Integer length;

  Network apply(Network network) {
    if (nccs == null && load == null && mode == null && lists.isEmpty() && length == null) {
      return network;
    }
    List<CellOptions> options =
        new ArrayList<>(
            IntStream.range(0, network.cellCount()).mapToObj(network::options).toList());
    if (load != null) {
      double share = CodeColumns.share("--tch-load", load);
      options.replaceAll(cell -> cell.withTchLoad(share));
    }
    Optional<Hopping.Mode> asked = mode();
    if (length != null && (length < 1 || length > Limits.TRXS_PER_CELL)) {
      throw new InputException("--list-length is " + length + "; use 1 to 64");
    }
    options.replaceAll(
        cell ->
            cell.withHopping(
                new Hopping(
                    asked.orElse(cell.hopping().mode()),
                    cell.hopping().list(),
                    requireNonNullElse(length, cell.hopping().length()))));
    if (length != null && options.stream().noneMatch(cell -> cell.hopping().mode().synthesised())) {
      throw new InputException(
          "--list-length is for lists that are chosen; add --hopping cell-list or site-list");
    }
    if (!lists.isEmpty()) {
      giveLists(network, options);
    }
    return network.with(options, nccs == null ? network.nccs() : CodeColumns.nccs("--ncc", nccs));
  }

  private Optional<Hopping.Mode> mode() {
    String text = mode;
    Optional<Hopping.Mode> asked =
        text == null
            ? Optional.empty()
            : Optional.of(
                HoppingNames.read(text)
                    .filter(read -> read != Hopping.Mode.AS_LIVE)
                    .orElseThrow(
                        () ->
                            new InputException(
                                "--hopping is "
                                    + Fields.quote(text)
                                    + "; use baseband, synthesised, cell-list or site-list")));
    if (!lists.isEmpty() && asked.filter(read -> read != Hopping.Mode.SYNTHESISED).isPresent()) {
      throw new InputException("--list gives the lists for synthesised hopping; drop --hopping");
    }
    return asked;
  }

  /**
   * A site's cells take the lists that their TCHs may use in turn, clockwise from the one that
   * faces north.
   */
  private void giveLists(Network network, List<CellOptions> options) {
    List<Channels> given =
        lists.stream()
            .map(text -> ChannelLists.read("--list", text, network.rules().arfcn()))
            .toList();
    Set<Channels> used = new HashSet<>();
    for (List<Integer> site : Rings.bySite(network, cell -> network.trxCount(cell) > 0)) {
      Map<List<Channels>, Integer> turns = new HashMap<>();
      for (int cell :
          site.stream()
              .sorted(
                  Comparator.comparingDouble(
                      c -> (network.cell(c).azimuth() + 360 + 180.0 / given.size()) % 360))
              .toList()) {
        Channels pool = network.trx(network.firstTrx(cell + 1) - 1).channels();
        List<Channels> fitting =
            given.stream()
                .filter(
                    list ->
                        !network.rules().arfcn()
                            || Pools.bands(pool).containsAll(Pools.bands(list)))
                .toList();
        if (fitting.isEmpty()) {
          continue;
        }
        Channels list = fitting.get((turns.merge(fitting, 1, Integer::sum) - 1) % fitting.size());
        if (network.trxCount(cell) > 1 && !network.outside(cell)) {
          if (list.isEmpty() || !list.without(pool).isEmpty()) {
            throw new InputException(
                "--list "
                    + list
                    + " does not lie within the TCH channels of cell "
                    + network.cell(cell).id()
                    + " ("
                    + pool
                    + "); mend the list or the pool");
          }
          options.set(
              cell, options.get(cell).withHopping(new Hopping(Hopping.Mode.SYNTHESISED, list, 0)));
          used.add(list);
        }
      }
    }
    if (used.isEmpty()) {
      throw new InputException(
          "no cell has a TCH in the band of --list; mend the list, or drop it");
    }
  }
}
