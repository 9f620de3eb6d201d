#!/usr/bin/env python3
"""What time and workers buy, beside another checkout on the same machine. See docs/benchmarks.md.

The studies take hours, so each finished run is kept, and one that is asked for again is not repeated
unless the search's source has changed. Runs of the two checkouts alternate, so that the machine's
swings hit both alike.
"""

from __future__ import annotations

import argparse
import hashlib
import json
import statistics
import tempfile
from functools import cache
from pathlib import Path

from harness import RESULTS, RETUNE, SHARED, Json, Network, retune, solve
from quality import OPERATORS

KEPT = RESULTS / "race"
HARDEST = ["Denver", "Seattle", "siemens4"]
Entrant = tuple[str, tuple[object, ...]]


@cache
def source_of(command: str) -> str:
    files = sorted((Path(command).resolve().parent / "search-lib/src/main").rglob("*.java"))
    assert files, f"{command} is not the ./retune of a checkout"
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()


def run(network: Network, seed: int, entrant: Entrant) -> Json:
    command, options = entrant
    key = json.dumps([source_of(command), network.name, network.all_rows, seed, [str(option) for option in options]])
    file = KEPT / f"{hashlib.sha256(key.encode()).hexdigest()[:16]}.json"
    if not file.exists():
        KEPT.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(solve(network, seed, *options, command=command)))
    summary: Json = json.loads(file.read_text())
    return summary


def show(label: str, values: list[float]) -> None:
    error = statistics.stdev(values) / len(values) ** 0.5 if len(values) > 1 else float("nan")
    print(
        f"{label}: mean {statistics.mean(values):.6g} ± {error:.2g} ({', '.join(f'{value:.6g}' for value in values)})",
        flush=True,
    )


def race(network: Network, seeds: list[int], entrants: dict[str, Entrant]) -> dict[str, list[Json]]:
    rows = [[run(network, seed, entrant) for entrant in entrants.values()] for seed in seeds]
    runs = {label: [row[i] for row in rows] for i, label in enumerate(entrants)}
    for label, own in runs.items():
        broken = sum(one["violations"] for one in own)
        show(f"{network.name}, {label}" + (f", {broken} BROKEN RULES" if broken else ""), [one["cost"] for one in own])
    return runs


def timed(a: argparse.Namespace, ours: list[int], theirs: list[int]) -> None:
    entrants = {f"{seconds} s": (RETUNE, ("--time", seconds)) for seconds in ours}
    entrants |= {f"the other, {seconds} s": (a.other, ("--time", seconds)) for seconds in theirs}
    for name in a.networks or [*OPERATORS, "city"]:
        race(Network(name), a.seeds, dict(entrants))


def short(a: argparse.Namespace) -> None:
    timed(a, [2], [2])


def minute(a: argparse.Namespace) -> None:
    timed(a, [15, 60], [60])


def long(a: argparse.Namespace) -> None:
    """Ten minutes, and what stopping early would have given."""
    for name in a.networks or [*HARDEST, "GSM2-227@29", "GSM2-227@39"]:
        entrants: dict[str, Entrant] = {"10 min": (RETUNE, ("--time", 600))}
        entrants |= {f"the other, {seconds} s": (a.other, ("--time", seconds)) for seconds in (10, 60)}
        runs = race(Network(name), a.seeds[:3], entrants)["10 min"]
        for minutes in (1, 5):
            show(
                f"{name}, 10 min, after {minutes}",
                [
                    min(
                        (p["cost"] for p in one["history"] if p["seconds"] <= 60 * minutes and not p["violations"]),
                        default=float("inf"),
                    )
                    for one in runs
                ],
            )


def anneal(a: argparse.Namespace) -> None:
    """At equal work and seeds the coolings are the same, so any difference is the paper's heuristics'."""
    work = ("--threads", 2, "--steps", 20_000_000)
    for name in a.networks or [*OPERATORS, "city"]:
        runs = race(
            Network(name), a.seeds, {"auto": (RETUNE, work), "anneal": (RETUNE, (*work, "--heuristic", "anneal"))}
        )
        show(
            f"{name}, auto less anneal",
            [one["cost"] - other["cost"] for one, other in zip(runs["auto"], runs["anneal"])],
        )


def workers(a: argparse.Namespace) -> None:
    for name in a.networks or HARDEST:
        race(
            Network(name),
            a.seeds,
            {f"{count} workers": (RETUNE, ("--threads", count, "--steps", 2_000_000)) for count in (8, 32, 127)},
        )


def retuning(a: argparse.Namespace) -> None:
    options = ("--from", SHARED / "data/gsm/Denver.sample-plan.txt", "--max-changes", 500, "--time", 20)
    race(
        Network("Denver", all_rows=False),
        a.seeds,
        {"500 changes": (RETUNE, options), "the other, 500 changes": (a.other, options)},
    )


def startup(a: argparse.Namespace) -> None:
    """What the whole command takes beyond its default time."""
    with tempfile.TemporaryDirectory() as folder:
        retune("generate", "--cells", 41_000, "--max-trxs", 4, "--channels", 40, "--out", folder)
        for name, network in {
            "Denver": (Network("Denver").path, "--all-rows"),
            "100,324 synthetic TRXs": (folder,),
        }.items():
            rows = [
                [
                    retune("solve", *network, "--seed", seed, "--out", folder, command=command)["wall"] - 60
                    for command in (RETUNE, a.other)
                ]
                for seed in a.seeds
            ]
            show(f"{name}, seconds beyond --time", [row[0] for row in rows])
            show(f"{name}, the other", [row[1] for row in rows])


if __name__ == "__main__":
    studies = {study.__name__: study for study in (short, minute, long, anneal, workers, retuning, startup)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", choices=studies)
    parser.add_argument("other", help="the other checkout's ./retune")
    parser.add_argument("networks", nargs="*", help="only these, such as Denver or GSM2-227@39")
    parser.add_argument("--seeds", type=lambda text: [int(s) for s in text.split(",")], default=[1, 2, 3, 4, 5])
    arguments = parser.parse_args()
    for launcher in (RETUNE, arguments.other):
        with tempfile.TemporaryDirectory() as scratch:
            # The first command builds, and makes the class archive.
            retune("solve", Network("city").path, "--time", "0.1s", "--out", scratch, command=launcher)
    studies[arguments.study](arguments)
