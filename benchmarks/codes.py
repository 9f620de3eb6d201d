#!/usr/bin/env python3
"""What BSICs and hopping add to the whole command on synthetic networks, with the clashes counted here."""

from __future__ import annotations

import csv
import shutil
import statistics
from collections import Counter, defaultdict
from pathlib import Path

from harness import RESULTS, ROOT, retune

WORK = RESULTS / "codes"
SEEDS = (1, 2, 3)


def clashes(network: Path, plan: Path) -> int:
    identity = {
        row["cell"]: (row["channel"], row["ncc"], row["bcc"]) for row in csv.DictReader(open(plan)) if row["trx"] == "0"
    }
    circles: dict[str, set[str]] = defaultdict(set)
    for row in csv.DictReader(open(network / "neighbours.csv")):
        circles[row["cell"]] |= {row["cell"], row["neighbour"]}
    return sum(
        count - 1 for circle in circles.values() for count in Counter(identity[cell] for cell in circle).values()
    )


def measure(network: Path, seeds: tuple[int, ...], *options: object) -> None:
    runs, found = [], 0
    for seed in seeds:
        runs.append(
            retune(
                "solve",
                network,
                "--time",
                "5s",
                "--seed",
                seed,
                "--json",
                "--out",
                WORK / "out",
                *options,
                java_options="-Xmx2g",
            )
        )
        found += clashes(network, WORK / "out/plan.csv") if "--ncc" in options else 0
    print(
        f"{network.name} {' '.join(map(str, options))}: {statistics.mean(run['wall'] for run in runs):.1f} s, "
        f"{statistics.mean(run['wall'] - run['seconds'] for run in runs):.1f} s of it beside the search; "
        f"{sum(run['violations'] for run in runs)} broken rules, {found} clashes",
        flush=True,
    )


if __name__ == "__main__":
    shutil.rmtree(WORK, ignore_errors=True)
    nation = WORK / "nation"
    retune("generate", "--cells", 17_000, "--out", nation)
    measure(ROOT / "instances/city", SEEDS, "--ncc", 3)
    measure(nation, SEEDS)
    measure(nation, SEEDS, "--ncc", 3)
    for hopping in ("--hopping=baseband", "--hopping=cell-list", "--hopping=site-list", "--list=23-40"):
        measure(nation, SEEDS[:1], hopping)
