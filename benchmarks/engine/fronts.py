"""How good the engine's fronts are, compared with a plain run and with a sweep of PyVRP runs.

    python -m benchmarks.engine.fronts [FILE ...] [--seconds N] [--balance MEASURE]

The plain run shows how much the cheapest plan loses when a run must also find the rest of the front.
The sweep builds a front with a solver that has one objective: it solves once, and then again under
ever lower limits on the length of a route. It needs PyVRP, and applies only to the balance `longest`.
All three get the same time and one thread, and distances are not rounded.
"""

import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from statistics import fmean
from typing import Literal, NamedTuple, get_args

import numpy as np

import solver
from benchmarks.data import public
from benchmarks.engine.peers import INSTALL, PEERS
from benchmarks.harness import command_parser, outcomes, print_table
from solver.model.balance import Measure
from solver.model.front import Point, hypervolume, nondominated

FILES = (
    "cvrplib/CMT4.vrp",
    "cvrplib/F-n135-k7.vrp",
    "cvrplib/tai385.vrp",
    "x/X-n303-k21.vrp",
    "cordeau-mdvrp/p08",
    "solomon/R201.txt",
)
PYVRP = PEERS["PyVRP"]
SWEEP_RUNS = 10
REFERENCE = (1.1, 1.1)  # Beyond the worst values, so that the ends of a front add area too.

Method = Literal["front", "plain", "sweep"]


class Search(NamedTuple):
    path: Path
    method: Method
    seconds: float
    balance: Measure


def hypervolume_ratio(ours: Sequence[Point], theirs: Sequence[Point]) -> float:
    """Above 1 if our front dominates more area, once the two are scaled together into the unit square."""
    both = np.array([*ours, *theirs])
    lowest, extent = both.min(axis=0), np.ptp(both, axis=0)
    scaled = [(x, y) for x, y in (both - lowest) / np.where(extent > 0, extent, 1)]
    return hypervolume(scaled[: len(ours)], REFERENCE) / hypervolume(scaled[len(ours) :], REFERENCE)


def sweep(instance: solver.Instance, seconds: float) -> list[Point]:
    """PyVRP's front of distance against the longest route, from `SWEEP_RUNS` runs that share the time."""

    def under(limit: float) -> list[Point]:
        fleet = tuple(replace(vehicle_type, max_distance=limit) for vehicle_type in instance.fleet)
        found = PYVRP.solve(replace(instance, fleet=fleet), seconds / SWEEP_RUNS, seed=1)
        plan = solver.verify(instance, found)  # A plan that misses only the sweep's limit still counts.
        return [(plan.distance, plan.longest)] if plan.feasible else []

    if not (points := under(np.inf)):
        return []
    for limit in np.linspace(_longest_round_trip(instance), points[0][1], SWEEP_RUNS - 1, endpoint=False):
        points += under(limit)
    return [points[at] for at in nondominated(points)]


def _longest_round_trip(instance: solver.Instance) -> float:
    """The lowest limit worth trying, with a little room for PyVRP's rounding of legs."""
    depots, stops = np.arange(instance.depots)[:, None], np.arange(instance.depots, instance.size)
    routes = instance.legs(depots, stops) + instance.legs(stops, depots)
    return float(routes.min(axis=0).max()) + 0.01


def _unrounded(path: Path) -> solver.Instance:
    try:
        return replace(solver.read(path), rounding="none")
    except solver.InputError as error:
        raise SystemExit(f"{path.name}: {error}") from error


def _points(search: Search) -> list[Point]:
    instance = _unrounded(search.path)
    if search.method == "sweep":
        return sweep(instance, search.seconds) if PYVRP.applies(instance) else []
    balance = search.balance if search.method == "front" else None
    options = solver.Options(seconds=search.seconds, objective="distance", balance=balance, threads=1)
    result = solver.solve(instance, options)
    if result.status != "feasible":
        raise SystemExit(f"{search.path.name}: {result.findings[0].message}")
    return [(plan.distance, plan.balance or 0.0) for plan in result.plans]


def main(words: list[str] | None = None) -> None:
    parser = command_parser(__doc__)
    parser.add_argument("files", type=Path, nargs="*", metavar="FILE", help="default: six public instances")
    parser.add_argument("--seconds", type=float, default=20, help="per run or whole sweep (default: 20)")
    parser.add_argument("--balance", choices=get_args(Measure), default="longest", help="default: longest")
    parser.add_argument("--jobs", type=int, default=2, help="how many runs go at once (default: 2)")
    asked = parser.parse_args(words)
    paths = asked.files or [public(name) for name in FILES]
    methods: list[Method] = ["front", "plain"]
    if asked.balance == "longest" and PYVRP.installed:
        methods.append("sweep")
    elif asked.balance == "longest":
        print(f"The sweep is left out, since PyVRP is not installed. {INSTALL}.", file=sys.stderr)

    searches = [Search(path, method, asked.seconds, asked.balance) for path in paths for method in methods]
    found = {search[:2]: points for search, points in outcomes(_points, searches, asked.jobs).items()}

    rows, excesses, ratios = [], [], []
    for path in paths:
        front, (plain,) = found[path, "front"], found[path, "plain"]
        excesses.append(front[0][0] / plain[0] - 1)
        against_sweep = ["", ""]
        if swept := found.get((path, "sweep")):
            ratios.append(hypervolume_ratio(front, swept))
            against_sweep = [str(len(swept)), f"{ratios[-1]:.2f}"]
        rows.append([path.stem, len(front), *against_sweep, f"{excesses[-1]:+z.2%}"])
    rows.append(["mean", "", "", f"{fmean(ratios):.2f}" if ratios else "", f"{fmean(excesses):+z.2%}"])
    header = ["instance", "our plans", "sweep's plans", "hypervolume ratio", "cheapest against a plain run"]
    print_table(f"Distance against {asked.balance}, {asked.seconds:g} s", header, rows)


if __name__ == "__main__":
    main()
