"""The engine's gap to the best known values on public instances.

    python -m benchmarks.engine.gaps DATA SET [--seconds N] [--seed N]

DATA is a folder with the instances and their best-known.csv; docs/researcher/benchmarks.md describes it.
"""

import argparse
import statistics
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import solver
from benchmarks.data import best_known, records

SETS = {
    "capacity": ("nearest", "x/X-n{}.vrp", "153-k22 251-k28 376-k94 502-k39 670-k130 801-k40 1001-k43"),
    "windows": ("trunc1", "homberger/{}.txt", "c1_10_4 c2_10_4 r1_10_1 r2_10_5 rc1_10_5 rc2_10_1"),
    "depots": ("none", "cordeau-mdvrp/{}", "p08 p11 p21 p23 pr05 pr06 pr10"),
    "depot-windows": ("none", "cordeau-mdvrptw/{}.txt", "pr04 pr06 pr10 pr15 pr16 pr20"),
}
MOST_TSPLIB_NODES = 100


class Case(NamedTuple):
    name: str
    instance: solver.Instance
    options: dict[str, Any]
    best: float


def cases(data: Path, name: str) -> Iterator[Case]:
    if name in SETS:
        yield from _listed(data, *SETS[name])
    for record in (record for record in records(data) if record["set"] == name):
        stem, best = record["instance"], float(record["distance"])
        instance = solver.read(next((data / "tsplib").glob(f"{stem}.*tsp")))
        if name == "mtsplib":
            options = {"objective": "longest", "vehicles": record["vehicles"], "rounding": "none"}
            yield Case(f"{stem}, {record['vehicles']}", instance, options, best)
        elif len(instance.ids) <= MOST_TSPLIB_NODES:
            yield Case(stem, instance, {}, best)


def _listed(data: Path, rounding: str, pattern: str, members: str) -> Iterator[Case]:
    for path in (data / pattern.format(member) for member in members.split()):
        if not (best := best_known(path, solver.Options.model_validate({"rounding": rounding}))):
            raise SystemExit(f"{path.name} has no best known value.")
        yield Case(path.stem, solver.read(path), {"rounding": rounding}, best)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("set", choices=[*SETS, "tsplib", "mtsplib"])
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    gaps = []
    for name, instance, options, best in cases(arguments.data, arguments.set):
        result = solver.solve(
            instance, solver.Options(seconds=arguments.seconds, seed=arguments.seed, threads=1, **options)
        )
        if result.status != "feasible":
            raise SystemExit(f"{name}: {result.findings[0].message}")
        value = getattr(result.plans[0], result.options.objective)
        gaps.append(100 * (value / best - 1))
        print(
            f"{name:16}{value:14,.2f}{gaps[-1]:8.3f}%{result.iterations / result.seconds:12,.0f} steps/s",
            flush=True,
        )
    print(f"mean gap {statistics.mean(gaps):.3f}%, worst {max(gaps):.3f}%")


if __name__ == "__main__":
    main()
