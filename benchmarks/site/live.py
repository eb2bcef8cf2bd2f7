"""How quickly the run page answers, in a real browser against a real site.

    python -m benchmarks.site.live [FILE | --working-day] [--runs N] [--watch SECONDS] [--balance MEASURE]

Without a file it solves 1,000 stops: the bundled example, or a working day with shipments, breaks and skills.
The page itself notes each moment, once the frame that shows it has been painted, so the figures include
drawing and leave out Playwright's own delays.
With a balance, each run is then continued, so that its front is full, and plans on it are clicked.
"""

import json
import statistics
import tempfile
import time
from itertools import pairwise
from pathlib import Path
from typing import get_args

import psutil
from playwright.sync_api import Page, sync_playwright

from benchmarks.harness import command_parser
from benchmarks.working_day import working_day
from solver.examples import EXAMPLES
from solver.kernels import GENERAL_ENGINE, load_kernels
from solver.model.balance import Measure
from tests.browser.chromium import launch
from tests.browser.steps import HAS_ROUTES, button, click_point, upload
from tests.support.servers.server import Server, eventually

# The run's budget, as a multiple of the time that it is watched for, so that there is a run to stop.
BUDGET = 2.5
PICKS = 8
STRIDE = 3  # Each click is far from the one before.
PAUSE_SECONDS = 1.0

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
  map: () => (HAS_ROUTES)(document.getElementById("map")) &&
    [...document.querySelectorAll("#map .js-line")].map((line) => line.getAttribute("d")).join(),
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
""".replace("HAS_ROUTES", HAS_ROUTES)


def moments(page: Page, event: str) -> list[float]:
    noted: str = page.evaluate("event => sessionStorage.getItem(event) ?? ''", event)
    return [int(moment) / 1000 for moment in noted.split()]


def pick_plans(page: Page) -> list[float]:
    """Click plans all along the front. Gives the time from each click until the map has been painted."""

    def delay() -> float | None:
        clicked = moments(page, "pick")[-1]
        return next((at - clicked for at in moments(page, "map") if at > clicked), None)

    delays = []
    for pick in range(PICKS):
        before = page.evaluate("location.search")
        click_point(page, (pick * STRIDE % PICKS + 1) / PICKS)
        time.sleep(PAUSE_SECONDS)
        # Where points crowd, a click may fall on the plan that is already shown.
        if page.evaluate("location.search") != before:
            delays.append(eventually(delay))
    return delays


def measure(page: Page, start: str, watch: float, *, picking: bool = False) -> dict[str, float]:
    """Press the button that starts a run, watch the run, and stop it."""
    messages: list[str | bytes] = []
    page.on("websocket", lambda socket: socket.on("framereceived", lambda frame: messages.append(frame)))
    page.evaluate("sessionStorage.clear()")
    with page.expect_navigation():
        button(page, start).click()
    first = eventually(lambda: moments(page, "map"))[0]
    time.sleep(watch)
    end = time.time()
    delays = pick_plans(page) if picking else []
    if not button(page, "Stop").is_visible():
        raise SystemExit("The run ended before it could be stopped. Raise --watch, or use an idle machine.")
    button(page, "Stop").click()
    stopped = eventually(lambda: moments(page, "stopped"))[0]

    (pressed,), (stopping,) = moments(page, start), moments(page, "Stop")
    updates, plans = ([at for at in moments(page, event) if first < at < end] for event in ("update", "map"))
    runs = [run for message in messages if (run := json.loads(message).get("run"))]
    figures = {
        "Start to routes on the map (s)": first - pressed,
        "Page updates per second": len(updates) / (end - first),
        "Longest wait for an update (s)": max(b - a for a, b in pairwise([first, *updates, end])),
        "New plans drawn per second": len(plans) / (end - first),
        "Longest wait for a new plan (s)": max(b - a for a, b in pairwise([first, *plans, end])),
        "Stop to stopped (s)": stopped - stopping,
        "Largest message (kB)": max(map(len, messages)) / 1000,
        "Most plans while running": max(len(run["plans"]) for run in runs if run["active"]),
    }
    if picking:
        figures[f"Of {PICKS} clicks, on another plan"] = len(delays)
        figures["Click to map, median (s)"] = statistics.median(delays)
        figures["Click to map, slowest (s)"] = max(delays)
    return figures


def report(title: str, runs: list[dict[str, float]]) -> None:
    print(f"\n{title:34}{'median':>8}{'least':>8}{'most':>8}")
    for name in runs[0]:
        values = [run[name] for run in runs]
        print(f"{name:34}{statistics.median(values):8.2f}{min(values):8.2f}{max(values):8.2f}")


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
    parser = command_parser(__doc__)
    parser.add_argument("file", nargs="?", type=Path, help="the instance to solve")
    parser.add_argument("--runs", type=int, default=5, help="how many runs (default: %(default)s)")
    parser.add_argument("--watch", type=float, default=8, help="seconds until Stop (default: %(default)s)")
    parser.add_argument("--balance", choices=get_args(Measure), help="search for a front with this balance")
    parser.add_argument("--working-day", action="store_true", help="solve the working day")
    arguments = parser.parse_args()
    made = working_day(1000) if arguments.working_day else EXAMPLES["city"].data()
    data = arguments.file.read_bytes() if arguments.file else made

    load_kernels()
    load_kernels(GENERAL_ENGINE)
    runs, continued = [], []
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
                upload(page, data)
                page.get_by_label("Balance", exact=True).select_option(arguments.balance or "")
                picking = 2 * PICKS * PAUSE_SECONDS if arguments.balance else 0
                page.get_by_label("Seconds").fill(f"{arguments.watch * BUDGET + picking:g}")
                runs.append(measure(page, "Solve", arguments.watch))
                if arguments.balance:
                    settle(server)
                    continued.append(measure(page, "Search longer", arguments.watch, picking=True))

    report("A new run", runs)
    if continued:
        report("Searching longer on a full front", continued)


if __name__ == "__main__":
    main()
