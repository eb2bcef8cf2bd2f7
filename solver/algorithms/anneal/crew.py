"""Annealers that work in step, one on each thread, so that a run is repeatable."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from typing import TypeVar

from solver.algorithms.anneal.annealer import Annealer
from solver.algorithms.anneal.parameters import AnnealParameters
from solver.algorithms.base import Report, Task, Trip
from solver.kernels.coding import decode
from solver.kernels.problem import Problem
from solver.kernels.rng import seeded

Outcome = TypeVar("Outcome")

FEWEST_ROUNDS = 200  # Even a small budget of iterations cools in small stages.


class Crew:
    def __init__(self, problem: Problem, task: Task[AnnealParameters], threads: Executor) -> None:
        self.problem = problem
        self.budget = task.budget
        self._threads = threads
        self.members = [
            Annealer(problem, seeded(task.options.seed, stream), task.parameters, task.options.objective)
            for stream in range(task.options.threads)
        ]

    @property
    def leader(self) -> Annealer:
        """The member with the best plan."""
        return min(self.members, key=lambda member: member.standing)

    def round(self, work: Callable[[Annealer, int], Outcome], steps: int) -> list[Outcome]:
        """Let every member do `work` for up to so many steps, as far as the budget allows."""
        size = len(self.members)
        steps = int(max(1, min(steps, self.budget.iteration_limit / (FEWEST_ROUNDS * size))))
        total = self.budget.take(steps * size)
        shares = [(total + size - 1 - number) // size for number in range(size)]
        others = self._threads.map(work, self.members[1:], shares[1:])
        return [work(self.members[0], shares[0]), *others]

    def regroup(self) -> None:
        """Put every member on the best plan."""
        plan = self.leader.best_plan()
        for member in self.members:
            member.load(plan)

    def report(self, phase: str) -> Report:
        return Report(phase, self._plans)

    def _plans(self) -> Sequence[Sequence[Trip]]:
        return [[Trip(*trip) for trip in decode(self.problem, self.leader.best_plan())]]
