package retune.peers;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import retune.audit.Evaluator;
import retune.audit.Score;
import retune.format.AtomicFile;
import retune.format.Networks;
import retune.format.Plans;
import retune.format.ReadOptions;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Retuning;

/**
 * Runs a peer: {@code timefold|cpsat NETWORK SECONDS THREADS SEED PLAN.csv [LIVE LIMIT PRICE]}.
 * Prints the exact score.
 */
public final class Peers {
  private Peers() {}

  /** A plan, and whether the peer has proved that none is better. */
  record Answer(Plan plan, boolean proven) {}

  public static void main(String[] args) throws IOException {
    Network network =
        Networks.read(Path.of(args[1]), new ReadOptions(true, 0, null, warning -> {}));
    Retuning retuning =
        args.length == 6
            ? Retuning.none(network)
            : new Retuning(
                Plans.readPartial(network, Path.of(args[6]), ReadOptions.DEFAULT)
                    .plan()
                    .with(List.of()),
                Set.of(),
                Integer.parseInt(args[7]),
                Double.parseDouble(args[8]));
    CellGraph graph = new CellGraph(network, retuning);
    Duration time = Duration.ofSeconds(Long.parseLong(args[2]));
    int threads = Integer.parseInt(args[3]);
    int seed = Integer.parseInt(args[4]);
    Optional<Answer> answer =
        args[0].equals("timefold")
            ? Optional.of(new Answer(TimefoldPeer.solve(graph, time, threads, seed), false))
            : CpSatPeer.solve(graph, time, threads, seed);
    Optional<Plan> plan = answer.map(Answer::plan);
    if (plan.isEmpty()) {
      System.out.println("{\"cost\": null, \"violations\": null}");
      return;
    }
    AtomicFile.create(Path.of(args[5]), out -> Plans.writeCsv(network, plan.get(), out));
    Score score = Evaluator.score(network, plan.get());
    System.out.println(
        "{\"cost\": "
            + score.cost()
            + ", \"violations\": "
            + score.violations()
            + ", \"changes\": "
            + plan.get().changesFrom(retuning.from())
            + ", \"proven\": "
            + answer.orElseThrow().proven()
            + "}");
  }
}
