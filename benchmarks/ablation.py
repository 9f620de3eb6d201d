#!/usr/bin/env python3
"""What each part of `auto` adds: it is switched off by its tuning constants, and run for the same time.

Each figure is the variant's loss against the whole search in percent, with its standard error: of the cost
for plans from nothing, and of the gain for retunes.
"""

from __future__ import annotations

import argparse
import json
import statistics
import tempfile
from pathlib import Path

from harness import OPERATORS, Json, Network, retune
from retunes import Retune

# For each variant, its constants and its options.
Variant = tuple[str, list[str]]
FROM_NOTHING: dict[str, Variant] = {
    "whole": ("", []),
    "only the mix anneal": ("", ["--heuristic", "anneal"]),
    "only the mix swap": ("", ["--heuristic", "swap"]),
    "no swaps": ("fewSwaps=0,manySwaps=0", []),
    "no push": ("jitter=1,push=0", []),
    "no visit schedule": ("visitTiers=1", []),
    "no thinning": ("shortestStage=1e12", []),
    "no melting point": ("meltingTurnover=99", []),
    "no replicas": ("replicas=0", []),
    "no selection": ("culled=0", []),
    "no merging": ("mergingFrom=2", []),
    "fixed high penalties": ("firstPenalty=1000,leastPenalty=1000", []),
}
RETUNES: dict[str, Variant] = {
    "whole": ("", []),
    "only the mix anneal": ("", ["--heuristic", "anneal"]),
    "no coolings": ("slowCooling=1e12", []),
    "no ILS": ("kicks=0", []),
    "no VNS": ("neighbourhoods=1", []),
    "no GRASP": ("rebuildingSurcharge=0", []),
    "equal shares": ("leastClaim=1000", []),
}


def loss(values: list[float], whole: list[float]) -> tuple[float, float]:
    error = (statistics.variance(values) / len(values) + statistics.variance(whole) / len(whole)) ** 0.5
    return 100 * (statistics.mean(values) / statistics.mean(whole) - 1), 100 * error / statistics.mean(whole)


def show(label: str, own: list[list[float]], whole: list[list[float]], sign: int) -> None:
    if own is whole:
        cells = [f"{statistics.mean(values):.5g}" for values in whole]
    else:
        cells = [f"{sign * mean:+.2f} ± {error:.2f}" for mean, error in map(loss, own, whole)]
    print(f"| {label} | {' | '.join(cells)} |", flush=True)


def costs(network: Network, variant: Variant, a: argparse.Namespace) -> list[float]:
    """One process runs all seeds, and the first only warms Java up."""
    with tempfile.TemporaryDirectory() as folder:
        retune(
            "experiment",
            network.path,
            *network.options,
            *variant[1],
            *("--workers", 2, "--time", a.time, "--seeds", f"0-{a.seeds}", "--out", folder),
            java_options=f"-Dretune.tuning={variant[0]}",
        )
        runs: dict[Path, Json] = {
            file: json.loads(file.read_text()) for file in Path(folder).glob("runs/*/summary.json")
        }
        file, last = max(runs.items(), key=lambda run: run[1]["seed"])
        network.confirm(file.with_name("plan.csv"), last)
    assert not any(run["violations"] for run in runs.values())
    return [run["cost"] for run in runs.values() if run["seed"] > 0]


def gains(case: Retune, variant: Variant, a: argparse.Namespace) -> list[float]:
    return [
        case.solve(seed, "--time", a.time, *variant[1], java_options=f"-Dretune.tuning={variant[0]}")["gain"]
        for seed in range(1, a.seeds + 1)
    ]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", choices=["fresh", "retunes"])
    parser.add_argument("cases", nargs="*", help="only these, such as Denver, or siemens4:200 for a retune")
    parser.add_argument("--variants", type=lambda text: text.split(","), help="only these, beside the whole")
    parser.add_argument("--seeds", type=int, default=6)
    parser.add_argument("--time", default="2s")
    arguments = parser.parse_args()
    fresh = arguments.study == "fresh"
    names = arguments.cases or (
        [*OPERATORS, "city"]
        if fresh
        else ["Denver:100", "siemens1:200", "siemens2:200", "siemens4:200", "national:500"]
    )
    print(f"| | {' | '.join(names)} |")
    baseline: list[list[float]] = []
    for title, each in (FROM_NOTHING if fresh else RETUNES).items():
        if title == "whole" or not arguments.variants or title in arguments.variants:
            row = [
                costs(Network(name), each, arguments) if fresh else gains(Retune.named(name), each, arguments)
                for name in names
            ]
            baseline = baseline or row
            show(title, row, baseline, 1 if fresh else -1)
