"""How the site's time and memory grow with the number of stops, in a real browser.

    python -m benchmarks.site.growth [STOPS ...] [--working-day]

Each size gets a new site. Memory is a process's peak, above what it held after a run of 10 stops.
With --working-day, the instances have shipments, breaks and skills.
"""

import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import psutil
from playwright.sync_api import Browser, sync_playwright

from benchmarks.harness import command_parser
from benchmarks.site.memory import peak_megabytes
from benchmarks.working_day import working_day
from solver.kernels import GENERAL_ENGINE, load_kernels
from tests.browser.chromium import launch
from tests.browser.steps import see_routes
from tests.faults.scene import solvers_of
from tests.support.servers.server import Server, eventually
from tests.support.servers.visitor import Visitor
from tests.support.uploads import vrplib


def measure(browser: Browser, stops: int, make: Callable[[int], bytes]) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as home, Server(Path(home)) as server:
        visitor, site, page = Visitor(server), psutil.Process(server.process.pid), browser.new_page()
        small = visitor.solve(make(10))
        visitor.until(small, lambda run: run["plans"])
        page.goto(server.url + small)
        idle = peak_megabytes(site), peak_megabytes(solvers_of(server)[0])
        visitor.post(f"{small}/stop")
        time.sleep(5)  # For the next solver process to load.
        data, moments = make(stops), [time.monotonic()]
        instance = visitor.upload("/", {"large.vrp": data})
        visitor.text(instance)
        moments.append(time.monotonic())
        run = visitor.post(instance, seconds=600)
        visitor.until(run, lambda state: state["plans"])
        moments.append(time.monotonic())
        page.goto(server.url + run)
        see_routes(page)
        moments.append(time.monotonic())
        eventually(lambda: visitor.until(run, bool)["seconds"] > 5)
        figures = {
            name: moments[at + 1] - moments[at]
            for at, name in enumerate(("upload, s", "first plan, s", "page, s"))
        }
        figures["web, MB"] = peak_megabytes(site) - idle[0]
        figures["solver, MB"] = peak_megabytes(solvers_of(server)[0]) - idle[1]
        print(f"At rest: the web process {idle[0]:.0f} MB, a solver {idle[1]:.0f} MB.", file=sys.stderr)
        page.close()
    return figures


def main() -> None:
    parser = command_parser(__doc__)
    parser.add_argument("stops", type=int, nargs="*", default=[1000, 10_000], help="default: 1000 10000")
    parser.add_argument("--working-day", action="store_true", help="with shipments, breaks and skills")
    asked = parser.parse_args()
    make: Callable[[int], bytes] = working_day if asked.working_day else vrplib
    load_kernels()
    load_kernels(GENERAL_ENGINE)
    with sync_playwright() as playwright:
        browser = launch(playwright)
        for stops in asked.stops:
            print(
                f"{stops:,} stops:",
                "; ".join(f"{name} {value:.2f}" for name, value in measure(browser, stops, make).items()),
            )


if __name__ == "__main__":
    main()
