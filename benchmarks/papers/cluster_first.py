"""Table 2 of Nallusamy and others on random cities, at equal evaluations, and the effect of rebalancing."""

import argparse
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

import solver
from benchmarks.harness import outcomes, print_table
from solver.examples.generators import random_cities
from solver.model import Floats

METHODS = ("tabu", "annealing", "ga")
# The paper's Tables 1 and 2, largest cluster first: its cities, then its length by each method.
PAPER = np.array(
    [
        (44, 146.2028, 138.8827, 132.393),
        (42, 141.643, 133.4244, 126.258),
        (37, 124.6382, 120.4332, 115.618),
        (25, 58.0388, 52.098, 51.3596),
        (25, 44.8751, 41.8924, 41.6981),
        (7, 11.6923, 10.3178, 10.3284),
    ]
)
PAPER_EVALUATIONS = 12_000  # Its 300 generations, of 6.6 new chromosomes on average, for 6 vehicles.


class Trial(NamedTuple):
    tour: str
    evaluations: int
    first_tours: str = "nearest"
    rebalance: bool = False


class Outcome(NamedTuple):
    """A row per seed and a column per vehicle, largest cluster first."""

    stops: Floats
    lengths: Floats

    @property
    def totals(self) -> Floats:
        return np.asarray(self.lengths.sum(axis=1))

    @property
    def deviations(self) -> Floats:
        return np.asarray(self.lengths.std(axis=1))


def describe(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--seeds", type=int, default=10, help="how many instances (default: 10)")
    parser.add_argument("--evaluations", type=int, default=6_000_000, help="per run (default: 6,000,000)")
    parser.add_argument("--anneal", type=float, default=2, help="seconds per run of anneal; 0 for none")


def run(arguments: argparse.Namespace) -> None:
    most = arguments.evaluations
    budgets = sorted({PAPER_EVALUATIONS, max(most // 20, 1), most})
    starts = [(budget, first) for first in ("nearest", "random") for budget in budgets]
    trials = [Trial(tour, *start) for start in starts for tour in METHODS]
    trials += [Trial(tour, most, rebalance=True) for tour in METHODS]
    done = outcomes(_cluster_first, [(trial, arguments.seeds) for trial in trials], arguments.jobs)
    found = {trial: outcome for (trial, _), outcome in done.items()}

    _print_vehicles([found[Trial(tour, most)] for tour in METHODS], most)
    rows = []
    for budget, first in starts:
        totals = np.array([found[Trial(tour, budget, first)].totals for tour in METHODS])
        wins = np.isclose(totals, totals.min(axis=0), rtol=1e-9).sum(axis=1)
        rows.append([first, budget, *totals.mean(axis=1), " / ".join(map(str, wins))])
    print_table("Mean total by budget", ["first tours", "evaluations", *METHODS, "seeds won or tied"], rows)

    aims = [(aim, arguments.anneal, arguments.seeds) for aim in ("distance", "longest") if arguments.anneal]
    anneal = {aim: outcome for (aim, *_), outcome in outcomes(_anneal, aims, arguments.jobs).items()}
    _print_balance(found, most, anneal)


def _print_vehicles(found: list[Outcome], evaluations: int) -> None:
    ours = [found[0].stops.mean(axis=0), *(outcome.lengths.mean(axis=0) for outcome in found)]
    figures = np.column_stack([*ours, PAPER])
    rows = [[str(vehicle), *row] for vehicle, row in enumerate(figures, 1)] + [
        ["total", *figures.sum(axis=0)]
    ]
    columns = ["stops", *METHODS]
    header = ["vehicle", *columns, *(f"paper: {name}" for name in columns)]
    print_table(f"Table 2: mean tour lengths at {evaluations:,} evaluations", header, rows)


def _print_balance(found: Mapping[Trial, Outcome], evaluations: int, anneal: Mapping[str, Outcome]) -> None:
    def figures(outcome: Outcome) -> list[object]:
        return [outcome.totals.mean(), outcome.lengths.max(axis=1).mean(), outcome.deviations.mean()]

    rows = []
    for tour in METHODS:
        plain, even = (found[Trial(tour, evaluations, rebalance=rebalance)] for rebalance in (False, True))
        left = (even.deviations / plain.deviations).max()
        rows += [[tour, *figures(plain), ""], [f"{tour}, rebalanced", *figures(even), f"{left:.0%}"]]
    rows += [[f"anneal, {aim}", *figures(outcome), ""] for aim, outcome in anneal.items()]
    print_table("Rebalancing", ["method", "total", "longest", "deviation", "left on the worst seed"], rows)


def _cluster_first(job: tuple[Trial, int]) -> Outcome:
    trial, seeds = job
    params = trial._asdict()
    return _solved(seeds, algorithm="cluster-first", iterations=params.pop("evaluations"), params=params)


def _anneal(job: tuple[str, float, int]) -> Outcome:
    objective, seconds, seeds = job
    return _solved(seeds, objective=objective, seconds=seconds)


def _solved(seeds: int, **options: Any) -> Outcome:
    tours = []
    for seed in range(1, seeds + 1):
        result = solver.solve(
            random_cities(seed=seed), solver.Options(seed=seed, use_all=True, threads=1, **options)
        )
        if result.status != "feasible":
            raise RuntimeError(f"Seed {seed}: {result.findings[0].message}")
        # Clusters of one size go by their stops, so that a row holds the same cluster for every method.
        routes = sorted(result.plans[0].routes, key=lambda route: (-len(route.stops), min(route.stops)))
        tours.append([(len(route.stops), route.distance) for route in routes])
    return Outcome(*np.array(tours).transpose(2, 0, 1))
