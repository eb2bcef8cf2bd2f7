"""The outcomes of an experiment's runs so far, read in one query."""

from dataclasses import dataclass
from statistics import fmean

from solver.algorithms import ALGORITHMS
from solver.model import Objective
from solver.options import Options, time_limit
from vrpsite.experiments.models import Experiment, Trial
from vrpsite.json_types.stored import PlanFigures
from vrpsite.runs.models import ACTIVE, CLAIMED, RunState

BETWEEN_RUNS = 0.3  # Seconds.


@dataclass(frozen=True)
class Outcome:
    objective: Objective
    case: int
    variant: int
    run_id: str
    seed: int
    state: str
    status: str
    seconds: float
    iterations: int
    plan: PlanFigures | None

    @property
    def value(self) -> float | None:
        """The objective's value. It is None unless the run finished with a feasible plan."""
        counts = self.state == RunState.FINISHED and self.status == "feasible"
        return self.plan[self.objective] if counts and self.plan else None


@dataclass(frozen=True)
class ExperimentProgress:
    runs: int
    ended: int
    running: int
    stopped: int
    failed: int
    seconds_left: float | None

    @property
    def active(self) -> bool:
        return self.ended < self.runs


def outcomes_of(experiment: Experiment) -> list[Outcome]:
    columns = ("id", "options__seed", "state", "status", "seconds", "iterations", "plans__0")
    trials = Trial.objects.filter(case__experiment=experiment).order_by("pk")
    rows = trials.values_list("case", "variant", *(f"run__{column}" for column in columns))
    return [Outcome(experiment.options["objective"], *row) for row in rows]


def progress_of(experiment: Experiment, outcomes: list[Outcome]) -> ExperimentProgress:
    states = [outcome.state for outcome in outcomes]
    running = sum(state in CLAIMED for state in states)
    return ExperimentProgress(
        runs=len(states),
        ended=sum(state not in ACTIVE for state in states),
        running=running,
        stopped=states.count(RunState.STOPPED),
        failed=states.count(RunState.FAILED),
        seconds_left=_seconds_left(experiment, outcomes, running),
    )


def _seconds_left(experiment: Experiment, outcomes: list[Outcome], workers: int) -> float | None:
    """Estimate the remaining time, or return None if that is not yet possible.

    Each run is expected to take as long as the finished runs of its variant did, or else its whole budget.
    """
    total = 0.0
    for at, variant in enumerate(experiment.variants):
        own = [outcome for outcome in outcomes if outcome.variant == at]
        taken = [outcome.seconds for outcome in own if outcome.state == RunState.FINISHED]
        budget = (
            time_limit(Options(**experiment.options)) if ALGORITHMS[variant["algorithm"]].searches_on else 0
        )
        usual = fmean(taken) if taken else budget
        total += sum(max(usual - each.seconds, 0) + BETWEEN_RUNS for each in own if each.state in ACTIVE)
    return total / workers if workers and total < float("inf") else None
