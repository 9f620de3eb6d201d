package retune.peers;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import retune.network.Plan;

/**
 * OR-Tools CP-SAT. A Boolean for each cell and channel leaves no symmetry between a cell's TRXs,
 * and one cost variable for each keeps the model linear in the number of relations.
 */
final class CpSatPeer {
  private final CellGraph graph;
  private final CpModel model = new CpModel();
  private final List<NavigableMap<Integer, BoolVar>> uses = new ArrayList<>();

  private CpSatPeer(CellGraph graph) {
    this.graph = graph;
  }

  static Optional<Peers.Answer> solve(CellGraph graph, Duration time, int threads, int seed) {
    Loader.loadNativeLibraries();
    CpSatPeer peer = new CpSatPeer(graph);
    peer.addRules();
    peer.addCost();
    CpSolver solver = new CpSolver();
    solver
        .getParameters()
        .setMaxTimeInSeconds((double) time.toSeconds())
        .setNumWorkers(threads)
        .setRandomSeed(seed);
    CpSolverStatus status = solver.solve(peer.model);
    return status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE
        ? Optional.empty()
        : Optional.of(new Peers.Answer(peer.plan(solver), status == CpSolverStatus.OPTIMAL));
  }

  /** A TRX keeps its live channel if its cell still has that. */
  private Plan plan(CpSolver solver) {
    int[] channels = graph.retuning.from().toArray();
    for (int cell = 0; cell < uses.size(); cell++) {
      List<Integer> free =
          uses.get(cell).entrySet().stream()
              .filter(use -> solver.booleanValue(use.getValue()))
              .map(Map.Entry::getKey)
              .collect(Collectors.toCollection(ArrayList::new));
      List<Integer> moved = new ArrayList<>();
      for (int trx = graph.network.firstTrx(cell); trx < graph.network.firstTrx(cell + 1); trx++) {
        if (!free.remove(Integer.valueOf(channels[trx]))) {
          moved.add(trx);
        }
      }
      moved.forEach(trx -> channels[trx] = free.remove(0));
    }
    return new Plan(channels);
  }

  private LinearExpr changes() {
    LinearExprBuilder changes = LinearExpr.newBuilder();
    Plan live = graph.retuning.from();
    Set<BoolVar> kept = new HashSet<>();
    for (int trx = 0; trx < live.size(); trx++) {
      BoolVar use = uses.get(graph.network.cellOf(trx)).get(live.channel(trx));
      changes.add(live.assigned(trx) ? 1 : 0);
      if (use != null && kept.add(use)) {
        changes.addTerm(use, -1);
      }
    }
    return changes.build();
  }

  private void addRules() {
    for (int cell = 0; cell < graph.edges.size(); cell++) {
      TreeMap<Integer, BoolVar> own = new TreeMap<>();
      graph.channels(cell).stream().forEach(channel -> own.put(channel, model.newBoolVar("")));
      uses.add(own);
      model.addEquality(
          LinearExpr.sum(own.values().toArray(BoolVar[]::new)), graph.network.trxCount(cell));
      atMostOnePerWindow(List.of(own), graph.spacing());
      for (CellGraph.Edge edge : graph.edges.get(cell)) {
        CellGraph.require(edge.bcchGap() == edge.gap());
        if (edge.other() < cell && edge.gap() > 0) {
          atMostOnePerWindow(List.of(own, uses.get(edge.other())), edge.gap());
        }
      }
    }
  }

  private void atMostOnePerWindow(List<NavigableMap<Integer, BoolVar>> cells, int width) {
    cells.stream()
        .flatMap(own -> own.keySet().stream())
        .distinct()
        .forEach(
            first ->
                model.addAtMostOne(
                    cells.stream()
                        .flatMap(own -> own.subMap(first, first + width).values().stream())
                        .toArray(Literal[]::new)));
  }

  private void addCost() {
    LinearExprBuilder total = LinearExpr.newBuilder();
    for (int cell = 0; cell < uses.size(); cell++) {
      for (Map.Entry<Integer, BoolVar> use : uses.get(cell).entrySet()) {
        LinearExprBuilder exposure = LinearExpr.newBuilder();
        long most = 0;
        for (CellGraph.Edge edge : graph.edges.get(cell)) {
          for (int offset = -1; edge.other() < cell && offset <= 1; offset++) {
            BoolVar theirs = uses.get(edge.other()).get(use.getKey() + offset);
            long weight = offset == 0 ? edge.co() : edge.adjacent();
            if (theirs != null && weight > 0 && Math.abs(offset) >= edge.gap()) {
              exposure.addTerm(theirs, weight);
              most += weight;
            }
          }
        }
        IntVar paid = model.newIntVar(0, most, "");
        model.addGreaterOrEqual(paid, exposure).onlyEnforceIf(use.getValue());
        total.add(paid);
      }
    }
    model.addLessOrEqual(changes(), graph.retuning.maxChanges());
    model.minimize(total.addTerm(changes(), graph.price));
  }
}
