import java.nio.file.Path;
import java.util.Set;
import retune.format.*;
import retune.network.*;
import retune.run.*;
import retune.search.*;

class Example {
  public static void main(String[] args) throws Exception {
    ReadOptions options = new ReadOptions(false, 0, null, System.err::println);
    Network network = Networks.read(Path.of(args[0]), options);
    Plan live = Plans.readPartial(network, Path.of(args[1]), options).plan();

    // No frozen TRX, at most 10 changes, and no price on a change.
    Problem problem = new Problem(network, new Retuning(live, Set.of(), 10, 0));
    Settings settings = Settings.of(Settings.AUTO, null, 1, "2s", null, null, null);
    LocalRun.Result result = new LocalRun(problem, settings, 2).run();

    Summary summary = result.summary();
    System.out.println("cost " + summary.cost() + ", " + summary.violations() + " broken rules");
    AtomicFile.write(Path.of(args[2]), out -> Plans.writeCsv(network, result.plan(), out));
  }
}
