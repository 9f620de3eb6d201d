#!/usr/bin/env python3
"""What a retune gains, beside another checkout and the peers. See docs/benchmarks.md.

The gain is the fall in cost from the live plan, less the price of the changes.
"""

from __future__ import annotations

import argparse
import tempfile
from dataclasses import dataclass
from pathlib import Path

from harness import RESULTS, RETUNE, SHARED, Entrant, Json, Network, peer, retune, show, solve, take_turns

NATIONAL = RESULTS / "national"
TIGHT = [f"siemens{number}:{limit}" for number in (1, 2, 4) for limit in (50, 200)]
# The price is the one that a sheet of that network gets if its interference is measured.
LARGE = ["national:50", "national:500", "national:5000", "national:@11"]


@dataclass(frozen=True)
class Retune:
    """A network with its live plan, named NETWORK:LIMIT or NETWORK:@PRICE."""

    network: Network
    bound: str

    @staticmethod
    def named(name: str) -> Retune:
        network, bound = name.split(":")
        return Retune(Network(network, all_rows=False), bound)

    @property
    def live(self) -> Path:
        name = self.network.name
        if name == "national":
            return national_live_plan()
        if name == "small":
            return small_live_plan(self.network)
        return SHARED / (
            "data/gsm/Denver.sample-plan.txt" if name == "Denver" else f"data/cost259/plans/{name}-TUHH.ass"
        )

    @property
    def limit(self) -> int:
        return 2**31 - 1 if self.bound.startswith("@") else int(self.bound)

    @property
    def price(self) -> float:
        return float(self.bound[1:]) if self.bound.startswith("@") else 0

    @property
    def options(self) -> tuple[object, ...]:
        return ("--from", self.live, *(("--change-cost", self.price) if self.price else ("--max-changes", self.limit)))

    def solve(self, seed: int, *options: object, command: str = RETUNE, java_options: str = "") -> Json:
        run = solve(self.network, seed, *self.options, *options, command=command, java_options=java_options)
        start = run["retuning"]
        return {**run, "gain": start["cost"] - run["cost"] - start["changeCost"] * run["changes"]}


def national_live_plan() -> Path:
    """Its likely neighbours are facts, and its costs plain numbers, so that every release and peer has one problem."""
    if not (NATIONAL / "live-plan.csv").exists():
        with tempfile.TemporaryDirectory() as folder:
            retune("generate", "--cells", 17_000, "--out", f"{folder}/national.xlsx")
            retune("convert", f"{folder}/national.xlsx", NATIONAL, "--trust-neighbours")
        settings = NATIONAL / "settings.csv"
        lines = settings.read_text().splitlines(keepends=True)
        settings.write_text("".join(line for line in lines if not line.startswith(("costs,", "threshold_db,"))))
    return NATIONAL / "live-plan.csv"


def small_live_plan(network: Network) -> Path:
    """A local optimum, from which most gains need several changes, of a network too large to enumerate."""
    out = RESULTS / "small-live"
    if not (out / "plan.csv").exists():
        retune("generate", "--cells", 27, "--max-trxs", 2, "--channels", 12, "--out", network.path)
        # CP-SAT's model does not tell a BCCH from a TCH.
        (network.path / "neighbours.csv").write_text("cell,neighbour\n")
        retune("solve", network.path, "--heuristic", "ls", "--steps", 1, "--threads", 1, "--out", out)
    return out / "plan.csv"


def race(name: str, seeds: list[int], entrants: dict[str, Entrant]) -> None:
    for label, runs in take_turns(name, seeds, entrants, Retune.named(name).solve).items():
        seconds = f"{min(run['seconds'] for run in runs):.1f} to {max(run['seconds'] for run in runs):.1f} s"
        show(f"{name}, {label}, {seconds}, {max(run['violations'] for run in runs)} broken", [r["gain"] for r in runs])


def large(a: argparse.Namespace) -> None:
    for name in a.cases or LARGE:
        time = () if name in LARGE[:2] else ("--time", 15)
        race(name, a.seeds, {"auto": (RETUNE, time), "the other": (a.other, ("--time", 60))})


def tight(a: argparse.Namespace) -> None:
    for name in a.cases or TIGHT:
        entrants: dict[str, Entrant] = {
            "auto": (RETUNE, ("--time", 5)),
            "anneal": (RETUNE, ("--time", 5, "--heuristic", "anneal")),
            "until converged": (RETUNE, ()),
            "the other": (a.other, ("--time", 40)),
        }
        race(name, a.seeds, entrants)


def against(a: argparse.Namespace, solver: str, names: list[str], seconds: int) -> None:
    for name in a.cases or names:
        case = Retune.named(name)
        ours = [case.solve(seed) if solver == "cpsat" else case.solve(seed, "--time", 5) for seed in a.seeds]
        theirs = peer(solver, case.network, seconds, 1, case.live, min(case.limit, ours[0]["trxs"]), case.price)
        gain = ours[0]["retuning"]["cost"] - theirs["cost"] - case.price * theirs["changes"]
        show(f"{name}, Retune", [run["gain"] for run in ours])
        print(f"{name}, {solver}: {gain:.6g}, {theirs['violations']} broken, proven {theirs['proven']}", flush=True)


def timefold(a: argparse.Namespace) -> None:
    against(a, "timefold", [*TIGHT, *LARGE], 60)


def optimum(a: argparse.Namespace) -> None:
    against(a, "cpsat", ["small:5", "small:10"], 600)


def sweep(a: argparse.Namespace) -> None:
    """Five limits on a national workbook, beside one run at the largest and what that one gains alone."""
    with tempfile.TemporaryDirectory() as folder:
        sheet = f"{folder}/national.xlsx"
        retune("generate", "--cells", 17_000, "--out", sheet)
        for time in ((), ("--time", 20)):
            ones, fives = [], []
            for seed in a.seeds:
                options = (sheet, *time, "--seed", seed, "--json", "--change-cost", 0, "--out")
                ones.append(retune("solve", *options, f"{folder}/one", "--max-changes", 500))
                fives.append(retune("sweep", *options, f"{folder}/five", "--changes", "25,50,100,250,500"))
            for label, runs in (("one run", ones), ("the sweep", fives)):
                show(f"{time}, {label}, seconds", [run["wall"] for run in runs])
                costs = [run.get("points", [run])[-1]["cost"] for run in runs]
                show(f"{time}, {label}, gain", [ones[0]["retuning"]["cost"] - cost for cost in costs])


if __name__ == "__main__":
    studies = {study.__name__: study for study in (large, tight, timefold, optimum, sweep)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", choices=studies)
    parser.add_argument("cases", nargs="*", help="only these, such as siemens4:200 or national:@11")
    parser.add_argument("--other", default=RETUNE, help="another checkout's ./retune, which gets the long runs")
    parser.add_argument("--seeds", type=lambda text: [int(s) for s in text.split(",")], default=[1, 2, 3])
    arguments = parser.parse_args()
    studies[arguments.study](arguments)
