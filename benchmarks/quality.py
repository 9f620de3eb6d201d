#!/usr/bin/env python3
"""Plan quality on the real networks, and time and memory on synthetic ones. See docs/benchmarks.md."""

from __future__ import annotations

import argparse
import json
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import OPERATORS, SHARED, Network, peer, report, retune, solve

PUBLISHED_GRAPHS = {
    "GSM2-184@39": 5447,
    "GSM2-184@49": 874,
    "GSM2-184@52": 162,
    "GSM-93@9": 32,
    "GSM-93@13": 7,
    "P06-5@11": 133,
    "Test282@61": 51,
    "Test282@71": 27,
    "Test282@81": 10,
    "1-1-50-75-30-2-50@5": 1242,
    "1-1-50-75-30-2-50@10": 97,
    "1-1-50-75-30-2-50@12": 36,
}
PUBLISHED_RECORDS = {"siemens4": 77.246, "GSM2-227@29": 56349, "GSM2-227@39": 8567.8}


def networks(a: argparse.Namespace, usual: list[str]) -> list[Network]:
    return [Network(name) for name in a.networks or usual]


def defaults(a: argparse.Namespace) -> None:
    for network in networks(a, OPERATORS):
        report(network.name, [solve(network, seed, "--time", a.time or 60) for seed in a.seeds])


def baseline(a: argparse.Namespace) -> None:
    """One thread against the native annealer, at the same moment on a core each."""
    for network in networks(a, OPERATORS):
        ours, theirs = [], []
        for seed in a.seeds:
            command = [str(SHARED / "baseline/run"), str(network.path), str(a.time or 60), str(seed), *network.options]
            with ThreadPoolExecutor() as pool:
                native = pool.submit(subprocess.run, command, stdout=subprocess.PIPE)
                ours.append(solve(network, seed, "--time", a.time or 60, "--threads", 1))
                theirs.append(json.loads(native.result().stdout))
        report(f"{network.name}, one thread", ours)
        report(f"{network.name}, baseline", theirs)


def published(a: argparse.Namespace, figures: dict[str, float], seconds: int) -> None:
    """Each run stops once it has reached the published figure."""
    for network in networks(a, list(figures)):
        target = figures[network.name]
        report(
            f"{network.name}, published {target}",
            [solve(network, seed, "--time", a.time or seconds, "--target", target) for seed in a.seeds],
        )


def graphs(a: argparse.Namespace) -> None:
    published(a, dict(PUBLISHED_GRAPHS), 30)


def records(a: argparse.Namespace) -> None:
    published(a, PUBLISHED_RECORDS, 600)


def paper(a: argparse.Namespace) -> None:
    """Each run stops once it is below the figure that two minutes must reach."""
    options = ("--strategy", "paper", "--time", a.time or 120, "--target", 88500)
    report("Denver, paper", [solve(Network("Denver"), seed, *options) for seed in a.seeds])


def heuristics(a: argparse.Namespace) -> None:
    for name in ["ls", "ils", "vns", "grasp", "ga", "pbil", "ss", "abc"]:
        options = ("--strategy", "paper", "--heuristic", name, "--time", a.time or 60)
        report(f"Denver, {name}", [solve(Network("Denver"), seed, *options) for seed in a.seeds])


def peers(a: argparse.Namespace) -> None:
    for network in networks(a, OPERATORS):
        for name in ("timefold", "cpsat"):
            report(f"{network.name}, {name}", [peer(name, network, a.time or 60, seed) for seed in a.seeds])
        report(f"{network.name}, Retune", [solve(network, seed, "--time", "2s", "--threads", 2) for seed in a.seeds])


def scale(a: argparse.Namespace) -> None:
    """The load figures are those of `evaluate`, in a heap that starts small and grows on demand."""
    shapes = [(1062, 4, 40, 5), (10_600, 4, 40, 5), (41_000, 4, 40, a.time or 50), (700, 16, 160, 5), (700, 16, 374, 5)]
    for cells, most, channels, seconds in shapes:
        with tempfile.TemporaryDirectory() as folder:
            retune("generate", "--cells", cells, "--max-trxs", most, "--channels", channels, "--out", folder)
            with open(Path(folder) / "interference.csv") as rows:
                relations = sum(1 for _ in rows) - 1
            run = retune("solve", folder, "--time", seconds, "--json", "--out", folder, java_options="-Xms16m -Xmx2g")
            load = retune("evaluate", folder, Path(folder) / "plan.csv", java_options="-Xms16m -Xmx2g")
        feasible = next((f"{p['seconds']:.1f} s" for p in run["history"] if p["violations"] == 0), "never")
        steps = sum(r["steps"] for r in run["rounds"]) / run["seconds"] / 1e6
        print(
            f"{run['trxs']} TRXs, {channels} channels, {relations} relations: load {load['wall']:.1f} s in {load['peakMiB']:.0f} MiB; "
            f"{seconds} s search took {run['wall']:.1f} s in {run['peakMiB']:.0f} MiB, feasible after {feasible}, {steps:.1f} M steps/s",
            flush=True,
        )


if __name__ == "__main__":
    studies = {
        study.__name__: study for study in (defaults, baseline, graphs, records, paper, heuristics, peers, scale)
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", choices=studies)
    parser.add_argument("networks", nargs="*", help="only these, such as Denver or GSM-93@9")
    parser.add_argument("--seeds", type=lambda text: [int(s) for s in text.split(",")], default=[1, 2, 3])
    parser.add_argument("--time", type=int, help="seconds for each run")
    arguments = parser.parse_args()
    studies[arguments.study](arguments)
