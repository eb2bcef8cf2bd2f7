"""Annealers that work in step, one on each thread, so that a run is repeatable."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from typing import TypeVar

import numpy as np

from solver.algorithms.anneal.annealer import Annealer
from solver.algorithms.anneal.parameters import AnnealParameters
from solver.algorithms.anneal.penalty import Penalty
from solver.algorithms.base import Report, Task, Trip
from solver.kernels.coding import decode
from solver.kernels.problem import Problem
from solver.kernels.records import column
from solver.kernels.rng import seeded

Outcome = TypeVar("Outcome")

ROUND = 1000  # Steps between two looks at the budget.
WARM_HEAT = 0.3  # Scales the first heat where there is a plan to start from.
DEAR_OVERLOAD = 100.0
FEWEST_ROUNDS = 200  # Even a small budget of iterations cools in small stages.


class Crew:
    def __init__(self, problem: Problem, task: Task[AnnealParameters], threads: Executor) -> None:
        self.problem = problem
        self.budget = task.budget
        self.instance = task.instance
        self.vehicles = int(column(problem.kinds, "count").sum())
        self.heat = task.parameters.heat * (WARM_HEAT if task.start else 1)
        self._threads = threads
        self.members = [
            Annealer(problem, seeded(task.options.seed, stream), task.parameters, task.options.objective)
            for stream in range(task.options.threads)
        ]
        if task.start:
            self.keep_loads()

    @property
    def leader(self) -> Annealer:
        """The member with the best plan."""
        return min(self.members, key=lambda member: member.standing)

    def round_steps(self) -> int:
        """Fewer where steps are slow. The clock has no say, or the run would not be repeatable."""
        first, traits = self.members[0], self.problem.traits
        effort = max(1, first.controls.removed / 10)
        if traits.windows:
            effort *= max(1, traits.stops / max(first.state.tally.used, 1) / 100)
        return int(ROUND / effort)

    def round(self, work: Callable[[Annealer, int], Outcome], steps: int | None = None) -> list[Outcome]:
        """Let every member do `work` for up to so many steps, as far as the budget allows."""
        size, steps = len(self.members), steps or self.round_steps()
        steps = int(max(1, min(steps, self.budget.iteration_limit / (FEWEST_ROUNDS * size))))
        total = self.budget.take(steps * size)
        shares = [(total + size - 1 - number) // size for number in range(size)]
        others = self._threads.map(work, self.members[1:], shares[1:])
        return [work(self.members[0], shares[0]), *others]

    def keep_loads(self) -> None:
        """Make overload dear from the start, where the plan should not be melted down."""
        for member in self.members:
            member.overload = Penalty(DEAR_OVERLOAD)

    def regroup(self) -> None:
        """Put every member on the best plan."""
        self.load(self.leader.best_plan())

    def load(self, plan: np.ndarray) -> None:
        for member in self.members:
            member.load(plan)

    def report(self, phase: str) -> Report:
        return Report(phase, self._plans)

    def _plans(self) -> Sequence[Sequence[Trip]]:
        return [[Trip(*trip) for trip in decode(self.problem, self.leader.best_plan())]]
