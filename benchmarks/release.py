#!/usr/bin/env python3
"""This checkout beside another, at equal work: whether their plans are the same, and their speed."""
from __future__ import annotations

import argparse
import json
import subprocess
import tempfile
from pathlib import Path

from harness import RETUNE, Json, Network
from quality import OPERATORS

STEPS = {"auto": 6_000_000, "paper": 2_000_000}


def solve(command: str, network: Network, strategy: str, seed: int) -> Json:
    with tempfile.TemporaryDirectory() as out:
        line = [command, "solve", network.path, *network.options, "--strategy", strategy, "--seed", seed,
                "--steps", STEPS[strategy], "--threads", 2, "--json", "--out", out]
        summary: Json = json.loads(subprocess.run(list(map(str, line)), capture_output=True).stdout)
        return {**summary, "plan": (Path(out) / "plan.csv").read_bytes()}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", help="the other checkout's ./retune")
    parser.add_argument("networks", nargs="*", default=OPERATORS)
    parser.add_argument("--seeds", type=int, default=3)
    arguments = parser.parse_args()
    for strategy in STEPS:
        for name in arguments.networks:
            runs: dict[str, list[Json]] = {arguments.other: [], RETUNE: []}
            for seed in range(1, arguments.seeds + 1):
                # Each goes first in turn.
                for command in sorted(runs, reverse=seed % 2 == 0):
                    runs[command].append(solve(command, Network(name), strategy, seed))
            same = sum(a["plan"] == b["plan"] for a, b in zip(*runs.values()))
            cost, seconds, broken = ([sum(run[key] for run in own) / len(own) for own in runs.values()] for key in ("cost", "seconds", "violations"))
            print(f"{name}, {strategy}: {same} of {arguments.seeds} plans identical; cost {cost[0]:.6g} -> {cost[1]:.6g}; broken rules "
                  f"{broken[0]:.3g} -> {broken[1]:.3g}; {seconds[0]:.2f} s -> {seconds[1]:.2f} s ({seconds[1] / seconds[0] - 1:+.1%})", flush=True)
