package retune.audit;

import java.util.ArrayList;
import java.util.List;
import retune.network.Codes;
import retune.network.Neighbour;
import retune.network.Network;
import retune.network.Plan;
import retune.network.internal.Confusion;
import retune.network.internal.hopping.ChannelOverlap;
import retune.network.internal.hopping.SharedChannels;

/** What is amiss in a plan's codes without breaking a hard rule. */
final class Findings {
  private final Network network;
  private final Plan plan;
  private final List<Audit.BrokenRule> found = new ArrayList<>();

  private Findings(Network network, Plan plan) {
    this.network = network;
    this.plan = plan;
  }

  static List<Audit.BrokenRule> of(Network network, Plan plan) {
    Findings findings = new Findings(network, plan);
    if (plan.hasCodes() && network.pciRules() == null) {
      ChannelOverlap overlap = new ChannelOverlap(network, plan);
      findings.sharedBcchs();
      findings.sequences(overlap);
      RuleCheck.hoppingPairs(
          network,
          overlap,
          1,
          (t, u) -> {
            if (overlap.within(t, u, 0) == 0) {
              findings.add(
                  "adjacent-hop",
                  network.describe(t)
                      + " and "
                      + network.describe(u)
                      + " hop onto adjacent channels");
            }
          });
    }
    return findings.found;
  }

  private void sharedBcchs() {
    network.neighbours().stream()
        .map(
            n ->
                new Neighbour(Math.min(n.cell(), n.neighbour()), Math.max(n.cell(), n.neighbour())))
        .distinct()
        .forEach(
            pair -> {
              int bcch = Confusion.bcch(network, plan, pair.cell());
              if (bcch != Plan.UNASSIGNED
                  && bcch == Confusion.bcch(network, plan, pair.neighbour())) {
                add(
                    "shared-bcch",
                    names(pair.cell(), pair.neighbour())
                        + " are neighbours, and both have BCCH "
                        + bcch);
              }
            });
  }

  private void sequences(ChannelOverlap overlap) {
    for (Neighbour pair :
        SharedChannels.pairs(
                network,
                overlap,
                (a, b) ->
                    plan.codes(a).hsn() != Codes.UNKNOWN
                        && plan.codes(a).hsn() == plan.codes(b).hsn())
            .keySet()) {
      if (SharedChannels.needOwnSequences(network, plan.codes(), pair)) {
        add(
            "hsn",
            names(pair.cell(), pair.neighbour())
                + " interfere on a channel that they share, and both have HSN "
                + plan.codes(pair.cell()).hsn());
      }
    }
  }

  private String names(int cell, int other) {
    return "cells " + network.cell(cell).id() + " and " + network.cell(other).id();
  }

  private void add(String kind, String message) {
    if (found.size() < Audit.LISTED_RULES) {
      found.add(new Audit.BrokenRule(kind, message));
    }
  }
}
