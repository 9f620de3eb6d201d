"""What the benchmark scripts share: the real networks, running Retune, and checking its plans."""

from __future__ import annotations

import csv
import hashlib
import json
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from itertools import combinations
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
SHARED = Path(os.environ.get("RETUNE_SHARED", ROOT.parent / "shared"))
RETUNE = os.environ.get("RETUNE_COMMAND", str(ROOT / "retune"))
RESULTS = ROOT / "benchmark-results"
OPERATORS = ["Denver", "Seattle", "siemens1", "siemens2", "siemens4", "Swisscom"]
Json = dict[str, Any]
# A checkout's ./retune, and its options.
Entrant = tuple[str, tuple[object, ...]]


@dataclass(frozen=True)
class Network:
    """A real network, or the synthetic `city`, `small` or `national`. A graph's name ends in @CHANNELS."""

    name: str
    all_rows: bool = True

    @property
    def path(self) -> Path:
        if self.name == "city":
            return ROOT / "instances/city"
        if self.name in ("small", "national"):
            return RESULTS / self.name
        if "@" in self.name:
            return SHARED / "data/fap08" / (self.name.split("@")[0] + ".ctr")
        scenario = SHARED / "data/cost259" / (self.name + ".scen")
        return scenario if scenario.exists() else SHARED / "data/gsm" / self.name

    @property
    def options(self) -> list[str]:
        if "@" in self.name:
            return ["--channels", self.name.split("@")[1]]
        return ["--all-rows"] if self.all_rows and self.path.parent.name == "gsm" else []

    def confirm(self, plan: Path, claimed: Json) -> Json:
        """Stops the benchmark unless a checker that shares no code with Retune agrees. Returns what it found."""
        if "@" in self.name:
            check = self._check_graph(plan)
        elif self.name in ("city", "small", "national"):
            check = self._check_folder(plan)
        else:
            tool = SHARED / "tools" / ("cost259_check.py" if self.path.suffix == ".scen" else "gsm_check.py")
            command = [sys.executable, "-B", str(tool), *self.options, str(self.path), str(plan)]
            check = json.loads(subprocess.run(command, stdout=subprocess.PIPE).stdout)
        broken = claimed.get("violations", check["violations"])
        if check["violations"] != broken or abs(check["cost"] - claimed["cost"]) > 1e-6 * (1 + check["cost"]):
            sys.exit(f"{plan}: the checker says {check}, and the solver {claimed['cost']} with {broken} broken")
        return check

    def _check_graph(self, plan: Path) -> Json:
        channel = {row["cell"]: int(row["channel"]) for row in csv.DictReader(plan.read_text().splitlines())}
        rows = [line.split() + ["1"] for line in self.path.read_text().splitlines() if line.strip()]
        return {
            "cost": sum(int(row[5]) for row in rows if abs(channel[row[0]] - channel[row[1]]) <= int(row[4])),
            "violations": sum(c not in range(int(self.options[1])) for c in channel.values()),
        }

    def _check_folder(self, plan: Path) -> Json:
        """Reads only what those folders use of the format. It counts a pair under each rule that it breaks."""
        table = {
            file.stem: list(csv.DictReader(file.read_text().splitlines())) for file in [*self.path.glob("*.csv"), plan]
        }
        cells = {row["cell"]: row for row in table["cells"]}
        channel = {(row["cell"], int(row["trx"])): int(row["channel"]) for row in table[plan.stem]}
        gaps = {row["rule"]: row for row in table["separations"]}

        def pairs(a: str, b: str) -> list[tuple[str, int]]:
            return [
                (f"{'tch' if i else 'bcch'}_{'tch' if j else 'bcch'}", abs(channel[a, i] - channel[b, j]))
                for i in range(int(cells[a]["trxs"]))
                for j in range(int(cells[b]["trxs"]))
                if a != b or i < j
            ]

        ruled = [("neighbour", row["cell"], row["neighbour"]) for row in table["neighbours"]]
        sites: dict[str, list[str]] = {}
        for name, cell in cells.items():
            sites.setdefault(cell["site"], []).append(name)
        ruled += [
            ("co-cell" if a == b else "co-site", a, b) for site in sites.values() for a in site for b in site if a <= b
        ]
        pools = {
            (cell, trx): [int(end) for end in cells[cell]["tch_channels" if trx else "bcch_channels"].split("-")]
            for cell, trx in channel
        }
        return {
            "cost": sum(
                float(cells[row["victim"]]["traffic"]) * float(row["adjacent" if apart else "co"])
                for row in table["interference"]
                for _, apart in pairs(row["victim"], row["interferer"])
                if apart <= 1
            ),
            "violations": sum(apart < int(gaps[rule][roles]) for rule, a, b in ruled for roles, apart in pairs(a, b))
            + sum(not low <= channel[trx] <= high for trx, (low, high) in pools.items())
            + bsic_clashes(table[plan.stem], table["neighbours"]),
        }


def bsic_clashes(plan: list[dict[str, str]], neighbours: list[dict[str, str]]) -> int:
    """The pairs with one BCCH and BSIC among any cell and its neighbours."""
    identity = {
        row["cell"]: (row["channel"], row["ncc"], row["bcc"]) for row in plan if row["trx"] == "0" and row.get("bcc")
    }
    circles: dict[str, set[str]] = {}
    for row in neighbours:
        circles.setdefault(row["cell"], {row["cell"]}).add(row["neighbour"])
    return len(
        {
            (a, b)
            for circle in circles.values()
            for a, b in combinations(sorted(cell for cell in circle if cell in identity), 2)
            if identity[a] == identity[b]
        }
    )


def retune(*arguments: object, java_options: str = "", command: str = RETUNE) -> Json:
    """Runs a command; returns what it prints as JSON, with its wall time and peak memory."""
    begin = time.monotonic()
    RESULTS.mkdir(exist_ok=True)
    with open(RESULTS / "stderr.log", "a") as log:
        child = subprocess.Popen(
            [command, *map(str, arguments)],
            stdout=subprocess.PIPE,
            stderr=log,
            env={**os.environ, "JAVA_OPTS": java_options},
        )
        assert child.stdout
        out = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        sys.exit(f"retune {arguments} failed; see {RESULTS / 'stderr.log'}")
    printed = json.loads(out) if "--json" in arguments else {}
    return {**printed, "wall": time.monotonic() - begin, "peakMiB": usage.ru_maxrss / 1024}


def solve(network: Network, seed: int, *options: object, command: str = RETUNE, java_options: str = "") -> Json:
    """Solves a network and confirms the plan."""
    out = RESULTS / f"{network.name}-{seed}-{time.time_ns()}"
    summary = retune(
        "solve",
        network.path,
        *network.options,
        "--seed",
        seed,
        "--json",
        "--out",
        out,
        *options,
        command=command,
        java_options=java_options,
    )
    network.confirm(out / "plan.csv", summary)
    return summary


@cache
def source_of(command: str) -> str:
    files = sorted((Path(command).resolve().parent / "search-lib/src/main").rglob("*.java"))
    assert files, f"{command} is not the ./retune of a checkout"
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()


def kept(command: str, key: list[object], run: Callable[[], Json]) -> Json:
    """Studies take hours, so a finished run is not repeated unless the search's source has changed."""
    name = hashlib.sha256(json.dumps([source_of(command), *map(str, key)]).encode()).hexdigest()[:16]
    file = RESULTS / "kept" / f"{name}.json"
    if not file.exists():
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(run()))
    summary: Json = json.loads(file.read_text())
    return summary


def take_turns(
    case: object, seeds: list[int], entrants: dict[str, Entrant], run: Callable[..., Json]
) -> dict[str, list[Json]]:
    """Each entrant's runs. They alternate seed by seed, so that the machine's swings hit all alike."""
    runs: dict[str, list[Json]] = {label: [] for label in entrants}
    for seed in seeds:
        for label, (command, options) in entrants.items():
            runs[label].append(kept(command, [case, seed, *options], partial(run, seed, *options, command=command)))
    return runs


def classpath() -> str:
    """Of the benchmarks' own Java, which `mvn package` builds."""
    target = ROOT / "benchmarks/target"
    return f"{target / 'classes'}:{(target / 'classpath.txt').read_text()}"


def peer(name: str, network: Network, seconds: int, seed: int, *retuning: object) -> Json:
    """For a retune, also its live plan, its limit and its price."""
    plan = RESULTS / f"{network.name}-{name}-{seed}.csv"
    command = [
        "java",
        "-cp",
        classpath(),
        "retune.peers.Peers",
        name,
        str(network.path),
        str(seconds),
        "2",
        str(seed),
        str(plan),
        *map(str, retuning),
    ]
    result: Json = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    if result["cost"] is not None:
        # The peers plan no BSICs, so the broken rules are those that the checker finds among the channels.
        result["violations"] = network.confirm(plan, {"cost": result["cost"]})["violations"]
    return result


def show(label: str, values: list[float]) -> None:
    error = statistics.stdev(values) / len(values) ** 0.5 if len(values) > 1 else float("nan")
    print(
        f"{label}: mean {statistics.mean(values):.6g} ± {error:.2g} ({', '.join(f'{value:.6g}' for value in values)})",
        flush=True,
    )


def report(label: str, runs: list[Json]) -> None:
    costs = [run["cost"] for run in runs if run["cost"] is not None]
    if not costs:
        print(f"{label}: no plan", flush=True)
        return
    line = f"{label}: mean {sum(costs) / len(costs):.7g} ({', '.join(f'{c:.7g}' for c in costs)})"
    line += f", violations {sum(run['violations'] or 0 for run in runs)}"
    if "seconds" in runs[0]:
        line += f", longest search {max(run['seconds'] for run in runs):.1f} s"
    print(line, flush=True)
