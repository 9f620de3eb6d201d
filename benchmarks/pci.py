#!/usr/bin/env python3
"""PCIs: the published networks, a real district, and scale. See docs/benchmarks.md.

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


def district(a: argparse.Namespace) -> None:
    """The cells that Sanmenxia's measurements and handovers name, without their positions, so that no neighbour is proposed."""
    named = {
        row[end]
        for file in ("measured.csv", "handovers.csv")
        for row in rows(DATA / file)
        for end in ("SCELL", "NCELL")
    }
    cells = [row for row in rows(DATA / "cells.csv") if row["SECTOR_ID"] in named]
    write(
        WORK / "district.csv",
        [{name: row[name] for name in ("SECTOR_ID", "ENODEBID", "EARFCN", "PCI")} for row in cells],
    )
    network = (
        WORK / "district.csv",
        "--handovers",
        DATA / "handovers.csv",
        "--matrix",
        DATA / "measured.csv",
        "--json",
    )

    def audit(label: str, *plan: object) -> None:
        found = retune("pci", *network, "--audit", *plan)
        print(f"{label}: cost {found['cost']:.0f}, broken {found['violationsByRule']}", flush=True)

    audit(f"{len(cells)} cells, live")
    for options in (("--max-changes", 50), ("--max-changes", 200), (), ("--change-cost", 0)):
        for seed in a.seeds:
            run = retune("pci", *network, "--time", "30s", "--seed", seed, "--out", WORK, *options)
            audit(
                f"{' '.join(map(str, options)) or 'no limit'}, seed {seed}, {run['changes']} changes",
                "--from",
                WORK / "plan.csv",
            )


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
    studies = {study.__name__: study for study in (published, district, scale, example)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", choices=studies)
    parser.add_argument("networks", nargs="*", help="only those with such a name, such as squz")
    parser.add_argument("--seeds", type=lambda text: [int(s) for s in text.split(",")], default=[1, 2, 3])
    arguments = parser.parse_args()
    WORK.mkdir(parents=True, exist_ok=True)
    studies[arguments.study](arguments)
