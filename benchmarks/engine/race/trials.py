"""One solver's run on one instance. Whichever solver made the plan, our verifier recomputes it."""

import math
import time
from pathlib import Path
from typing import NamedTuple

import solver
from benchmarks.engine.peers import PEERS
from benchmarks.engine.race.cases import Case

OURS = "Routefront"


class Trial(NamedTuple):
    case: Case
    entrant: str
    """`OURS`, or one of `PEERS`."""
    seconds: float
    seed: int = 1
    threads: int = 1
    plans: Path | None = None
    """A folder in which to save our result."""


class Outcome(NamedTuple):
    value: float
    """Of the objective. Infinite without a feasible plan."""
    seconds: float
    iterations: int = 0
    """Counted only for our own runs."""


def applies(entrant: str, case: Case) -> bool:
    """Whether the solver can take part. The peers minimise only cost."""
    return entrant == OURS or (case.measure == "cost" and PEERS[entrant].applies(case.instance()))


def outcome(trial: Trial) -> Outcome:
    instance = trial.case.instance()
    return _ours(trial, instance) if trial.entrant == OURS else _theirs(trial, instance)


def _ours(trial: Trial, instance: solver.Instance) -> Outcome:
    options = trial.case.rules.options(seconds=trial.seconds, seed=trial.seed, threads=trial.threads)
    result = solver.solve(instance, options)
    if not result.plans:
        return Outcome(math.inf, result.seconds, result.iterations)
    if trial.plans:
        solver.write(result, trial.plans / f"{trial.case.name}-{trial.seconds:g}s-{trial.seed}.json")
    return Outcome(_value(trial.case, instance, result.plans[0]), result.seconds, result.iterations)


def _theirs(trial: Trial, instance: solver.Instance) -> Outcome:
    peer = PEERS[trial.entrant]
    peer.load()  # Importing the peer is not part of its time.
    began = time.perf_counter()
    plan = peer.solve(instance, trial.seconds, trial.seed)
    seconds = time.perf_counter() - began
    return Outcome(_value(trial.case, instance, plan), seconds)


def _value(case: Case, instance: solver.Instance, plan: solver.Plan) -> float:
    checked = solver.verify(instance, plan, case.rules.options())
    return getattr(checked, case.measure) if checked.feasible else math.inf
