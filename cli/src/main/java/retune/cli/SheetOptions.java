package retune.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import retune.format.internal.text.ChannelLists;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Source;
import retune.format.internal.text.Spelling;
import retune.network.Channels;
import retune.network.InputException;
import retune.network.Limits;
import retune.network.internal.Pools;
import retune.network.internal.gsm.Band;
import retune.planning.internal.Choices;
import retune.planning.internal.inference.PoolChoices;
import retune.planning.internal.inference.Separations;

/** The options that say what a planner's sheet leaves out. */
final class SheetOptions extends SourceOptions {

  @Option(
      names = "--pool",
      paramLabel = "CHANNELS",
      description =
          "The spectrum that may be used, such as 1-24,975-1000 (default: the channels in common"
              + " use).")
  List<String> pool = new ArrayList<>();

  @Option(
      names = "--bcch-pool",
      paramLabel = "CHANNELS",
      description = "The channels for BCCHs. TCHs get the rest, unless --tch-pool says otherwise.")
  List<String> bcchPool = new ArrayList<>();

  @Option(names = "--tch-pool", paramLabel = "CHANNELS", description = "The channels for TCHs.")
  List<String> tchPool = new ArrayList<>();

  @Option(
      names = "--block",
      paramLabel = "CHANNELS",
      description = "Channels to give up, with the fewest other changes.")
  List<String> block = new ArrayList<>();

  @Option(
      names = "--separation",
      paramLabel = "RULE=N",
      description =
          "The least channel distance for co-cell, co-site or neighbour (default: what the live"
              + " plan keeps).")
  List<String> separations = new ArrayList<>();

  @Option(
      names = "--trust-trx-count",
      description =
          "Where a row's TRX count and channels disagree, add or remove TRXs to fit the count.")
  boolean byCount;

  @Override
  boolean given() {
    return super.given()
        || byCount
        || Stream.of(pool, bcchPool, tchPool, block, separations).anyMatch(list -> !list.isEmpty());
  }

  Choices choices(Choices.Purpose purpose, Function<Path, Source> open) {
    return new Choices(
        sources(byCount, false, open),
        new PoolChoices(
            channels("--pool", pool),
            channels("--bcch-pool", bcchPool),
            channels("--tch-pool", tchPool),
            channels("--block", block)),
        separations(),
        purpose);
  }

  private static Channels channels(String option, List<String> values) {
    Channels channels =
        Pools.union(values.stream().map(text -> ChannelLists.read(option, text, true)));
    if (channels.isEmpty() && !values.isEmpty()) {
      throw new InputException(option + " names no channel; write channels like 1-24,975-1023");
    }
    Channels strange = Pools.where(channels, channel -> !Band.exists(channel));
    if (!strange.isEmpty() && !option.equals("--block")) {
      throw new InputException(
          option + " has channels that are in no GSM band: " + strange + "; leave them out");
    }
    return channels;
  }

  private Map<String, Integer> separations() {
    Map<String, Integer> given = new HashMap<>();
    for (String option :
        separations.stream().flatMap(text -> Stream.of(text.split(",", -1))).toList()) {
      String[] sides = option.split("=", 2);
      String rule =
          Separations.RULES.stream()
              .filter(
                  name ->
                      sides.length == 2
                          && Spelling.key(name)
                              .equals(Spelling.key(sides[0]).replace("neighbor", "neighbour")))
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          "--separation is "
                              + Fields.quote(option)
                              + "; write RULE=N, where RULE is one of "
                              + String.join(", ", Separations.RULES)));
      given.put(
          rule, Fields.integer("--separation " + rule, Fields.trim(sides[1]), 0, Limits.DISTANCE));
    }
    return given;
  }
}
