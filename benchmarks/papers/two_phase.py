"""Tables I to III of Gulic, Lucanin and Skorin-Kapov, time against size, and the effect of threads."""

import argparse
import statistics
import time
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

import solver
from benchmarks.data import TABLE, public, records
from benchmarks.harness import outcomes, print_table
from solver.algorithms.base import Task
from solver.algorithms.budget import Budget
from solver.algorithms.two_phase.construction import Construction
from solver.algorithms.two_phase.parameters import TwoPhaseParameters
from solver.algorithms.two_phase.search import greedy, vehicle_reduction
from solver.kernels import load_kernels

# The paper's vehicles after each phase: on all instances by criterion, and on the largest by group.
CRITERIA = {
    "distance": (20_618, 12_692),
    "ready": (14_328, 13_108),
    "due": (13_772, 12_746),
    "visited": (12_408, 11_710),
    "window": (23_241, 15_304),
    "fun1": (11_962, 11_261),
}
GROUPS = {
    "C1": (987, 985),
    "C2": (331, 325),
    "R1": (1047, 930),
    "R2": (222, 198),
    "RC1": (974, 911),
    "RC2": (220, 208),
}
COMBINED = {"x1": "C1 R1 RC1", "x2": "C2 R2 RC2", "Cx": "C1 C2", "Rx": "R1 R2", "RCx": "RC1 RC2"}
LARGEST = 1000
REPEATS = 5


class Outcome(NamedTuple):
    stops: int
    greedy: int
    reduced: int
    seconds: float


def describe(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--anneal", type=float, default=1, help="seconds per run of anneal; 0 for none")


def run(arguments: argparse.Namespace) -> None:
    files = sorted(path for name in ("solomon", "homberger") for path in public(name).glob("*.txt"))
    best = _best_known()
    ours = outcomes(_both_phases, [(path, name) for name in CRITERIA for path in files], arguments.jobs)
    trials = [(path, arguments.anneal) for path in files if arguments.anneal]
    anneal = {path: vehicles for (path, _), vehicles in outcomes(_anneal, trials, arguments.jobs).items()}

    def totals(paths: list[Path], criterion: str, paper: Iterable[int]) -> list[object]:
        _, built, reduced, seconds = map(sum, zip(*(ours[path, criterion] for path in paths), strict=True))
        paper_built, paper_reduced = paper
        return [paper_built, built, paper_reduced, reduced, seconds]

    def others(paths: list[Path]) -> list[object]:
        return [sum(anneal[path] for path in paths) if anneal else "", sum(best[path.stem] for path in paths)]

    columns = ["greedy, paper", "greedy", "reduced, paper", "reduced", "seconds"]
    rows = [[name, *totals(files, name, paper)] for name, paper in CRITERIA.items()]
    print_table(f"Table I: vehicles on {len(files)} instances", ["criterion", *columns], rows)
    print_table("The same instances", ["anneal", "best known"], [others(files)])

    largest = [path for path in files if ours[path, "fun1"].stops == LARGEST]
    rows = []
    for name, members in ({group: group for group in GROUPS} | COMBINED).items():
        paths = [path for path in largest if path.stem.split("_")[0].upper() in members.split()]
        paper = map(sum, zip(*(GROUPS[group] for group in members.split()), strict=True))
        rows.append([name, *totals(paths, "fun1", paper), *others(paths)])
    print_table("Tables II and III: fun1, 1,000 stops", ["group", *columns, "anneal", "best known"], rows)

    _print_sizes({path: ours[path, "fun1"] for path in files})
    _print_threads(largest)


def _print_sizes(found: Mapping[Path, Outcome]) -> None:
    rows = []
    for stops in sorted({outcome.stops for outcome in found.values()}):
        times = [1000 * outcome.seconds for outcome in found.values() if outcome.stops == stops]
        rows.append([stops, statistics.mean(times), max(times)])
    print_table("Figure 2: milliseconds for a whole run with fun1", ["stops", "mean", "slowest"], rows)


def _print_threads(paths: list[Path]) -> None:
    load_kernels("two_phase")
    rows = []
    for criterion in ("fun1", "window"):
        times = [[_reduction_seconds(path, criterion, threads) for threads in (1, 2)] for path in paths]
        rows.append([criterion, *(1000 * statistics.mean(each) for each in zip(*times, strict=True))])
    print_table(
        "Figure 3: milliseconds of reduction, 1,000 stops", ["criterion", "1 thread", "2 threads"], rows
    )


def _reduction_seconds(path: Path, criterion: str, threads: int) -> float:
    """The median time of the second phase alone, without the verifier."""
    task = Task(
        instance=solver.read(path),
        options=solver.Options(threads=threads),
        parameters=TwoPhaseParameters.model_validate({"criterion": criterion}),
        budget=Budget(float("inf"), None, lambda: False),
    )
    times = []
    for _ in range(REPEATS):
        construction = Construction(task)
        list(greedy(task, construction))
        began = time.perf_counter()
        list(vehicle_reduction(task, construction))
        times.append(time.perf_counter() - began)
    return statistics.median(times)


def _both_phases(trial: tuple[Path, str]) -> Outcome:
    path, criterion = trial
    instance = solver.read(path)
    built, reduced = (
        _solved(instance, algorithm="two-phase", params={"criterion": criterion, "reduce": reduce})
        for reduce in (False, True)
    )
    return Outcome(instance.stops, built.plans[0].vehicles, reduced.plans[0].vehicles, reduced.seconds)


def _anneal(trial: tuple[Path, float]) -> int:
    path, seconds = trial
    return _solved(solver.read(path), objective="vehicles", seconds=seconds).plans[0].vehicles


def _solved(instance: solver.Instance, **options: object) -> solver.Result:
    result = solver.solve(
        instance, solver.Options.model_validate({"vehicles": "unlimited", "threads": 1} | options)
    )
    if result.status != "feasible":
        raise RuntimeError(f"{instance.name}: {result.findings[0].message}")
    return result


def _best_known() -> dict[str, int]:
    rows = [row for row in records(public(TABLE)) if row["objective"] == "vehicles-then-distance"]
    return {row["instance"]: int(row["vehicles"]) for row in rows}
