"""The overhead of a run in an experiment.

    python -m benchmarks.site.experiment [--workers N] [--files N]

It starts an experiment of one-second runs on Solomon's instances, and waits until all have ended.
Whatever a run takes beyond its second is overhead.
"""

import tempfile
import time
from pathlib import Path

from benchmarks.data import public
from benchmarks.harness import command_parser
from solver.kernels import load_kernels
from tests.support.servers.server import Server
from tests.support.servers.visitor import Visitor

SEEDS = 3


def main() -> None:
    parser = command_parser(__doc__)
    parser.add_argument("--files", type=int, default=10, help="how many instances (default: 10)")
    parser.add_argument("--workers", type=int, default=1, help="default: 1")
    arguments = parser.parse_args()
    files = sorted(public("solomon").glob("*.txt"))[::5][: arguments.files]
    load_kernels()
    with tempfile.TemporaryDirectory() as home, Server(Path(home), workers=arguments.workers) as server:
        visitor = Visitor(server)
        page = visitor.post("/experiments")
        visitor.upload(page, {path.name: path.read_bytes() for path in files})
        began, runs = time.monotonic(), len(files) * SEEDS
        visitor.post(page, action="start", algorithms="anneal", seeds=f"1-{SEEDS}", seconds=1)
        while f"{runs} of {runs} runs ended" not in visitor.text(page):
            time.sleep(0.5)
        print(f"{(time.monotonic() - began) * arguments.workers / runs:.2f} s of a worker's time per run")


if __name__ == "__main__":
    main()
