"""The site under load, on loopback.

    python -m benchmarks.site.load viewers [--count 200] [--seconds 30]
    python -m benchmarks.site.load submit [--count 100]

With `viewers`, that many clients watch two live runs of 1,000 stops, and one more client connects but
never reads. The delay of an update runs from the heartbeat with which its worker stored it until a
viewer receives that update or a later one.
With `submit`, it starts that many runs at the same moment.
"""

import asyncio
import json
import re
import socket
import sqlite3
import statistics
import tempfile
import time
from bisect import bisect_left
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from datetime import UTC, datetime
from pathlib import Path

import psutil
from websockets.asyncio.client import connect
from websockets.typing import Origin

from benchmarks.harness import command_parser
from solver.examples import EXAMPLES
from solver.kernels import load_kernels
from tests.support.servers.server import Server, eventually
from tests.support.servers.visitor import Visitor
from tests.support.uploads import vrplib

VERSION = re.compile(r'"version":(\d+)')
DRAIN_SECONDS = 3

Arrivals = list[tuple[int, float]]


async def view(server: Server, path: str, until: float, *, reads: bool = True) -> Arrivals:
    arrivals: Arrivals = []
    wire = socket.socket()
    if not reads:  # So that its connection is soon full.
        wire.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1024)
    wire.connect(("127.0.0.1", server.port))
    address = f"{server.url.replace('http', 'ws')}{path}/live"
    async with connect(
        address, sock=wire, origin=Origin(server.url), ping_interval=None, close_timeout=1
    ) as link:
        if not reads:
            link.transport.pause_reading()
        with suppress(TimeoutError):
            async with asyncio.timeout(until - time.time()):
                if not reads:
                    await asyncio.Event().wait()
                while True:
                    if found := VERSION.search(str(await link.recv()), 0, 200):
                        arrivals.append((int(found[1]), time.time()))
    return arrivals


def stored_versions(home: Path, begin: float, until: float) -> dict[tuple[str, int], float]:
    stored: dict[tuple[str, int], float] = {}
    with closing(sqlite3.connect(home / "routefront.sqlite3")) as database:
        while time.time() < until:
            for run, version, beat in database.execute(
                "SELECT id, version, heartbeat FROM runs_run"
            ).fetchall():
                stored.setdefault(
                    (run, version), datetime.fromisoformat(beat).replace(tzinfo=UTC).timestamp()
                )
            time.sleep(0.02)
    return {key: moment for key, moment in stored.items() if moment > begin}


async def watch(server: Server, count: int, seconds: float) -> None:
    visitor = Visitor(server)
    runs = [visitor.solve(EXAMPLES["city"].data(), seconds + 60) for _ in range(2)]
    links = [visitor.share(run) for run in runs]
    for run in runs:
        visitor.until(run, lambda state: state["plans"])
    begin = time.time() + DRAIN_SECONDS
    end, site = begin + seconds, psutil.Process(server.process.pid)
    site.cpu_percent()
    stored, _, *arrivals = await asyncio.gather(
        asyncio.to_thread(stored_versions, server.home, begin, end),
        view(server, links[0], end + DRAIN_SECONDS, reads=False),
        *(view(server, links[at % 2], end + DRAIN_SECONDS) for at in range(count)),
    )
    assert isinstance(stored, dict)
    delays = []
    for at, seen in enumerate(arrivals):
        assert isinstance(seen, list)
        for (run, version), moment in stored.items():
            if runs[at % 2].endswith(run):
                first = bisect_left(seen, (version, 0))
                delays.append(seen[first][1] - moment if first < len(seen) else float("inf"))
    prompt, most = sum(delay <= 1 for delay in delays) / len(delays), statistics.quantiles(delays, n=20)[-1]
    print(f"{len(stored)} versions stored, {len(delays):,} due, {prompt:.1%} within 1 s")
    print(f"median {statistics.median(delays):.2f} s, 95% {most:.2f} s, worst {max(delays):.2f} s")
    print(f"the web process: {site.cpu_percent():.0f}% of a core, {site.memory_info().rss / 1e6:.0f} MB")


def submit(server: Server, count: int) -> None:
    visitor = Visitor(server)
    instance = visitor.post("/", text=vrplib(100).decode())
    began = time.monotonic()
    with ThreadPoolExecutor(count) as pool:
        runs = list(pool.map(lambda seed: visitor.post(instance, seconds=0.2, seed=seed), range(count)))
    print(f"{len(set(runs))} runs accepted in {time.monotonic() - began:.1f} s")
    for left in range(count - 1, -1, -1):
        eventually(lambda left=left: json.loads(visitor.text("/healthz"))["queued"] <= left)  # type: ignore[misc]
    states = [visitor.until(run, lambda state: not state["active"]) for run in runs]
    sound = sum(state["state"] == "finished" and not state["interrupted"] for state in states)
    print(f"{sound} finished without an interruption after {time.monotonic() - began:.0f} s")


def main() -> None:
    parser = command_parser(__doc__)
    parser.add_argument("load", choices=["viewers", "submit"])
    parser.add_argument("--count", type=int, help="default: 200 viewers, or 100 runs")
    parser.add_argument("--seconds", type=float, default=30, help="how long the viewers watch (default: 30)")
    arguments = parser.parse_args()
    load_kernels()
    with tempfile.TemporaryDirectory() as home, Server(Path(home), workers=2) as server:
        if arguments.load == "viewers":
            asyncio.run(watch(server, arguments.count or 200, arguments.seconds))
        else:
            submit(server, arguments.count or 100)
        print("The site logged:", server.output.partition("Ctrl-C to stop.\n")[2] or "nothing")


if __name__ == "__main__":
    main()
