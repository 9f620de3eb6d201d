#!/usr/bin/env python3
"""Planners' sheets: what planning on an estimate loses, how reading scales, and how still a result stays.

sheets.py estimates | scale | again
"""
from __future__ import annotations

import csv
import math
import random
import shutil
import statistics
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

from harness import RESULTS, ROOT, SHARED, retune

DATA = SHARED / "data/sanmenxia"
WORK = RESULTS / "sheets"
CHANNELS = 24
SEEDS = (1, 2, 3)
Plan = dict[str, list[int]]
Row = dict[str, str]


def rows(path: Path) -> list[Row]:
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


def measured_cost(plan: Plan, measured: list[Row]) -> float:
    """The paper's cost on the measurements, worked out here rather than by Retune."""
    total = 0.0
    for row in measured:
        mean, sigma = float(row["C2I_Mean"]), float(row["std"])
        for distance in (abs(a - b) for a in plan[row["SCELL"]] for b in plan[row["NCELL"]]):
            if distance <= 1:
                margin = mean - (6 - 18 * distance)
                total += 50 * math.erfc(margin / (sigma * math.sqrt(2))) if sigma else 100.0 * (margin < 0)
    return total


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
    print("handovers foretold:", subprocess.check_output([*tool, "score", WORK / "all/interference.csv"], text=True), end="")

    cells = {row["cell"]: row for row in rows(WORK / "all.csv")}
    measured = [row for row in rows(DATA / "measured.csv") if row["SCELL"] in cells and row["NCELL"] in cells]
    district = sorted({row[side] for row in measured for side in ("SCELL", "NCELL")})
    print(f"{len(district)} cells, {len({row['SCELL'] for row in measured})} of them measured, {len(measured)} pairs")
    sheet = WORK / "district.csv"
    with open(sheet, "w", newline="") as file:
        out = csv.DictWriter(file, list(cells[district[0]]))
        out.writeheader()
        out.writerows({**cells[name], "trxs": 2} for name in district)
    blind = ["--column", "latitude=", "--column", "longitude="]
    handovers = ["--handovers", DATA / "handovers.csv"]
    sources = {"geometry": [], "handovers": [*handovers, *blind], "handovers and geometry": handovers,
               "measurements": ["--matrix", DATA / "measured.csv", *blind]}
    costs = {"random": [measured_cost(random_plan({name: cells[name]["site"] for name in district}, seed), measured) for seed in SEEDS]}
    for source, options in sources.items():
        costs[source] = []
        for seed in SEEDS:
            summary = retune("solve", sheet, "--pool", f"1-{CHANNELS}", "--separation", "co-cell=2,co-site=1,neighbour=0",
                             "--time", "5s", "--seed", seed, "--json", "--out", WORK / "out", *options)
            assert summary["violations"] == 0
            plan: Plan = defaultdict(list)
            for row in rows(WORK / "out/plan.csv"):
                plan[row["cell"]].append(int(row["channel"]))
            costs[source].append(measured_cost(plan, measured))
    worst, best = statistics.mean(costs["random"]), statistics.mean(costs["measurements"])
    for source, values in costs.items():
        mean = statistics.mean(values)
        print(f"{source}: {mean:.0f} ({', '.join(f'{v:.0f}' for v in values)}), {(worst - mean) / (worst - best):.0%} of the gain")


def scale() -> None:
    for cells, trxs, heap in ((1_700, 4, "1g"), (17_000, 4, "1g"), (17_000, 2, "1g"), (170_000, 2, "2g")):
        book = WORK / f"{cells}-{trxs}.xlsx"
        retune("generate", "--cells", cells, "--max-trxs", trxs, "--out", book)
        for what, options in (("load", ["--column", "latitude=", "--column", "longitude="]), ("load and estimate", [])):
            runs = [retune("evaluate", book, *options, java_options="-Xmx" + heap) for _ in range(1 if cells > 100_000 else 3)]
            print(f"{cells} rows of up to {trxs} TRXs, {what}: {statistics.median(run['wall'] for run in runs):.1f} s in {heap}", flush=True)


def again() -> None:
    national = WORK / "national.xlsx"
    retune("generate", "--cells", 17_000, "--out", national)
    for book, time in ((ROOT / "instances/town.xlsx", "5s"), (national, "20s")):
        for seed in SEEDS:
            common = ["--time", time, "--json"]
            first = retune("solve", book, *common, "--seed", seed, "--out", WORK / "first", java_options="-Xmx1g")
            second = retune("solve", WORK / "first/sheet.xlsx", *common, "--seed", seed + 10, "--out", WORK / "second", java_options="-Xmx1g")
            print(f"{book.name}, seed {seed}: cost {first['retuning']['cost']:.0f} to {first['cost']:.0f} with {first['changes']} of {first['trxs']} TRXs"
                  f" in {first['wall']:.0f} s, {first['violations']} violations; again {second['changes']} ({second['changes'] / second['trxs']:.2%})", flush=True)


if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] not in ("estimates", "scale", "again"):
        sys.exit(__doc__)
    shutil.rmtree(WORK, ignore_errors=True)
    WORK.mkdir(parents=True)
    {"estimates": estimates, "scale": scale, "again": again}[sys.argv[1]]()
