"""How long a new process takes to find its first plan, and how much memory it needs. Linux only.

    python -m benchmarks.engine.startup [FILE ...] [--runs N] [--compile]

The time runs from starting Python until a verified plan exists, so it includes the imports, reading the
file and loading the compiled kernels. Without a file, it solves two of the bundled examples.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks.harness import command_parser, print_table
from solver.examples import EXAMPLES
from solver.kernels import load_kernels

# The program of the measured process. It imports only what a user's program would.
FIRST_PLAN = """
import os, sys, solver

def leave_once_feasible(progress):
    if progress.result.status == "feasible":
        stops = progress.result.instance.stops
        print(stops, open("/proc/self/status").read().split("VmHWM:")[1].split()[0], flush=True)
        os._exit(0)

try:
    result = solver.solve(solver.read(sys.argv[1]), on_progress=leave_once_feasible)
except solver.InputError as error:
    sys.exit(str(error))
sys.exit(" ".join(finding.message for finding in result.findings) or "No plan was reported.")
"""


class Start(NamedTuple):
    stops: int
    seconds: float
    megabytes: float


def first_plan(path: Path, **environment: str) -> Start:
    command, began = [sys.executable, "-c", FIRST_PLAN, str(path)], time.monotonic()
    ended = subprocess.run(command, env=os.environ | environment, capture_output=True, text=True, check=False)
    seconds = time.monotonic() - began
    if ended.returncode:
        raise SystemExit(f"{path.name}: {ended.stderr.strip()}")
    stops, kilobytes = map(int, ended.stdout.split())
    return Start(stops, seconds, kilobytes / 1000)


def _row(name: str, starts: list[Start]) -> list[object]:
    seconds, megabytes = median(each.seconds for each in starts), max(each.megabytes for each in starts)
    return [name, starts[0].stops, f"{seconds:.1f} s", f"{megabytes:,.0f} MB"]


def _example(slug: str, folder: Path) -> Path:
    path = folder / EXAMPLES[slug].filename
    path.write_bytes(EXAMPLES[slug].data())
    return path


def main(words: list[str] | None = None) -> None:
    parser = command_parser(__doc__)
    parser.add_argument("files", type=Path, nargs="*", metavar="FILE")
    parser.add_argument("--runs", type=int, default=5, help="processes per file (default: 5)")
    parser.add_argument("--compile", action="store_true", help="also start once without compiled kernels")
    asked = parser.parse_args(words)
    load_kernels()
    with tempfile.TemporaryDirectory() as folder:
        paths = asked.files or [_example(slug, Path(folder)) for slug in ("village", "city")]
        rows = [_row(path.stem, [first_plan(path) for _ in range(asked.runs)]) for path in paths]
        if asked.compile:
            cold = first_plan(paths[0], NUMBA_CACHE_DIR=str(Path(folder) / "kernels"))
            rows.append(_row(f"{paths[0].stem}, compiling first", [cold]))
    print_table("A new process", ["instance", "stops", "first plan", "peak memory"], rows)


if __name__ == "__main__":
    main()
