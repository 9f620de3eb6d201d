package retune.peers;

import static java.util.Objects.requireNonNull;

import ai.timefold.solver.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import ai.timefold.solver.core.api.score.calculator.IncrementalScoreCalculator;
import java.util.Arrays;
import retune.network.Limits;
import retune.network.Plan;
import retune.peers.TimefoldPeer.Carrier;
import retune.peers.TimefoldPeer.Carriers;

/**
 * Prices a move from counts of TRXs by channel and cell, in one pass over the cell's neighbours.
 */
public final class TimefoldScore
    implements IncrementalScoreCalculator<Carriers, HardSoftLongScore> {
  private static final int MARGIN = Limits.DISTANCE;

  /** More than the rules that one change could mend. */
  private static final int OVER_THE_LIMIT = 1000;

  private int[][] count = {};
  private CellGraph.Edge[][] edges = {};
  private int spacing;
  private long broken;
  private long cost;
  private int[] bcchs = {};
  private int limit;
  private long price;
  private long changes;

  @Override
  public void resetWorkingSolution(Carriers solution) {
    CellGraph graph = requireNonNull(solution.graph);
    count = new int[Limits.CHANNEL + 1 + 2 * MARGIN][graph.edges.size()];
    edges =
        graph.edges.stream()
            .map(own -> own.toArray(CellGraph.Edge[]::new))
            .toArray(CellGraph.Edge[][]::new);
    spacing = graph.spacing();
    broken = 0;
    changes = 0;
    limit = graph.retuning.maxChanges();
    price = graph.price;
    bcchs = new int[edges.length];
    Arrays.fill(bcchs, -MARGIN - 1);
    cost = 0;
    solution.all.forEach(carrier -> apply(carrier, 1));
  }

  private void apply(Carrier carrier, int sign) {
    if (carrier.channel == null) {
      return;
    }
    int at = carrier.channel + MARGIN;
    count[at][carrier.cell] += Math.min(0, sign);
    int[] below = count[at - 1];
    int[] same = count[at];
    int[] above = count[at + 1];
    long clashes = near(carrier.cell, at, spacing);
    long paid = 0;
    for (CellGraph.Edge edge : edges[carrier.cell]) {
      paid +=
          edge.co() * same[edge.other()]
              + edge.adjacent() * (below[edge.other()] + above[edge.other()]);
      clashes += near(edge.other(), at, edge.gap());
      if (carrier.bcch) {
        int apart = Math.abs(carrier.channel - bcchs[edge.other()]);
        clashes += apart >= edge.gap() && apart < edge.bcchGap() ? 1 : 0;
      }
    }
    if (carrier.bcch) {
      bcchs[carrier.cell] = sign > 0 ? carrier.channel : -MARGIN - 1;
    }
    changes += carrier.live != Plan.UNASSIGNED && carrier.channel != carrier.live ? sign : 0;
    broken += sign * clashes;
    cost += sign * paid;
    count[at][carrier.cell] += Math.max(0, sign);
  }

  private int near(int cell, int at, int gap) {
    int total = 0;
    for (int c = at - gap + 1; c < at + gap; c++) {
      total += count[c][cell];
    }
    return total;
  }

  @Override
  public HardSoftLongScore calculateScore() {
    return HardSoftLongScore.of(
        -broken - OVER_THE_LIMIT * Math.max(0, changes - limit), -cost - price * changes);
  }

  @Override
  public void beforeVariableChanged(Object entity, String variable) {
    apply((Carrier) entity, -1);
  }

  @Override
  public void afterVariableChanged(Object entity, String variable) {
    apply((Carrier) entity, 1);
  }

  @Override
  public void beforeEntityAdded(Object entity) {}

  @Override
  public void afterEntityAdded(Object entity) {
    apply((Carrier) entity, 1);
  }

  @Override
  public void beforeEntityRemoved(Object entity) {
    apply((Carrier) entity, -1);
  }

  @Override
  public void afterEntityRemoved(Object entity) {}
}
