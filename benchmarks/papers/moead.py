"""Tables 3 and 4 and Figure 4 of Watanabe, Sato and Sakakibara: four variants on tai385 and its tilings."""

import argparse
import math
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from pathlib import Path
from statistics import mean
from typing import NamedTuple, get_args

import solver
from benchmarks.data import public
from benchmarks.harness import outcomes, print_table
from benchmarks.papers.moead_figure import figure
from solver.algorithms.base import Task
from solver.algorithms.budget import Budget
from solver.algorithms.moead.parameters import MoeadParameters, Variant
from solver.algorithms.moead.search import search
from solver.examples.generators import tiled
from solver.kernels import load_kernels
from solver.model import CheckedPlan
from solver.model.front import Point, hypervolume
from solver.run.incumbent import Incumbent


class Setting(NamedTuple):
    copies: int
    one_depot: bool
    evaluations: int
    paper: tuple[float, ...]
    """The paper's hypervolumes, in units of 10^7."""


class Outcome(NamedTuple):
    front: list[Point]
    seconds: float
    shortest: Sequence[float] = ()
    """After each of `SAMPLES` equal parts of the evaluations."""


SETTINGS = {
    "tai385": Setting(1, False, 500_000, (8.15, 8.38, 7.95, 8.22)),
    "triple-d3": Setting(3, False, 500_000, (6.44, 6.86, 5.44, 5.66)),
    "sixth-d1": Setting(6, True, 1_000_000, (196, 262, 172, 186)),
    "sixth-d6": Setting(6, False, 1_000_000, (29.6, 67.3, 21.3, 61.2)),
}
VARIANTS: tuple[Variant, ...] = get_args(Variant)
SAMPLES = 50
CHECKPOINTS = (2, 10, 20, 50, 100)  # Per cent of the evaluations.
MARGIN = 1.1  # The reference point is this multiple of the worst value of each objective in any front.

Runs = Mapping[tuple[str, str], list[Outcome]]


def describe(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--seeds", type=int, default=3, help="runs of each variant (default: 3)")
    parser.add_argument("--share", type=float, default=1, help="of the paper's evaluations (default: 1)")
    parser.add_argument("--figure", type=Path, help="draw Figure 4 in this SVG file")


def run(arguments: argparse.Namespace) -> None:
    share, seeds = arguments.share, range(1, arguments.seeds + 1)
    found = outcomes(_moead, list(product([share], SETTINGS, VARIANTS, seeds)), arguments.jobs)
    runs: dict[tuple[str, str], list[Outcome]] = {
        (name, variant): [found[share, name, variant, seed] for seed in seeds]
        for name, variant in product(SETTINGS, VARIANTS)
    }
    trials = [(name, mean(each.seconds for each in runs[name, "both"])) for name in SETTINGS]
    for (name, _), outcome in outcomes(_anneal, trials, arguments.jobs).items():
        runs[name, "anneal"] = [outcome]

    _print_means("Table 3: CPU seconds", runs, lambda _, outcome: outcome.seconds)
    print(f"\nThe slowest run took {max(outcome.seconds for outcome in found.values()):.1f} s.")
    _print_hypervolumes(runs)
    _print_means("Shortest distance", runs, lambda _, outcome: outcome.front[0][0])
    _print_means("Lowest variance", runs, lambda _, outcome: outcome.front[-1][1])
    _print_course(runs, arguments.figure)


def _print_means(title: str, runs: Runs, value: Callable[[str, Outcome], float]) -> None:
    def cell(values: list[float]) -> str:
        spread = f" ({min(values):,.1f} to {max(values):,.1f})" if values[1:] else ""
        return f"{mean(values):,.1f}{spread}"

    methods = (*VARIANTS, "anneal")
    rows = [
        [name, *(cell([value(name, outcome) for outcome in runs[name, method]]) for method in methods)]
        for name in SETTINGS
    ]
    print_table(f"{title}: mean (range)", ["instance", *methods], rows)


def _print_hypervolumes(runs: Runs) -> None:
    references = {}
    for name in SETTINGS:
        points = [point for variant in VARIANTS for each in runs[name, variant] for point in each.front]
        distances, variances = zip(*points, strict=True)
        references[name] = (round(MARGIN * max(distances), -3), round(MARGIN * max(variances), -3))
    _print_means(
        "Table 4: hypervolume / 10^7",
        runs,
        lambda name, each: hypervolume(each.front, references[name]) / 1e7,
    )
    print_table("Reference points", ["instance", "distance", "variance"], _rows(references))
    paper = {name: setting.paper for name, setting in SETTINGS.items()}
    print_table("The paper's Table 4 / 10^7", ["instance", *VARIANTS], _rows(paper))


def _rows(values: Mapping[str, Sequence[float]]) -> Iterator[list[object]]:
    return ([name, *row] for name, row in values.items())


def _print_course(runs: Runs, path: Path | None) -> None:
    curves: dict[str, dict[str, list[float]]] = {name: {} for name in SETTINGS}
    rows = []
    for name, variant in product(SETTINGS, VARIANTS):
        curve = list(map(mean, zip(*(each.shortest for each in runs[name, variant]), strict=True)))
        curves[name][variant] = curve
        rows.append([name, variant, *(round(curve[SAMPLES * share // 100 - 1]) for share in CHECKPOINTS)])
    header = ["instance", "variant", *(f"{share}%" for share in CHECKPOINTS)]
    print_table("Figure 4: mean shortest distance, by share of the evaluations", header, rows)
    if path:
        path.write_text(figure(curves), encoding="utf-8")


def _instance(name: str) -> solver.Instance:
    setting = SETTINGS[name]
    original = replace(solver.read(public("cvrplib/tai385.vrp")), rounding="none")
    return tiled(original, setting.copies, one_depot=setting.one_depot)


def _moead(trial: tuple[float, str, Variant, int]) -> Outcome:
    """Calls the search directly, since `solve` reports by time and the figure needs evaluations."""
    share, name, variant, seed = trial
    instance, evaluations = _instance(name), math.ceil(share * SETTINGS[name].evaluations)
    options = solver.Options(algorithm="moead", balance="variance", seed=seed)
    budget = Budget(math.inf, evaluations, lambda: False)
    task = Task(
        instance=instance, options=options, parameters=MoeadParameters(variant=variant), budget=budget
    )
    load_kernels("moead")
    began = time.process_time()
    shortest: list[float] = []
    for report in search(task):
        while len(shortest) < SAMPLES and budget.iterations * SAMPLES >= evaluations * (len(shortest) + 1):
            first = Incumbent(instance, options)
            first.verify_report(report, seconds=0)  # Verifies one plan, and the shortest comes first.
            shortest.append(_front(first.plans)[0][0])
    best = Incumbent(instance, options)
    best.verify_final_report(report)
    return Outcome(_front(best.plans), time.process_time() - began, shortest)


def _anneal(trial: tuple[str, float]) -> Outcome:
    name, seconds = trial
    instance = _instance(name)
    load_kernels("anneal")
    began = time.process_time()
    result = solver.solve(instance, solver.Options(balance="variance", seconds=seconds, threads=1))
    return Outcome(_front(result.plans), time.process_time() - began)


def _front(plans: Sequence[CheckedPlan]) -> list[Point]:
    if not plans or not all(plan.feasible for plan in plans):
        raise RuntimeError("A run found no feasible plan.")
    return [(plan.distance, plan.balance or 0.0) for plan in plans]
