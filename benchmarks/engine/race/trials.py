"""One solver's run on one instance. Whoever made the plan, our verifier recomputes it."""

import math
import time
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import solver
from benchmarks.engine.peers import PEERS
from benchmarks.engine.peers.problem import Problem
from solver.model import Rounding
from solver.model.objective import Objective
from solver.options import apply_options

OURS = "Routefront"


class Rules(NamedTuple):
    objective: Objective
    rounding: Rounding | None

    def options(self, **more: object) -> solver.Options:
        return solver.Options.model_validate(self._asdict() | more)


class Trial(NamedTuple):
    path: Path
    entrant: str
    seconds: float
    seed: int
    rules: Rules
    threads: int
    plans: Path | None


class Outcome(NamedTuple):
    value: float
    """Infinite without a feasible plan."""
    seconds: float


def applies(entrant: str, path: Path, rules: Rules) -> bool:
    if entrant == OURS:
        return True
    problem = Problem(apply_options(solver.read(path), rules.options()))
    peer = import_module(f"benchmarks.engine.peers.{PEERS[entrant]}")
    return rules.objective == "cost" and problem.expressible and peer.applies(problem)


def outcome(trial: Trial) -> Outcome:
    instance, options = solver.read(trial.path), trial.rules.options()
    plan, seconds = (_ours if trial.entrant == OURS else _theirs)(trial, apply_options(instance, options))
    checked = solver.verify(instance, plan, options)
    return Outcome(getattr(checked, options.objective) if checked.feasible else math.inf, seconds)


def _ours(trial: Trial, instance: solver.Instance) -> tuple[solver.Plan, float]:
    options = trial.rules.options(seconds=trial.seconds, seed=trial.seed, threads=trial.threads)
    result = solver.solve(instance, options)
    if trial.plans and result.plans:
        solver.write(result, trial.plans / f"{trial.path.stem}-{trial.seconds:g}s-{trial.seed}.json")
    return result.plans[0] if result.plans else solver.Plan(()), result.seconds


def _theirs(trial: Trial, instance: solver.Instance) -> tuple[solver.Plan, float]:
    peer = import_module(f"benchmarks.engine.peers.{PEERS[trial.entrant]}")
    began = time.perf_counter()
    found = peer.solve(Problem(instance), trial.seconds, trial.seed)
    seconds, ids = time.perf_counter() - began, instance.ids
    routes = (solver.Route(ids[depot], tuple(ids[stop] for stop in stops)) for depot, stops in found if stops)
    return solver.Plan(tuple(routes)), seconds
