#!/usr/bin/env python3
"""PCIs: the published networks, an operator's area, and scale. See docs/benchmarks.md.

The networks and their figures are from C.E. Andrade, L.S. Pessoa and S. Stawiarski, "The Physical Cell Identity
Assignment Problem: a Practical Optimization Approach", IEEE Transactions on Evolutionary Computation, 2022.
"""

from __future__ import annotations

import argparse
import csv
import json
import random
import subprocess
import sys
from pathlib import Path

from harness import RESULTS, ROOT, SHARED, Json, retune
from sheets import DATA, rows

WORK = RESULTS / "pci"


def published(a: argparse.Namespace) -> None:
    for row in csv.DictReader((SHARED / "data/pci/best-published.tsv").read_text().splitlines(), delimiter="\t"):
        if not a.networks or any(part in row["network"] for part in a.networks):
            file = SHARED / "data/pci" / (row["network"] + ".txt")
            line = f"{row['network']}, published {row['cost']} with {row['changes']} changes"
            for label, limit in (("unlimited", ()), ("limited", ("--max-changes", row["changes"]))):
                runs = [confirmed(file, seed, *limit) for seed in a.seeds]
                line += f"; {label}: " + ", ".join(
                    f"{run['cost']} with {run['changes']}"
                    + (f" and {run['violations']} BROKEN RULES" if run["violations"] else "")
                    for run in runs
                )
            print(line, flush=True)


def confirmed(file: Path, seed: int, *options: object) -> Json:
    claimed = retune("pci", file, "--time", "30s", "--seed", seed, "--json", "--out", WORK, *options)
    tool = [sys.executable, "-B", str(SHARED / "tools/pci_check.py"), str(file), str(WORK / "plan.csv")]
    check: Json = json.loads(subprocess.check_output(tool))
    if any(claimed[figure] != value for figure, value in check.items()):
        sys.exit(f"{file}: the checker says {check}, and the solver does not")
    return check


def area(a: argparse.Namespace) -> None:
    """Sanmenxia's optimisation area, judged by the operator's own weights and neighbour lists."""
    tool = [sys.executable, "-B", str(SHARED / "tools/area_check.py")]
    subprocess.run([*tool, "sheet", WORK / "area.csv"], check=True)
    measured = ("--matrix", DATA / "measured-area.csv", "--handovers", DATA / "neighbours.csv")
    handovers = ("--handovers", DATA / "handovers.csv")
    for label, options in {
        "measurements and neighbours": measured,
        "the same, changes free": (*measured, "--change-cost", 0),
        "handovers": handovers,
        "handovers, changes free": (*handovers, "--change-cost", 0),
        "geometry": (),
        "geometry, changes free": ("--change-cost", 0),
    }.items():
        scores = []
        for seed in a.seeds:
            job = (WORK / "area.csv", "--only", "ZONE=opt", *options)
            retune("pci", *job, "--time", "10s", "--seed", seed, "--out", WORK)
            scores.append(json.loads(subprocess.check_output([*tool, "score", WORK / "plan.csv"])))
        print(label, {figure: [score[figure] for score in scores] for figure in scores[0]}, flush=True)


def synthetic(cells: int, file: Path) -> None:
    """A generated town as LTE. Each site has an SSS drawn by lot, so the live plan has clashes."""
    (WORK / "gsm.csv").unlink(missing_ok=True)
    retune("generate", "--cells", cells, "--max-trxs", 1, "--out", WORK / "gsm.csv")
    lot = random.Random(1)
    unused: dict[str, list[int]] = {}
    table = []
    for row in rows(WORK / "gsm.csv"):
        sss = 3 * lot.randrange(168)
        pci = unused.setdefault(row["Site"], [sss + 2, sss + 1, sss]).pop()
        table.append(
            {
                "Cell": row["Cell"],
                "Site": row["Site"],
                "EARFCN": "1300",
                "PCI": str(pci),
                **{name: row[name] for name in ("Latitude", "Longitude", "Azimuth")},
            }
        )
    write(file, table)


def write(file: Path, table: list[dict[str, str]]) -> None:
    with open(file, "w", newline="") as out:
        writer = csv.DictWriter(out, list(table[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(table)


def scale(a: argparse.Namespace) -> None:
    synthetic(100_000, WORK / "large.csv")
    for seed in a.seeds:
        run = retune(
            "pci", WORK / "large.csv", "--time", "5s", "--seed", seed, "--json", "--out", WORK, java_options="-Xmx2g"
        )
        print(
            f"100,000 synthetic cells: {run['retuning']['violations']} broken rules before and {run['violations']} after,"
            f" {run['changes']} changes, the whole command in {run['wall']:.1f} s",
            flush=True,
        )


def example(_: argparse.Namespace) -> None:
    synthetic(300, ROOT / "instances/lte.csv")


if __name__ == "__main__":
    studies = {study.__name__: study for study in (published, area, scale, example)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", choices=studies)
    parser.add_argument("networks", nargs="*", help="only those with such a name, such as squz")
    parser.add_argument("--seeds", type=lambda text: [int(s) for s in text.split(",")], default=[1, 2, 3])
    arguments = parser.parse_args()
    WORK.mkdir(parents=True, exist_ok=True)
    studies[arguments.study](arguments)
