"""How quickly the run page answers, in a real browser against a real site.

    python -m benchmarks.live [FILE] [--runs N] [--watch SECONDS] [--balance MEASURE]

Without a file it solves the bundled example of 1,000 stops. The page itself notes each moment, once the
frame that shows it has been painted, so the figures include drawing and leave out Playwright's own delays.
With a balance, it clicks along the front once the run has been watched, and while it still goes.
"""

import argparse
import json
import statistics
import tempfile
import time
from itertools import pairwise
from pathlib import Path
from typing import get_args

import psutil
from playwright.sync_api import Page, sync_playwright

from solver.examples import EXAMPLES
from solver.kernels import load_kernels
from solver.model.balance import Measure
from tests.browser.chromium import launch
from tests.browser.steps import button, click_point, upload
from tests.site.server import Server, eventually

# The run's budget, as a multiple of the time that it is watched for, so that there is a run to stop.
BUDGET = 2.5
PICKS = 8
STRIDE = 3  # Each click is far from the one before.
PAUSE_SECONDS = 0.6

RECORDER = """
const note = (event) => sessionStorage.setItem(event, `${sessionStorage.getItem(event) ?? ""} ${Date.now()}`);
// Changes that share a frame count once.
const due = new Set();
function painted(event) {
  due.add(event);
  requestAnimationFrame(() => due.delete(event) && setTimeout(note, 0, event));
}
const text = (id) => document.getElementById(id)?.textContent;
const looks = {
  map: () => [...document.querySelectorAll("#map .js-line")].map((line) => line.getAttribute("d")).join(),
  update: () => text("iterations"),
  stopped: () => text("state") === "Stopped",
};
const seen = {};
addEventListener("pointerdown", ({ target }) => target.closest("#front") && note("pick"), true);
addEventListener("click", ({ target }) => note(target.textContent.trim()), true);
new MutationObserver(() => {
  for (const [event, look] of Object.entries(looks)) {
    const now = look();
    if (now && now !== seen[event]) painted(event);
    seen[event] = now;
  }
}).observe(document, { subtree: true, childList: true });
"""


def moments(page: Page, event: str) -> list[float]:
    noted: str = page.evaluate("event => sessionStorage.getItem(event) ?? ''", event)
    return [int(moment) / 1000 for moment in noted.split()]


def pick_plans(page: Page) -> list[float]:
    """Click plans all along the front. Gives the time from each click until the map has been painted."""
    delays = []
    for pick in range(PICKS):
        drawn = len(moments(page, "map"))
        click_point(page, (pick * STRIDE % PICKS + 1) / PICKS)
        time.sleep(PAUSE_SECONDS)
        clicked = moments(page, "pick")[-1]
        # A click on the plan that is already shown draws nothing.
        delays += [at - clicked for at in moments(page, "map")[drawn:] if at > clicked][:1]
    return delays


def measure(page: Page, data: bytes, watch: float, balance: str | None) -> dict[str, float]:
    messages: list[str | bytes] = []
    page.on("websocket", lambda socket: socket.on("framereceived", lambda frame: messages.append(frame)))
    upload(page, data)
    page.locator("#id_balance").select_option(balance or "")
    page.get_by_label("Seconds").fill(f"{watch * BUDGET + (2 * PICKS * PAUSE_SECONDS if balance else 0):g}")
    button(page, "Solve").click()
    page.wait_for_url("**/runs/*")
    first = eventually(lambda: moments(page, "map"))[0]
    time.sleep(watch)
    end = time.time()
    delays = pick_plans(page) if balance else []
    button(page, "Stop").click()
    stopped = eventually(lambda: moments(page, "stopped"))[0]

    (pressed,), (stopping,) = moments(page, "Solve"), moments(page, "Stop")
    updates, plans = ([at for at in moments(page, event) if first < at < end] for event in ("update", "map"))
    fronts = [len(run["plans"]) for message in messages if (run := json.loads(message).get("run"))]
    figures = {
        "Solve to routes on the map (s)": first - pressed,
        "Page updates a second": len(updates) / (end - first),
        "Longest wait for an update (s)": max(b - a for a, b in pairwise([first, *updates, end])),
        "New plans drawn a second": len(plans) / (end - first),
        "Longest wait for a new plan (s)": max(b - a for a, b in pairwise([first, *plans, end])),
        "Stop to stopped (s)": stopped - stopping,
        "Largest message (kB)": max(map(len, messages)) / 1000,
    }
    if balance:
        figures |= {
            "Most plans while running": max(fronts[:-1]),
            "Plans at the end": fronts[-1],
            "Click to map, median (s)": statistics.median(delays),
            "Click to map, slowest (s)": max(delays),
        }
    return figures


def settle(server: Server) -> None:
    """Wait until the site is idle, as it is while a person chooses a file."""

    def work_done() -> list[float]:
        return [sum(process.cpu_times()[:2]) for process in server.descendants()]

    def idle() -> bool:
        before = work_done()
        time.sleep(0.5)
        return len(before) > 1 and sum(work_done()) - sum(before) < 0.05

    eventually(idle)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("file", nargs="?", type=Path, help="the instance to solve")
    parser.add_argument("--runs", type=int, default=5, help="how many runs (default: %(default)s)")
    parser.add_argument("--watch", type=float, default=8, help="seconds until Stop (default: %(default)s)")
    parser.add_argument("--balance", choices=get_args(Measure), help="look for a front against this")
    arguments = parser.parse_args()
    data = arguments.file.read_bytes() if arguments.file else EXAMPLES["city"].data()

    load_kernels()
    runs = []
    with (
        tempfile.TemporaryDirectory() as home,
        Server(Path(home)) as server,
        sync_playwright() as playwright,
        launch(playwright) as browser,
    ):
        print(f"Chromium {browser.version}, {psutil.cpu_count()} cores, load {psutil.getloadavg()[0]:.1f}")
        for _ in range(arguments.runs):
            settle(server)
            # A context of its own, so that no run profits from the browser cache of an earlier one.
            with browser.new_context(viewport={"width": 1440, "height": 900}) as context:
                context.add_init_script(RECORDER)
                page = context.new_page()
                page.goto(server.url)
                runs.append(measure(page, data, arguments.watch, arguments.balance))

    print(f"{'':34}{'median':>8}{'least':>8}{'most':>8}")
    for name in runs[0]:
        values = [run[name] for run in runs]
        print(f"{name:34}{statistics.median(values):8.2f}{min(values):8.2f}{max(values):8.2f}")


if __name__ == "__main__":
    main()
