"""Annealers that work in step, one on each thread, so that a run is repeatable."""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from solver.algorithms.anneal.annealer import Annealer
from solver.algorithms.anneal.parameters import AnnealParameters
from solver.algorithms.anneal.penalty import Penalty
from solver.algorithms.base import Report, Task, Trip
from solver.kernels.coding import decode
from solver.kernels.packing import pack
from solver.kernels.problem import Problem
from solver.kernels.records import column
from solver.kernels.rng import seeded
from solver.model import Instance
from solver.model.objective import Objective

Member = TypeVar("Member", bound=Annealer)

ROUND = 1000  # Steps between two looks at the budget.
WARM_HEAT = 0.3  # Scales the first heat where there is a plan to start from.
DEAR_OVERLOAD = 100.0
FEWEST_ROUNDS = 200  # Even a small budget of iterations cools in small stages.


class Crew:
    def __init__(
        self,
        problem: Problem,
        task: Task[AnnealParameters],
        threads: Executor,
        streams: Iterator[int] | None = None,
    ) -> None:
        self.problem = problem
        self.budget = task.budget
        self.instance = task.instance
        self.vehicles = int(column(problem.kinds, "count").sum())
        self.heat = task.parameters.heat * (WARM_HEAT if task.start else 1)
        self.steps = 0  # How many each member has taken.
        self._task, self._threads, self._streams = task, threads, streams or itertools.count()
        self.members = [self.recruit(Annealer) for _ in range(task.options.threads)]
        if task.start:
            self.keep_loads()

    def recruit(self, sort: type[Member]) -> Member:
        """An annealer with random numbers of its own."""
        options = self._task.options
        return sort(
            self.problem, seeded(options.seed, next(self._streams)), self._task.parameters, options.objective
        )

    def reinforced(self) -> "Crew":
        """Another crew, to take turns with this one on the same threads and budget."""
        return Crew(self.problem, self._task, self._threads, self._streams)

    def working_on(self, instance: Instance, objective: Objective | None = None) -> "Crew":
        """The same for an instance with the same fleet, and maybe for another objective."""
        options = self._task.options
        options = options.model_copy(update={"objective": objective or options.objective})
        problem = pack(instance, options.objective, use_all=options.use_all, by_address=True)
        task = replace(self._task, instance=instance, options=options)
        crew = Crew(problem, task, self._threads, self._streams)
        crew.charge_routes(self.members[0].route_charge)
        return crew

    def random(self) -> np.random.Generator:
        """Random numbers that differ from call to call, but not from run to run."""
        return np.random.default_rng([self._task.options.seed, self.steps])

    @property
    def leader(self) -> Annealer:
        """The member with the best plan."""
        return min(self.members, key=lambda member: member.standing)

    def round_steps(self) -> int:
        """Fewer where steps are slow. The clock has no say, or the run would not be repeatable."""
        first, traits = self.members[0], self.problem.traits
        effort = max(1, first.controls.removed / 10) * max(1, len(self.members) / 4)
        size = first.route_size
        if traits.windows:
            effort *= max(1, size / 100)
        if first.controls.straight:
            effort *= 2 + size / 8 + (size / 40) ** 2
        return math.ceil(ROUND / effort)

    def round(
        self, work: Callable[[Any, int], object], steps: int | None = None, members: Sequence[Annealer] = ()
    ) -> None:
        """Let every member, or a stand-in for each, do `work` for up to so many steps, within the budget."""
        members = members or self.members
        size, steps = len(self.members), steps or self.round_steps()
        steps = int(max(1, min(steps, self.budget.iteration_limit / (FEWEST_ROUNDS * size))))
        total = self.budget.take(steps * size)
        shares = [(total + size - 1 - number) // size for number in range(size)]
        self.steps += steps
        others = self._threads.map(work, members[1:], shares[1:])
        work(members[0], shares[0])
        list(others)

    def keep_loads(self) -> None:
        """Make overload dear from the start, where the plan should not be melted down."""
        for member in self.members:
            member.overload = Penalty(DEAR_OVERLOAD if member.awkward_loads else math.inf)

    def charge_routes(self, charge: float | None) -> None:
        for member in self.members:
            member.route_charge = charge

    def regroup(self) -> None:
        """Put every member on the best plan."""
        self.load(self.leader.best_plan())

    def load(self, plan: np.ndarray) -> None:
        for member in self.members:
            member.load(plan)

    def report(self, phase: str) -> Report:
        return Report(phase, lambda: [self.trips(self.leader.best_plan())])

    def trips(self, plan: np.ndarray) -> Sequence[Trip]:
        return [Trip(*trip) for trip in decode(self.problem, plan)]
