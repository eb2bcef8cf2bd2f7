"""What a front costs at its cheapest end: a front and a plain run, side by side, for the same time.

python -m benchmarks.engine.fronts DATA [--seconds N] [--balance MEASURE]
"""

import argparse
import statistics
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import solver

FILES = [
    "cvrplib/CMT4.vrp",
    "cvrplib/F-n135-k7.vrp",
    "cvrplib/tai385.vrp",
    "x/X-n303-k21.vrp",
    "cordeau-mdvrp/p08",
    "solomon/R201.txt",
]


def distances(path: Path, seconds: float, balance: str | None) -> list[float]:
    options = solver.Options.model_validate(
        {"seconds": seconds, "balance": balance, "rounding": "none", "threads": 1}
    )
    return [plan.distance for plan in solver.solve(solver.read(path), options).plans]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--seconds", type=float, default=30)
    parser.add_argument("--balance", default="longest")
    arguments = parser.parse_args()
    excesses = []
    with ProcessPoolExecutor(2) as pool:
        for path in (arguments.data / name for name in FILES):
            front, (plain,) = pool.map(
                distances, [path] * 2, [arguments.seconds] * 2, [arguments.balance, None]
            )
            excesses.append(100 * (front[0] / plain - 1))
            print(
                f"{path.stem:14}{len(front):4} plans, the cheapest {excesses[-1]:+.3f}% on a plain run",
                flush=True,
            )
    print(f"mean {statistics.mean(excesses):+.3f}%, worst {max(excesses):+.3f}%")


if __name__ == "__main__":
    main()
