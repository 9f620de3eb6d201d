#!/usr/bin/env python3
"""Costs of very different sizes, on copies of instances/city. See docs/benchmarks.md."""

from __future__ import annotations

import argparse
import csv
import tempfile
from pathlib import Path

from harness import ROOT, Json, report, retune

Row = dict[str, str]
Tables = dict[str, list[Row]]
NAMES = ("cell", "site", "victim", "interferer", "neighbour")


def city() -> Tables:
    return {
        file.stem: list(csv.DictReader(file.read_text().splitlines()))
        for file in (ROOT / "instances/city").glob("*.csv")
    }


def write(folder: Path, tables: Tables) -> None:
    folder.mkdir()
    for name, rows in tables.items():
        with open(folder / f"{name}.csv", "w", newline="") as out:
            writer = csv.DictWriter(out, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)


def never(cost: str, every: int) -> Tables:
    tables = city()
    for row in tables["interference"][every - 1 :: every]:
        row["co"] = cost
    return tables


def forbidding(rows: list[Row], adjacent_too: bool) -> Tables:
    """The same pairs as exceptions. These replace a pair's rules, so they repeat those."""
    tables = city()
    site = {row["cell"]: row["site"] for row in tables["cells"]}
    neighbours = {frozenset(row.values()) for row in tables["neighbours"]}
    tables["exceptions"] = []
    for row in rows:
        a, b = row["victim"], row["interferer"]
        gap = 2 if site[a] == site[b] or (adjacent_too and float(row["adjacent"]) > 0) else 1
        tables["exceptions"].append(
            {
                "cell": a,
                "other": b,
                "separation": str(gap),
                "bcch_bcch": str(2 if frozenset((a, b)) in neighbours else gap),
            }
        )
    return tables


def busy(cells: range, times: float) -> Tables:
    tables = city()
    for cell in cells:
        tables["cells"][cell]["traffic"] = str(times * float(tables["cells"][cell]["traffic"]))
    return tables


def two_towns() -> Tables:
    tables, dear = city(), busy(range(900), 1e6)
    for name in ("cells", "interference", "neighbours"):
        tables[name] += [
            {key: "dear" + value if key in NAMES else value for key, value in row.items()} for row in dear[name]
        ]
    return tables


def solve(label: str, tables: Tables, seconds: int, seeds: list[int], towns: bool = False) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        write(folder / "net", tables)
        runs: dict[str, list[Json]] = {}
        for seed in seeds:
            whole = retune("solve", folder / "net", "--time", seconds, "--seed", seed, "--json", "--out", folder)
            if not towns:
                runs.setdefault(label, []).append(whole)
            header, *rows = (folder / "plan.csv").read_text().splitlines()
            for town in ("cheap", "dear") if towns else ():
                own = [row.removeprefix("dear") for row in rows if row.startswith("dear") == (town == "dear")]
                (folder / "town.csv").write_text("\n".join([header, *own]))
                runs.setdefault(f"{label}, the {town} one", []).append(
                    retune("evaluate", ROOT / "instances/city", folder / "town.csv", "--json")
                )
        for name, own_runs in runs.items():
            report(name, own_runs)


if __name__ == "__main__":
    studies = ["never", "traffic", "towns", "cluster"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("studies", nargs="*", default=studies, help=", ".join(studies))
    parser.add_argument("--seeds", type=lambda text: [int(s) for s in text.split(",")], default=[1, 2, 3])
    parser.add_argument("--time", type=int, default=10)
    a = parser.parse_args()
    matrix = city()["interference"]
    if "never" in a.studies:
        solve("every 1000th row as an exception", forbidding(matrix[999::1000], False), a.time, a.seeds)
        for cost in ("1e5", "999999", "1e9", "1e12", "1e15"):
            solve(f"every 1000th row at {cost}", never(cost, 1000), a.time, a.seeds)
        solve("one row at 1e9", never("1e9", 30_000), a.time, a.seeds)
    if "traffic" in a.studies:
        name = city()["cells"][450]["cell"]
        solve(
            "one cell's rows as exceptions",
            forbidding([row for row in matrix if row["victim"] == name], True),
            a.time,
            a.seeds,
        )
        solve("one cell with a million times the traffic", busy(range(450, 451), 1e6), a.time, a.seeds)
    if "towns" in a.studies:
        solve("one town alone", city(), a.time, a.seeds)
        solve("two towns", two_towns(), a.time, a.seeds, towns=True)
        solve("two towns in twice the time", two_towns(), 2 * a.time, a.seeds, towns=True)
    if "cluster" in a.studies:
        solve("thirty cells with 10,000 times the traffic", busy(range(450, 480), 1e4), a.time, a.seeds)
