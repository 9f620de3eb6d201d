package retune.search;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Retuning;
import retune.run.Settings;
import retune.search.internal.heuristics.Heuristic;
import retune.search.internal.model.Model;
import retune.search.internal.model.NeedlessChanges;
import retune.search.internal.strategy.AutoEngine;
import retune.search.internal.strategy.AutoPolicy;
import retune.search.internal.strategy.Engine;
import retune.search.internal.strategy.ModelAnalysis;
import retune.search.internal.strategy.PaperEngine;
import retune.search.internal.strategy.PaperPolicy;
import retune.search.internal.strategy.Policy;
import retune.search.internal.strategy.RepairingEngine;

/** A GSM network, compiled. */
final class CompiledGsm implements CompiledNetwork {
  private final GsmCompletion completion;
  private final Model model;
  private final ModelAnalysis analysis;

  /** Few runs come to ask for it. */
  private int leastChanges = -1;

  CompiledGsm(Network network, Network binding, Retuning retuning) {
    completion = new GsmCompletion(network, binding, retuning);
    model = new Model(completion.view.network(), completion.view.retuning());
    analysis = new ModelAnalysis(model);
  }

  Model model() {
    return model;
  }

  ModelAnalysis analysis() {
    return analysis;
  }

  @Override
  public Network network() {
    return model.network();
  }

  @Override
  public Retuning retuning() {
    return model.retuning();
  }

  @Override
  public Plan home() {
    return model.plan(model.home());
  }

  @Override
  public Plan view(Plan whole) {
    return completion.view.view(whole);
  }

  @Override
  public boolean settled() {
    return model.settled();
  }

  @Override
  public boolean limited() {
    return model.limited();
  }

  @Override
  public synchronized int leastChanges() {
    if (leastChanges < 0) {
      leastChanges =
          model.countsChanges() ? new NeedlessChanges(network(), retuning()).leastForNoCost() : 0;
    }
    return leastChanges;
  }

  @Override
  public List<Heuristic> heuristics(Settings settings, List<Heuristic> named) {
    return named;
  }

  @Override
  public Policy policy(Settings settings, List<Heuristic> heuristics) {
    return asInThePaper(settings)
        ? new PaperPolicy(heuristics)
        : new AutoPolicy(model, analysis, heuristics, settings);
  }

  @Override
  public Engine engine(Settings settings) {
    return new RepairingEngine(
        model,
        analysis,
        asInThePaper(settings) ? new PaperEngine(model) : new AutoEngine(model, analysis));
  }

  private static boolean asInThePaper(Settings settings) {
    String only = settings.heuristic();
    return settings.strategy().equals(Settings.PAPER)
        || (only != null && !Heuristic.OF_COOLINGS.contains(Heuristic.named(only)));
  }

  @Override
  public Plan plan(int[] layout) {
    return model.plan(layout);
  }

  @Override
  public boolean mayReach(int[] layout, double fitness, double target) {
    return fitness <= target * model.graph().scale() * 1.001 + model.priceOfChanges(layout);
  }

  @Override
  public UnaryOperator<Plan> pruner() {
    return completion.pruner();
  }

  @Override
  public Plan complete(Plan found, BooleanSupplier late) {
    return completion.of(found, late);
  }
}
