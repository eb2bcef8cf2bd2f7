"""An experiment's results: statistics for each instance and variant, and totals over the instances."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean, stdev
from typing import Any, NamedTuple

from vrpsite.experiments.models import Case, Experiment
from vrpsite.experiments.outcomes import Outcome, outcomes_of


class Summary(NamedTuple):
    best: float
    mean: float
    deviation: float | None
    """The sample standard deviation over seeds."""
    gap: float | None
    """How far the mean is above the best known value, as a percentage."""
    seconds: float
    distance: float


@dataclass(frozen=True)
class VariantResults:
    """The runs of one variant on one instance, with one run per seed."""

    label: str
    outcomes: list[Outcome]
    known: float | None
    declined: str | None

    @cached_property
    def counted(self) -> list[Outcome]:
        return [outcome for outcome in self.outcomes if outcome.value is not None]

    @cached_property
    def values(self) -> list[float]:
        return [outcome.value or 0 for outcome in self.counted]

    @cached_property
    def summary(self) -> Summary | None:
        if not (values := self.values):
            return None
        return Summary(
            best=min(values),
            mean=fmean(values),
            deviation=stdev(values) if values[1:] else None,
            gap=percent_above(fmean(values), self.known) if self.known else None,
            seconds=fmean(outcome.seconds for outcome in self.counted),
            distance=fmean(outcome.plan["distance"] for outcome in self.counted if outcome.plan),
        )

    @property
    def best_run(self) -> str | None:
        """The id of the best run. If no run has a value, the first run, whose page says why."""
        runs = sorted(self.counted, key=lambda outcome: outcome.value or 0) or self.outcomes
        return runs[0].run_id if runs else None

    @property
    def remark(self) -> str:
        states = {outcome.state for outcome in self.outcomes if outcome.value is None}
        said = {"running": "running", "failed": "failed", "finished": "no full plan", "stopped": "stopped"}
        return next((words for state, words in said.items() if state in states), "waiting" if states else "")


@dataclass(frozen=True)
class InstanceResults:
    case: Case
    cells: list[VariantResults]

    @cached_property
    def least_mean(self) -> float | None:
        return min((cell.summary.mean for cell in self.cells if cell.summary), default=None)


class ExperimentResults:
    def __init__(self, experiment: Experiment) -> None:
        self.labels: list[str] = [variant["label"] for variant in experiment.variants]
        self.outcomes = outcomes_of(experiment)
        grouped = defaultdict(list)
        for outcome in self.outcomes:
            grouped[outcome.case, outcome.variant].append(outcome)
        cases = sorted(
            experiment.cases.select_related("instance"), key=lambda case: natural_key(case.instance.name)
        )
        self.rows = [
            InstanceResults(
                case,
                [
                    VariantResults(label, grouped[case.pk, at], case.best_known, case.declined.get(label))
                    for at, label in enumerate(self.labels)
                ],
            )
            for case in cases
        ]
        self.present = [
            at for at in range(len(self.labels)) if any(row.cells[at].summary for row in self.rows)
        ]
        """The indices of the variants that have a value on any instance."""
        self.common = [
            row for row in self.rows if self.present and all(row.cells[at].summary for at in self.present)
        ]
        """The rows where each of those has a value. Only these are totalled, so failing gains nothing."""

    @cached_property
    def totals(self) -> list[tuple[str, Summary | None]]:
        summaries = ([row.cells[at].summary for row in self.common] for at in range(len(self.labels)))
        return [
            (label, _total(list(filter(None, each))))
            for label, each in zip(self.labels, summaries, strict=True)
        ]

    @property
    def gaps(self) -> int:
        """How many of the totalled instances have a best known value."""
        return sum(row.case.best_known is not None for row in self.common)

    def excesses(self, at: int) -> list[list[float]]:
        """For each totalled instance, the values of variant `at` as percentages above a common base."""
        return [[percent_above(value, base) for value in row.cells[at].values] for row, base in self._bases]

    @property
    def against_known(self) -> bool:
        """Whether that base is the best known value, and not the best found."""
        return self.gaps == len(self.common)

    @cached_property
    def _bases(self) -> list[tuple[InstanceResults, float]]:
        known = self.against_known
        found = ((row, min(value for cell in row.cells for value in cell.values)) for row in self.common)
        return [(row, row.case.best_known or 0 if known else least) for row, least in found]


def percent_above(value: float, base: float) -> float:
    return 100 * (value / base - 1) if base else 0.0


def natural_key(name: str) -> list[Any]:
    """A sort key that compares digits as numbers, so that X-n200 comes before X-n1001."""
    return [int(part) if at % 2 else part for at, part in enumerate(re.split(r"([0-9]+)", name.casefold()))]


def _total(summaries: Sequence[Summary]) -> Summary | None:
    """Values are summed, with the deviation that a sum of independent runs has. Gaps and times are means."""
    if not summaries:
        return None
    deviations = [each.deviation for each in summaries if each.deviation is not None]
    gaps = [each.gap for each in summaries if each.gap is not None]
    return Summary(
        best=sum(each.best for each in summaries),
        mean=sum(each.mean for each in summaries),
        deviation=math.hypot(*deviations) if len(deviations) == len(summaries) else None,
        gap=fmean(gaps) if gaps else None,
        seconds=fmean(each.seconds for each in summaries),
        distance=sum(each.distance for each in summaries),
    )
