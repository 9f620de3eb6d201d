#!/usr/bin/env python3
"""A cluster of real processes on this machine. See docs/benchmarks.md.

`protocol` runs 127 workers on however few cores there are, so it tests the protocol, not plan quality.
`overhead` compares two workers, each sized as in a 256 MiB container, with two local threads.
`history` measures the coordinator's heap and restart as runs pile up.
`large` solves a synthetic network of 100,000 TRXs on two workers.
`commands` times `runs` and `cancel` while both workers search.
"""

from __future__ import annotations

import argparse
import json
import os
import re
import signal
import socket
import statistics
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from harness import RETUNE, ROOT, Json, Network, report, retune, solve

DENVER = Network("Denver")
AS_IN_THE_CHART = "-XX:MaxRAM=256m -XX:MaxRAMPercentage=45"


@dataclass
class Cluster:
    pid: int
    bootstrap: str
    http_port: int

    def get(self, path: str) -> str:
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        return str(opener.open(f"http://127.0.0.1:{self.http_port}{path}").read().decode())

    def coordinator(self) -> int:
        return int(subprocess.check_output(["pgrep", "-P", str(self.pid), "-f", "coordinator.*quarkus-run"]))

    def restart(self) -> float:
        """Kills the coordinator; returns the seconds from its successor's start until it serves."""
        old = self.coordinator()
        os.kill(old, signal.SIGKILL)
        begin = None
        while True:
            time.sleep(0.05)
            with suppress(OSError, subprocess.CalledProcessError):
                if begin is None and self.coordinator() != old:
                    begin = time.monotonic()
                if begin is not None and self.get("/q/health/ready"):
                    return time.monotonic() - begin

    def metrics(self) -> dict[str, float]:
        lines = self.get("/q/metrics").splitlines()
        return {
            name: float(value) for name, value in (line.rsplit(" ", 1) for line in lines if line.startswith("retune_"))
        }

    def workers(self) -> list[Path]:
        pids = subprocess.check_output(["pgrep", "-P", str(self.pid), "-f", "worker-name"]).split()
        return [Path(f"/proc/{int(pid)}") for pid in pids]

    def worker_peaks(self) -> list[float]:
        """Each worker's peak resident memory, in MiB."""
        return [
            int(re.findall(r"VmHWM:\s+(\d+)", (worker / "status").read_text())[0]) / 1024 for worker in self.workers()
        ]

    def yield_to_kafka(self) -> None:
        """In a real cluster the broker and the coordinator have cores of their own."""
        for worker in self.workers():
            for thread in (worker / "task").iterdir():
                with suppress(ProcessLookupError):
                    os.setpriority(os.PRIO_PROCESS, int(thread.name), 19)

    def describe(self, rounds: int) -> None:
        metrics, peaks = self.metrics(), self.worker_peaks()
        count = metrics["retune_sync_latency_seconds_count"]
        buckets = [
            (float(name.split('"')[1]), n)
            for name, n in metrics.items()
            if name.startswith("retune_sync_latency_seconds_bucket")
        ]
        print(
            f"deadline to next assignment: median at most {min(le for le, n in buckets if n >= count / 2)} s, "
            f"mean {metrics['retune_sync_latency_seconds_sum'] / count:.3f} s"
        )
        print(f"peak memory per worker: median {statistics.median(peaks):.0f} MiB, most {max(peaks):.0f} MiB")
        for direction in ("in", "out"):
            total = metrics[f'retune_traffic_bytes_total{{direction="{direction}"}}']
            print(f"coordinator {direction}: {total / rounds / 1024:.0f} KiB a round")


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


@contextmanager
def cluster(workers: int, settings: dict[str, str]) -> Iterator[Cluster]:
    kafka, http = free_port(), free_port()
    with tempfile.TemporaryDirectory() as data:
        command = [
            RETUNE,
            "cluster",
            "--workers",
            str(workers),
            "--data",
            data,
            "--kafka-port",
            str(kafka),
            "--http-port",
            str(http),
        ]
        with subprocess.Popen(command, stdout=subprocess.PIPE, env={**os.environ, **settings}) as process:
            try:
                if not process.stdout or not process.stdout.readline().startswith(b"ready"):
                    sys.exit("the cluster did not start")
                yield Cluster(process.pid, f"127.0.0.1:{kafka}", http)
            finally:
                process.terminate()


def check_allocation(before: Json, after: Json) -> None:
    """Those above the floor share their workers as they shared the top 50, to within rounding."""
    elite = {name: share["elite"] for name, share in before["heuristics"].items()}
    workers = {name: share["workers"] for name, share in after["heuristics"].items()}
    print(f"round {before['round']}: top 50 {elite} -> workers {workers}")
    free = [name for name in workers if workers[name] > 5]
    rate = sum(workers[name] for name in free) / sum(elite[name] for name in free)
    assert sum(elite.values()) == 50 and sum(workers.values()) == 127 and min(workers.values()) >= 5
    assert all(abs(workers[name] - max(5, rate * elite[name])) <= 1.5 for name in workers)


def protocol(a: argparse.Namespace) -> None:
    # So many workers on a few cores answer slowly, and the optimising compiler would starve them.
    settings = {
        "RETUNE_GRACE": "60s",
        "RETUNE_WORKER_TIMEOUT": "90s",
        "RETUNE_HEARTBEAT": "15s",
        "RETUNE_WORKER_JAVA_OPTS": AS_IN_THE_CHART + " -XX:TieredStopAtLevel=1 -Dretune.scalar=true",
    }
    with cluster(127, settings) as running:
        running.yield_to_kafka()
        rounds = solve(
            DENVER, 1, "--strategy", "paper", "--time", a.time or 60, "--sync", 10, "--bootstrap", running.bootstrap
        )["rounds"]
        print("rounds ended after", [round(r["seconds"]) for r in rounds], "seconds")
        assert running.metrics()["retune_stragglers_total"] == 0, "not all workers reported"
        assert len(rounds) >= 2, "the rounds ran so long that no allocation can be checked; raise --time"
        for before, after in zip(rounds, rounds[1:]):
            check_allocation(before, after)
        print(f"all 127 workers reported in each of {len(rounds)} rounds")
        running.describe(len(rounds))


def overhead(a: argparse.Namespace) -> None:
    with cluster(2, {"RETUNE_WORKER_JAVA_OPTS": AS_IN_THE_CHART}) as running:
        runs = [solve(DENVER, seed, "--time", a.time or 60, "--bootstrap", running.bootstrap) for seed in a.seeds]
        report("Denver, two workers", runs)
        running.describe(sum(len(run["rounds"]) for run in runs))
    print("compare with: benchmarks/quality.py defaults Denver")


def history(a: argparse.Namespace) -> None:
    with cluster(1, {"RETUNE_METRICS_RETENTION": "1s"}) as running:
        retune("upload", ROOT / "instances/small", "--name", "small", "--bootstrap", running.bootstrap)
        done = 0
        for total in (100, 1000, 2000):
            start = {"type": "start", "network": "small", "steps": 100, "time": "1s", "sync": "1s", "strategy": "paper"}
            lines = "".join(json.dumps({**start, "runId": f"r{n}"}) + "\n" for n in range(done, total))
            subprocess.run(
                ["kcat", "-P", "-b", running.bootstrap, "-t", "retune.commands"], input=lines.encode(), check=True
            )
            while sum(run["state"] == "finished" for run in json.loads(running.get("/runs"))) < total:
                time.sleep(2)
            done = total
            time.sleep(2)
            live = int(subprocess.check_output(["jcmd", str(running.coordinator()), "GC.class_histogram"]).split()[-1])
            listing = retune("runs", "--bootstrap", running.bootstrap)["wall"]
            print(
                f"{total} runs: live heap {live / 2**20:.1f} MiB, runs {listing:.1f} s, restart {running.restart():.1f} s",
                flush=True,
            )


def large(a: argparse.Namespace) -> None:
    with tempfile.TemporaryDirectory() as folder:
        retune("generate", "--cells", 41_000, "--max-trxs", 4, "--channels", 40, "--out", folder)
        with cluster(2, {"RETUNE_WORKER_JAVA_OPTS": f"-Xmx{a.heap}m"}) as running:
            for seed in a.seeds:
                run = retune(
                    "solve",
                    folder,
                    "--time",
                    a.time or 30,
                    "--seed",
                    seed,
                    "--json",
                    "--out",
                    Path(folder) / "out",
                    "--bootstrap",
                    running.bootstrap,
                )
                print(
                    f"seed {seed}: {run['violations']} broken rules, workers in each round {[r['workers'] for r in run['rounds']]}, "
                    f"search {run['seconds']:.1f} s, whole command {run['wall']:.1f} s",
                    flush=True,
                )


def commands(a: argparse.Namespace) -> None:
    times: dict[str, list[float]] = {"runs": [], "cancel": [], "no broker": []}
    with cluster(2, {}) as running:
        at = ("--bootstrap", running.bootstrap)
        for seed in a.seeds:
            retune("solve", DENVER.path, "--time", "1h", "--seed", seed, "--run-id", f"r{seed}", "--detach", *at)
            time.sleep(8)
            times["runs"].append(retune("runs", *at)["wall"])
            times["cancel"].append(retune("cancel", f"r{seed}", *at)["wall"])
            begin = time.monotonic()
            assert (
                subprocess.run(
                    [RETUNE, "runs", "--bootstrap", f"127.0.0.1:{free_port()}"], capture_output=True
                ).returncode
                == 3
            )
            times["no broker"].append(time.monotonic() - begin)
    for name, seconds in times.items():
        print(f"{name}: " + ", ".join(f"{s:.2f} s" for s in seconds))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    studies = {study.__name__: study for study in (protocol, overhead, history, large, commands)}
    parser.add_argument("study", choices=studies)
    parser.add_argument("--heap", type=int, default=1000, help="each worker's heap in MiB, for large")
    parser.add_argument("--seeds", type=lambda text: [int(s) for s in text.split(",")], default=[1, 2, 3])
    parser.add_argument("--time", type=int, help="seconds for each run")
    arguments = parser.parse_args()
    studies[arguments.study](arguments)
