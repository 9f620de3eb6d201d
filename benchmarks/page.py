#!/usr/bin/env python3
"""How soon the page answers on a synthetic sheet of 17,000 cells, in headless Chromium. See docs/benchmarks.md."""

from __future__ import annotations

import json
import os
import socket
import statistics
import subprocess
import tempfile
import time
import urllib.request
from pathlib import Path
from typing import Any

from harness import RETUNE, retune

FRAME = "document.getElementById('report').contentWindow"
# Each is timed up to the end of the next frame. `i` counts the repeats.
ACTIONS = {
    "moving the whole map": "f.explorer.map.move(i % 2 ? 20 : -20, 0)",
    "finding a cell": "const find = f.document.getElementById('find'); find.value = 'S' + (1000 + i) + 'B'; find.dispatchEvent(new Event('input'))",
    "a request to the server": "await fetch('pulse')",
}


def typed(name: str, value: str) -> str:
    return (
        f"const input = document.querySelector('[name={name}]'); input.value = '{value}';"
        "input.dispatchEvent(new Event('change', {bubbles: true}))"
    )


TAKE_VIEW = "document.getElementById('view-area').click()"
# What is changed, how far the map is zoomed in first, and the change.
CHANGES = [
    ("a changed pool", 1, typed("pool", "1-38")),
    ("a changed limit", 1, typed("max-changes", "500")),
    ("a first area", 2, TAKE_VIEW),
    ("another area", 5, TAKE_VIEW),
    ("no area", 1, "document.getElementById('clear-area').click()"),
    ("the first pool again", 1, typed("pool", "")),
    ("no limit", 1, typed("max-changes", "")),
]


class Browser:
    def __init__(self, port: int) -> None:
        self.address = f"http://127.0.0.1:{port}/session"
        flags = ["--headless", "--disable-gpu", "--disable-background-networking", "--window-size=1366,900"] + [
            "--no-sandbox"
        ] * (os.getuid() == 0)
        self.address += (
            "/" + self.ask("", {"capabilities": {"alwaysMatch": {"goog:chromeOptions": {"args": flags}}}})["sessionId"]
        )

    def ask(self, path: str, body: object, method: str = "POST") -> Any:
        with urllib.request.urlopen(
            urllib.request.Request(self.address + path, json.dumps(body).encode(), method=method)
        ) as answer:
            return json.load(answer)["value"]

    def run(self, script: str) -> Any:
        return self.ask("/execute/sync", {"script": script, "args": []})

    def wait(self, label: str, condition: str) -> None:
        begin = time.monotonic()
        while not self.run(f"return Boolean({condition})"):
            assert time.monotonic() - begin < 200, label
            time.sleep(0.1)
        print(f"{label}: {time.monotonic() - begin:.1f} s", flush=True)

    def change(self, label: str, zoom: int, script: str) -> None:
        """Timed in the page, from the request that a change sends to the server's answer that it is audited."""
        self.run(f"{FRAME}.explorer.map.fit(); {FRAME}.explorer.map.zoom({zoom})")
        time.sleep(4)
        seconds = self.run(f"""
            const state = async () => (await fetch('state')).json(), pause = () => new Promise(done => setTimeout(done, 50));
            const before = (await state()).version;
            {script};
            const begin = performance.now();
            let now;
            do {{ await pause(); now = await state(); }} while (now.version === before || now.live.reading);
            if (!now.live.audit.figures) throw new Error(JSON.stringify(now.live.audit.remarks));
            const audited = performance.now();
            while (!{FRAME}.location.href.includes(`/${{now.live.map}}/`) || !{FRAME}.document.body?.dataset.drawn) await pause();
            return [(audited - begin) / 1000, (performance.now() - begin) / 1000];""")
        print(f"{label}: audited in {seconds[0]:.1f} s, its map drawn in {seconds[1]:.1f} s", flush=True)

    def measure(self, when: str) -> None:
        for label, action in ACTIONS.items():
            self.run(f"{FRAME}.explorer.map.fit()")
            times = [
                self.run(
                    f"const f = {FRAME}, i = {i}, begin = performance.now(); {action};"
                    "await new Promise(done => f.requestAnimationFrame(() => setTimeout(done))); return performance.now() - begin"
                )
                for i in range(20)
            ]
            print(f"{when}, {label}: median {statistics.median(times):.0f} ms, at most {max(times):.0f} ms", flush=True)


def walk(browser: Browser, address: str, sheet: Path) -> None:
    browser.ask("/url", {"url": address})
    browser.wait("the empty page", "document.body.dataset.busy === ''")
    chooser = browser.ask("/element", {"using": "css selector", "value": ".file input"})
    browser.ask(f"/element/{next(iter(chooser.values()))}/value", {"text": str(sheet)})
    browser.wait("reading, estimating and judging", "document.querySelector('#verdict section')")
    browser.run("location.hash = 'live'")
    browser.wait("opening the map", f"{FRAME}.document.body?.dataset.drawn")
    browser.run(f"{FRAME}.explorer.map.canvas.scrollIntoView()")
    browser.measure("idle")
    browser.ask("/timeouts", {"script": 200_000})
    for label, zoom, change in CHANGES:
        browser.change(label, zoom, change)
    browser.run(f"{FRAME}.explorer.map.canvas.scrollIntoView()")
    browser.run("document.getElementById('run').click()")
    browser.wait("from Run to a best plan on the map", "/had/.test(document.getElementById('status').textContent)")
    browser.measure("while searching")
    browser.run("document.getElementById('stop').click()")
    browser.wait("from Stop to the downloads", "document.getElementById('more')")


if __name__ == "__main__":
    with socket.create_server(("127.0.0.1", 0)) as probe:
        free = probe.getsockname()[1]
    with (
        tempfile.TemporaryDirectory() as folder,
        subprocess.Popen(["chromedriver", f"--port={free}"], stdout=subprocess.DEVNULL) as driver,
        subprocess.Popen([RETUNE, "ui", "--no-browser", "--data", folder], stdout=subprocess.PIPE, text=True) as ui,
    ):
        try:
            assert ui.stdout
            page = ui.stdout.readline().split()[-1]
            retune("generate", "--cells", 17_000, "--out", Path(folder) / "nation.xlsx")
            chromium = Browser(free)
            try:
                walk(chromium, page, Path(folder) / "nation.xlsx")
            finally:
                chromium.ask("", {}, "DELETE")
        finally:
            driver.terminate()
            ui.terminate()
