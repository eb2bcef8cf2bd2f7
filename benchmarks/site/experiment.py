"""What a one-second run in an experiment costs its worker, from Start until all have ended.

python -m benchmarks.site.experiment DATA [--workers N]
"""

import argparse
import tempfile
import time
from pathlib import Path

from solver.kernels import load_kernels
from tests.support.server import Server
from tests.support.visitor import Visitor

FILES = 10
SEEDS = 3


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--workers", type=int, default=1)
    arguments = parser.parse_args()
    files = sorted((arguments.data / "solomon").glob("*.txt"))[::5][:FILES]
    load_kernels()
    with tempfile.TemporaryDirectory() as home, Server(Path(home), workers=arguments.workers) as server:
        visitor = Visitor(server)
        page = visitor.post("/experiments")
        visitor.upload(page, {path.name: path.read_bytes() for path in files})
        began, runs = time.monotonic(), len(files) * SEEDS
        visitor.post(page, action="start", algorithms="anneal", seeds=f"1-{SEEDS}", seconds=1)
        while f"{runs} of {runs} runs ended" not in visitor.text(page):
            time.sleep(0.5)
        print(f"{(time.monotonic() - began) * arguments.workers / runs:.2f} s of a worker's time a run")


if __name__ == "__main__":
    main()
