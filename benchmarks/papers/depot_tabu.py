"""Table 1 of Tamashiro, Nakamura, Tamaki and Onaga, with the fleet unlimited and with the file's own."""

import argparse
import itertools
import statistics
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import solver
from benchmarks.data import public
from benchmarks.harness import outcomes, print_table

Setting = tuple[str, float]

UNREDUCED = ("none", 1.0)
# The paper's seconds and objective on pr03.
PAPER: dict[Setting, tuple[float, float]] = {
    UNREDUCED: (755.9, 9578.0),
    ("nr1", 0.8): (604.7, 9578.0),
    ("nr1", 0.6): (454.4, 9578.0),
    ("nr1", 0.4): (298.1, 9578.0),
    ("nr1", 0.3): (223.6, 9560.1),
    ("nr1", 0.2): (140.3, 9695.8),
    ("nr1", 0.1): (66.1, 9701.1),
    ("nr1", 0.05): (29.6, 9732.1),
    ("nr2", 0.8): (611.7, 9578.0),
    ("nr2", 0.6): (456.5, 9578.0),
    ("nr2", 0.4): (298.1, 9578.0),
    ("nr2", 0.3): (226.6, 9578.0),
    ("nr2", 0.2): (148.9, 9578.0),
    ("nr2", 0.1): (72.3, 9571.6),
    ("nr2", 0.05): (32.9, 9644.6),
}
OTHER_FILES = ("pr10", "pr14")
OTHER_SETTINGS = (UNREDUCED, ("nr1", 0.1), ("nr2", 0.1))


class Method(NamedTuple):
    algorithm: str
    params: tuple[tuple[str, object], ...] = ()
    iterations: int | None = None
    seconds: float | None = None


class Trial(NamedTuple):
    path: Path
    vehicles: str | None
    seed: int
    method: Method


class Outcome(NamedTuple):
    seconds: float
    distance: float
    feasible: bool


class Summary(NamedTuple):
    """Over the seeds: the least time, since noise only adds to it, and mean distances."""

    seconds: float
    distance: float
    own_fleet: str


def describe(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--iterations", type=int, default=500, help="tabu moves per run (default: 500)")
    parser.add_argument("--seeds", type=int, default=3, help="runs for each figure (default: 3)")
    parser.add_argument("--anneal", type=float, default=1, help="seconds per run of anneal (default: 1)")


def run(arguments: argparse.Namespace) -> None:
    ours, others = _measure(arguments, "pr03", list(PAPER))
    full, (paper_seconds, paper_objective) = ours[UNREDUCED], PAPER[UNREDUCED]
    rows = [
        [
            _label(setting),
            found.seconds,
            f"{found.seconds / full.seconds:.3f}",
            f"{PAPER[setting][0] / paper_seconds:.3f}",
            found.distance,
            f"{found.distance / full.distance:.4f}",
            f"{PAPER[setting][1] / paper_objective:.4f}",
            found.own_fleet,
        ]
        for setting, found in ours.items()
    ]
    rows += [
        [
            name,
            found.seconds,
            "",
            "",
            found.distance,
            f"{found.distance / full.distance:.4f}",
            "",
            found.own_fleet,
        ]
        for name, found in others.items()
    ]
    header = ["", "seconds", "ratio", "paper", "distance", "ratio", "paper", "own fleet (feasible)"]
    print_table(f"Table 1: pr03, {arguments.iterations:,} iterations", header, rows)

    rows = []
    for name in OTHER_FILES:
        ours, others = _measure(arguments, name, OTHER_SETTINGS)
        for label, found in ({_label(setting): found for setting, found in ours.items()} | others).items():
            ratio = found.distance / ours[UNREDUCED].distance
            rows.append([name, label, found.seconds, found.distance, f"{ratio:.4f}", found.own_fleet])
    print_table("Other files", ["file", "", "seconds", "distance", "ratio", header[-1]], rows)


def _measure(
    arguments: argparse.Namespace, name: str, settings: Sequence[Setting]
) -> tuple[dict[Setting, Summary], dict[str, Summary]]:
    """The tabu search at each setting, and the other algorithms."""
    path = public(f"cordeau-mdvrptw/{name}.txt")

    tabu = {
        (reduction, keep): Method(
            "depot-tabu", (("reduction", reduction), ("keep", keep)), arguments.iterations
        )
        for reduction, keep in settings
    }
    others = {"savings": Method("savings"), "anneal": Method("anneal", seconds=arguments.anneal)}
    fleets, seeds = ("unlimited", None), range(1, arguments.seeds + 1)
    # Methods take turns, so that a busy moment of the machine does not slow only one of them.
    turns = itertools.product(fleets, seeds, [*tabu.values(), *others.values()])
    found = outcomes(_solved, [Trial(path, *turn) for turn in turns], arguments.jobs)

    def summary(method: Method) -> Summary:
        return _summarised(*([found[Trial(path, fleet, seed, method)] for seed in seeds] for fleet in fleets))

    return (
        {setting: summary(method) for setting, method in tabu.items()},
        {name: summary(method) for name, method in others.items()},
    )


def _summarised(unlimited: Sequence[Outcome], own: Sequence[Outcome]) -> Summary:
    if not all(outcome.feasible for outcome in unlimited):
        raise RuntimeError("A run with an unlimited fleet left stops out.")
    fitted = [outcome.distance for outcome in own if outcome.feasible]
    return Summary(
        min(outcome.seconds for outcome in unlimited),
        statistics.mean(outcome.distance for outcome in unlimited),
        f"{statistics.mean(fitted):,.2f} ({len(fitted)} of {len(own)})" if fitted else "none",
    )


def _solved(trial: Trial) -> Outcome:
    options = trial.method._asdict() | {"params": dict(trial.method.params), "window_rule": "finish"}
    options |= {"vehicles": trial.vehicles, "seed": trial.seed}
    result = solver.solve(solver.read(trial.path), solver.Options.model_validate(options | {"threads": 1}))
    return Outcome(result.seconds, result.plans[0].distance, result.status == "feasible")


def _label(setting: Setting) -> str:
    reduction, keep = setting
    return "no reduction" if setting == UNREDUCED else f"{reduction} {keep:.0%}"
