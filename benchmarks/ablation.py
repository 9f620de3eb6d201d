#!/usr/bin/env python3
"""What each part of `auto` adds: the search is compiled without it and run at equal work.

Needs a built checkout. The product has no switches for this, so each variant edits a copy of one class.
"""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import tempfile
from pathlib import Path

from harness import ROOT, Json, Network, report

SOURCES = ROOT / "search-lib/src/main/java/retune/search/internal"
JARS = os.environ.get("RETUNE_JAR_CLI", str(ROOT / "cli/target/retune-cli.jar"))
VECTORS = "--add-modules=jdk.incubator.vector"
# For each variant, a class and what to replace in it.
VARIANTS: dict[str, tuple[str, dict[str, str]]] = {
    "whole": ("Cooler", {}),
    "no replicas": ("ReplicaBudget", {"MOST_REPLICAS = 1024": "MOST_REPLICAS = 1"}),
    "no push": ("BatchSampler", {"JITTER = 0.7": "JITTER = 1", "PUSH = 1.2": "PUSH = 0"}),
    "no visit schedule": ("VisitSchedule", {"Math.min(TIERS - 1, halvings)": "0"}),
    "no melting point": ("FreezingTemperature", {"TURNOVER = 0.55": "TURNOVER = 99"}),
    "no refinement": ("Coolings", {"END = 0.915": "END = 1"}),
    "no thinning": ("Cooler", {"SHORTEST_STAGE = 100": "SHORTEST_STAGE = Integer.MAX_VALUE"}),
    "no fading": ("CoolingPoint", {"LAST = 0.15": "LAST = 1"}),
    "no selection": ("AutoPolicy", {"CULLED = 0.5": "CULLED = 0"}),
    "no merging": ("AutoPolicy", {"all = Scope.all(model)": "all = new Scope(model)"}),
    "no swaps": ("Annealer", {"swaps.offer(": "if (rng == null) swaps.offer("}),
    "fixed penalties": ("Penalties", {"FLOOR = 2.5": "FLOOR = 1000"}),
}


def build(folder: Path, name: str, edits: dict[str, str]) -> None:
    source = next(SOURCES.rglob(f"{name}.java")).read_text()
    for old, new in edits.items():
        assert old in source, f"{name} has changed; update this script"
        source = source.replace(old, new)
    (folder / f"{name}.java").write_text(source)
    subprocess.run(
        ["javac", VECTORS, "-proc:none", "-cp", JARS, "-d", folder, folder / f"{name}.java"],
        check=True,
        capture_output=True,
    )


def solve(folder: Path, network: Network, seed: int, workers: int, steps: int) -> Json:
    command = [
        "java",
        VECTORS,
        "-XX:+UseSerialGC",
        "-cp",
        f"{folder}:{JARS}",
        "retune.cli.Main",
        "solve",
        network.path,
        *network.options,
        "--threads",
        workers,
        "--steps",
        steps,
        "--seed",
        seed,
        "--json",
        "--out",
        folder,
    ]
    summary: Json = json.loads(subprocess.run(list(map(str, command)), capture_output=True).stdout)
    network.confirm(folder / "plan.csv", summary)
    return summary


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("networks", nargs="*", default=["Denver", "Seattle", "siemens4"])
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--steps", type=int, default=20_000_000)
    arguments = parser.parse_args()
    for label, edit in VARIANTS.items():
        with tempfile.TemporaryDirectory() as scratch:
            build(Path(scratch), *edit)
            for name in arguments.networks:
                report(
                    f"{name}, {label}",
                    [
                        solve(Path(scratch), Network(name), seed, arguments.workers, arguments.steps)
                        for seed in (1, 2, 3)
                    ],
                )
