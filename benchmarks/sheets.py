#!/usr/bin/env python3
"""Planners' sheets: what planning on an estimate loses, how reading scales, and how still a result stays.

sheets.py estimates | error | scale | again
"""

from __future__ import annotations

import csv
import itertools
import math
import random
import shutil
import statistics
import subprocess
import sys
from collections import Counter, defaultdict
from pathlib import Path

from harness import RESULTS, ROOT, SHARED, retune

DATA = SHARED / "data/sanmenxia"
WORK = RESULTS / "sheets"
CHANNELS = 24
SEEDS = (1, 2, 3)
Plan = dict[str, list[int]]
Row = dict[str, str]
Matrix = list[tuple[str, str, float, float]]


def rows(path: Path) -> list[Row]:
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


def measured_matrix(measured: list[Row], weighted: bool) -> Matrix:
    """The paper's costs, worked out here. If weighted, each counts by its samples, as a share of its victim's most heard pair."""
    most: dict[str, float] = defaultdict(float)
    for row in measured:
        most[row["SCELL"]] = max(most[row["SCELL"]], float(row["SampleCount"]))

    def cost(row: Row, threshold: float) -> float:
        margin, sigma = float(row["C2I_Mean"]) - threshold, float(row["std"])
        share = float(row["SampleCount"]) / most[row["SCELL"]] if weighted else 1
        return share * (50 * math.erfc(margin / (sigma * math.sqrt(2))) if sigma else 100.0 * (margin < 0))

    return [(row["SCELL"], row["NCELL"], cost(row, 6), cost(row, -12)) for row in measured]


def score(plan: Plan, matrix: Matrix) -> float:
    return sum(
        co if a == b else adjacent
        for victim, other, co, adjacent in matrix
        for a in plan[victim]
        for b in plan[other]
        if abs(a - b) <= 1
    )


def random_plan(sites: dict[str, str], seed: int) -> Plan:
    """Drawn by lot, under the same rules: 2 apart in a cell, and no channel twice on a site."""
    lot = random.Random(seed)
    used: dict[str, set[int]] = defaultdict(set)
    plan: Plan = {}
    for cell, site in sites.items():
        free = sorted(set(range(1, CHANNELS + 1)) - used[site])
        plan[cell] = lot.choice([[a, b] for a in free for b in free if abs(a - b) >= 2])
        used[site].update(plan[cell])
    return plan


def estimates() -> None:
    tool = [sys.executable, "-B", str(SHARED / "tools/estimate_check.py")]
    subprocess.run([*tool, "sheet", WORK / "all.csv"], check=True)
    retune("convert", WORK / "all.csv", WORK / "all")
    print(
        "handovers foretold:",
        subprocess.check_output([*tool, "score", WORK / "all/interference.csv"], text=True),
        end="",
    )

    cells = {row["cell"]: row for row in rows(WORK / "all.csv")}
    measured = [row for row in rows(DATA / "measured.csv") if row["SCELL"] in cells and row["NCELL"] in cells]
    victims = {row["SCELL"] for row in measured}
    district = sorted(victims | {row["NCELL"] for row in measured})
    print(f"{len(district)} cells, {len(victims)} of them measured, {len(measured)} pairs")
    with open(WORK / "district.csv", "w", newline="") as file:
        out = csv.DictWriter(file, [*cells[district[0]], "traffic"])
        out.writeheader()
        # Only what the measured cells suffer is scored, so every plan is told to care for those alone.
        out.writerows({**cells[name], "trxs": 2, "traffic": 1 if name in victims else 0.001} for name in district)
    blind = ["--column", "latitude=", "--column", "longitude="]
    handovers = ["--handovers", DATA / "handovers.csv"]
    plans = {
        "random": [random_plan({name: cells[name]["site"] for name in district}, seed) for seed in SEEDS],
        "handovers": planned(*handovers, *blind),
        "geometry": planned(),
        "handovers and geometry": planned(*handovers),
    }
    for weighted in (True, False):
        matrix = measured_matrix(measured, weighted)
        with open(WORK / "matrix.csv", "w", newline="") as file:
            csv.writer(file).writerows([("victim", "interferer", "co", "adjacent"), *matrix])
        plans["measurements"] = planned("--matrix", WORK / "matrix.csv", *blind)
        costs = {source: [score(plan, matrix) for plan in made] for source, made in plans.items()}
        worst, best = statistics.mean(costs["random"]), statistics.mean(costs["measurements"])
        print("weighted by samples" if weighted else "every pair alike")
        for source, values in costs.items():
            mean = statistics.mean(values)
            print(
                f"  {source}: {mean:.0f} ({', '.join(f'{v:.0f}' for v in values)}), {(worst - mean) / (worst - best):.0%} of the gain"
            )


def error() -> None:
    """What swapping the PCIs of two cells of a site gains by the measurements, against what the estimate promises."""
    subprocess.run(
        [sys.executable, "-B", str(SHARED / "tools/estimate_check.py"), "sheet", WORK / "all.csv"], check=True
    )
    cells = {row["SECTOR_ID"]: row for row in rows(DATA / "cells.csv")}
    residue = {name: int(cell["PCI"]) % 3 for name, cell in cells.items()}
    known = {row["cell"] for row in rows(WORK / "all.csv")}
    measured = [
        r for r in rows(DATA / "measured.csv") if r["SCELL"] != r["NCELL"] and {r["SCELL"], r["NCELL"]} <= known
    ]
    victims = {row["SCELL"] for row in measured}
    swaps = [
        (a, b)
        for a, b in itertools.combinations(sorted(victims), 2)
        if cells[a]["ENODEBID"] == cells[b]["ENODEBID"] and residue[a] != residue[b]
    ]

    def gains(matrix: Matrix) -> list[float]:
        """For each changed cell, as a share of what an average cell would suffer and cause on a residue drawn by lot."""
        between: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        for victim, other, co, _ in matrix:
            if victim in victims:
                between[victim][other] += co
                between[other][victim] += co
        unit = statistics.mean(sum(between[cell].values()) / 3 for cell in victims)

        def cost(cell: str, like: str, partner: str) -> float:
            return sum(w for other, w in between[cell].items() if other != partner and residue[other] == residue[like])

        return [(cost(a, a, b) + cost(b, b, a) - cost(a, b, b) - cost(b, a, a)) / 2 / unit for a, b in swaps]

    true = gains(measured_matrix(measured, weighted=True))
    for label, options in (("geometry", ()), ("handovers and geometry", ("--handovers", DATA / "handovers.csv"))):
        retune("convert", WORK / "all.csv", WORK / label, *options)
        promised = gains(
            [(r["victim"], r["interferer"], float(r["co"]), 0) for r in rows(WORK / label / "interference.csv")]
        )
        slope, intercept = statistics.linear_regression(promised, true)
        print(
            f"{label}, {len(swaps)} swaps: gain = {slope:.2f} x estimate {intercept:+.0%},"
            f" correlation {statistics.correlation(promised, true):.2f}; to gain 20%, {(0.2 - intercept) / slope:.0%} must be promised"
        )
        lists = {(r["cell"], r["neighbour"]) for r in rows(WORK / label / "neighbours.csv")}
        if not options:
            made = [r for r in rows(DATA / "handovers.csv") if {r["SCELL"], r["NCELL"]} <= known]
            covered = [r for r in made if (r["SCELL"], r["NCELL"]) in lists]
            share = sum(float(r["HOATT"]) for r in covered) / sum(float(r["HOATT"]) for r in made)
            longest = max(Counter(cell for cell, _ in lists).values())
            print(
                f"  proposed lists of up to {longest}: {share:.1%} of the attempts, {len(covered) / len(made):.1%} of the relations"
            )


def planned(*options: object) -> list[Plan]:
    plans: list[Plan] = []
    for seed in SEEDS:
        summary = retune(
            "solve",
            WORK / "district.csv",
            "--pool",
            f"1-{CHANNELS}",
            "--separation",
            "co-cell=2,co-site=1,neighbour=0",
            "--time",
            "5s",
            "--seed",
            seed,
            "--json",
            "--out",
            WORK / "out",
            *options,
        )
        assert summary["violations"] == 0
        plans.append(defaultdict(list))
        for row in rows(WORK / "out/plan.csv"):
            plans[-1][row["cell"]].append(int(row["channel"]))
    return plans


def scale() -> None:
    for cells, trxs, heap in ((1_700, 4, "1g"), (17_000, 4, "1g"), (17_000, 2, "1g"), (170_000, 2, "2g")):
        book = WORK / f"{cells}-{trxs}.xlsx"
        retune("generate", "--cells", cells, "--max-trxs", trxs, "--out", book)
        for what, options in (("load", ["--column", "latitude=", "--column", "longitude="]), ("load and estimate", [])):
            runs = [
                retune("evaluate", book, *options, java_options="-Xmx" + heap)
                for _ in range(1 if cells > 100_000 else 3)
            ]
            print(
                f"{cells} rows of up to {trxs} TRXs, {what}: {statistics.median(run['wall'] for run in runs):.1f} s in {heap}",
                flush=True,
            )


def again() -> None:
    national = WORK / "national.xlsx"
    retune("generate", "--cells", 17_000, "--out", national)
    for book, time in ((ROOT / "instances/town.xlsx", "5s"), (national, "20s")):
        for seed in SEEDS:
            common = ["--time", time, "--json"]
            first = retune("solve", book, *common, "--seed", seed, "--out", WORK / "first", java_options="-Xmx1g")
            second = retune(
                "solve",
                WORK / "first/sheet.xlsx",
                *common,
                "--seed",
                seed + 10,
                "--out",
                WORK / "second",
                java_options="-Xmx1g",
            )
            print(
                f"{book.name}, seed {seed}: cost {first['retuning']['cost']:.0f} to {first['cost']:.0f} with {first['changes']} of {first['trxs']} TRXs"
                f" in {first['wall']:.0f} s, {first['violations']} violations; again {second['changes']} ({second['changes'] / second['trxs']:.2%})",
                flush=True,
            )


if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] not in ("estimates", "error", "scale", "again"):
        sys.exit(__doc__)
    shutil.rmtree(WORK, ignore_errors=True)
    WORK.mkdir(parents=True)
    {"estimates": estimates, "error": error, "scale": scale, "again": again}[sys.argv[1]]()
