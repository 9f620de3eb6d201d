#!/usr/bin/env python3
"""What time and workers buy, beside other checkouts on the same machine. See docs/benchmarks.md.

Their runs alternate, so that the machine's swings hit all alike.
"""

from __future__ import annotations

import argparse
import tempfile
from functools import partial

from harness import OPERATORS, RETUNE, Entrant, Json, Network, retune, show, solve, take_turns

HARDEST = ["Denver", "Seattle", "siemens4"]


def race(network: Network, seeds: list[int], entrants: dict[str, Entrant]) -> dict[str, list[Json]]:
    runs = take_turns(network, seeds, entrants, partial(solve, network))
    for label, own in runs.items():
        broken = sum(one["violations"] for one in own)
        show(f"{network.name}, {label}" + (f", {broken} BROKEN RULES" if broken else ""), [one["cost"] for one in own])
    return runs


def timed(a: argparse.Namespace, ours: list[int], theirs: list[int]) -> None:
    entrants = {f"{seconds} s": (RETUNE, ("--time", seconds)) for seconds in ours}
    entrants |= {f"{other}, {seconds} s": (other, ("--time", seconds)) for other in a.others for seconds in theirs}
    for name in a.networks or [*OPERATORS, "city"]:
        race(Network(name), a.seeds, dict(entrants))


def short(a: argparse.Namespace) -> None:
    timed(a, [2], [2])


def minute(a: argparse.Namespace) -> None:
    timed(a, [20, 60], [60])


def long(a: argparse.Namespace) -> None:
    """Ten minutes, and what stopping early would have given."""
    for name in a.networks or [*HARDEST, "GSM2-227@29"]:
        runs = race(Network(name), a.seeds[:1], {"10 min": (RETUNE, ("--time", 600))})["10 min"]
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


def workers(a: argparse.Namespace) -> None:
    for name in a.networks or HARDEST:
        race(
            Network(name),
            a.seeds,
            {f"{count} workers": (RETUNE, ("--threads", count, "--steps", 2_000_000)) for count in (8, 32, 127)},
        )


def startup(a: argparse.Namespace) -> None:
    """What the whole command takes beyond its time."""
    with tempfile.TemporaryDirectory() as folder:
        retune("generate", "--cells", 17_000, "--out", f"{folder}/national.xlsx")
        for name, network in {
            "Denver": (Network("Denver").path, "--all-rows"),
            "17,000 synthetic rows": (f"{folder}/national.xlsx",),
        }.items():
            options = (*network, "--time", 10, "--out", f"{folder}/out")
            beyond: dict[str, list[float]] = {command: [] for command in (RETUNE, *a.others)}
            for seed in a.seeds:
                for command, own in beyond.items():
                    own.append(retune("solve", *options, "--seed", seed, command=command)["wall"] - 10)
            for command, own in beyond.items():
                show(f"{name}, {command}, seconds beyond --time", own)


if __name__ == "__main__":
    studies = {study.__name__: study for study in (short, minute, long, workers, startup)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", choices=studies)
    parser.add_argument("networks", nargs="*", help="only these, such as Denver or GSM2-227@39")
    parser.add_argument("--others", type=lambda text: text.split(","), default=[], help="other checkouts' ./retune")
    parser.add_argument("--seeds", type=lambda text: [int(s) for s in text.split(",")], default=[1, 2, 3])
    arguments = parser.parse_args()
    for launcher in (RETUNE, *arguments.others):
        with tempfile.TemporaryDirectory() as scratch:
            # The first command builds, and makes the class archive.
            retune("solve", Network("city").path, "--time", "0.1s", "--out", scratch, command=launcher)
    studies[arguments.study](arguments)
