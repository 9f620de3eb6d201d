package retune.ablation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import retune.format.AtomicFile;
import retune.format.Networks;
import retune.format.Plans;
import retune.format.ReadOptions;
import retune.network.Network;
import retune.network.Retuning;
import retune.run.Settings;
import retune.run.Summary;
import retune.search.LocalRun;
import retune.search.Problem;

/**
 * One variant of the search, which waits for its turns in a warm Java: {@code TIME WORKERS
 * [HEURISTIC]}. Each line of input has tabs between its fields. {@code NETWORK ALL_ROWS [LIVE LIMIT
 * PRICE]} after {@code open} chooses the problem, and {@code SEED PLAN.csv} after {@code run}
 * searches it.
 */
final class Variant {
  private Variant() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    Opened opened = null;
    for (String line = orders.readLine(); line != null; line = orders.readLine()) {
      String[] fields = line.split("\t", -1);
      if (fields[0].equals("open")) {
        opened = open(fields);
        System.out.println("{}");
      } else if (opened != null) {
        opened.run(args[0], Integer.parseInt(args[1]), args.length > 2 ? args[2] : null, fields);
      }
    }
  }

  private static Opened open(String[] fields) {
    ReadOptions options = new ReadOptions(Boolean.parseBoolean(fields[2]), 0, null, warning -> {});
    Network network = Networks.read(Path.of(fields[1]), options);
    Retuning retuning =
        fields.length == 3
            ? Retuning.none(network)
            : new Retuning(
                Plans.readPartial(network, Path.of(fields[3]), options).plan(),
                Set.of(),
                Integer.parseInt(fields[4]),
                Double.parseDouble(fields[5]));
    return new Opened(network, new Problem(network, retuning));
  }

  private record Opened(Network network, Problem problem) {
    void run(String time, int workers, @Nullable String heuristic, String[] fields)
        throws IOException, InterruptedException {
      Settings settings =
          Settings.of(Settings.AUTO, heuristic, Long.parseLong(fields[1]), time, null, null, null);
      LocalRun.Result result = new LocalRun(problem, settings, workers).run();
      AtomicFile.create(Path.of(fields[2]), out -> Plans.writeCsv(network, result.plan(), out));
      Summary summary = result.summary();
      Summary.Start start = summary.retuning();
      System.out.println(
          "{\"cost\": %s, \"violations\": %s, \"changes\": %s, \"before\": %s}"
              .formatted(
                  summary.cost(),
                  summary.violations(),
                  summary.changes(),
                  start == null ? null : start.cost()));
    }
  }
}
