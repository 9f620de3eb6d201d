#!/usr/bin/env python3
"""This checkout beside another, at equal work: whether their plans are the same, and their speed.

Both share one core at the same moment, so the machine's own swings, which can exceed a tenth, hit both
alike. "Search" is the time of the middle rounds, when both are warm and both still run; "whole" is the
processor time of the command, with reading and Java's warm-up.
"""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import RETUNE, Json, Network
from quality import OPERATORS

STEPS = {"auto": 12_000_000, "paper": 6_000_000}


def solve(command: str, network: Network, strategy: str, seed: int, times: int) -> Json:
    core = sorted(os.sched_getaffinity(0))[0]
    with tempfile.TemporaryDirectory() as out:
        line = [
            "taskset",
            "-c",
            core,
            command,
            "solve",
            network.path,
            *network.options,
            "--strategy",
            strategy,
            "--seed",
            seed,
            "--steps",
            times * STEPS[strategy],
            "--threads",
            2,
            "--out",
            out,
        ]
        child = subprocess.Popen(list(map(str, line)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        usage = os.wait4(child.pid, 0)[2]
        summary: Json = json.loads((Path(out) / "summary.json").read_text())
        ends = [one["seconds"] for one in summary["rounds"]]
        return {
            **summary,
            "plan": (Path(out) / "plan.csv").read_bytes(),
            "whole": usage.ru_utime + usage.ru_stime,
            "search": ends[len(ends) * 5 // 6 - 1] - ends[len(ends) // 3 - 1],
        }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", help="the other checkout's ./retune")
    parser.add_argument("networks", nargs="*", default=OPERATORS)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--strategy", choices=STEPS, action="append")
    parser.add_argument("--times", type=int, default=1, help="multiplies the work of each run")
    arguments = parser.parse_args()
    for strategy in arguments.strategy or STEPS:
        for name in arguments.networks:
            runs: dict[str, list[Json]] = {arguments.other: [], RETUNE: []}
            for seed in range(1, arguments.seeds + 1):
                with ThreadPoolExecutor() as pool:
                    jobs = {
                        command: pool.submit(solve, command, Network(name), strategy, seed, arguments.times)
                        for command in runs
                    }
                for command, job in jobs.items():
                    runs[command].append(job.result())
            same = sum(a["plan"] == b["plan"] for a, b in zip(*runs.values()))
            cost, broken, search, whole = (
                [sum(run[key] for run in own) / len(own) for own in runs.values()]
                for key in ("cost", "violations", "search", "whole")
            )
            print(
                f"{name}, {strategy}: {same} of {arguments.seeds} plans identical; cost {cost[0]:.6g} -> {cost[1]:.6g}; broken rules "
                f"{broken[0]:.3g} -> {broken[1]:.3g}; search {search[1] / search[0] - 1:+.1%}; whole {whole[0]:.1f} s -> {whole[1]:.1f} s",
                flush=True,
            )
