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

AnyAnnealer = TypeVar("AnyAnnealer", bound=Annealer)

ROUND = 1000  # Steps between two looks at the budget.
WARM_START_SCALE = 0.3  # Scales the first heat where there is a plan to start from.
HIGH_OVERLOAD_PRICE = 100.0
FEWEST_ROUNDS = 200  # Even a small budget of iterations cools in small stages.


class Annealers:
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
        self.vehicles = int(column(problem.fleet, "count").sum())
        self.temperature_scale = task.parameters.heat * (WARM_START_SCALE if task.start else 1)
        self.steps = 0  # How many each member has taken.
        self._task, self._threads, self._streams = task, threads, streams or itertools.count()
        self.members = [self.new_annealer(Annealer) for _ in range(task.options.threads)]
        if task.start:
            self.discourage_overload()

    def new_annealer(self, sort: type[AnyAnnealer]) -> AnyAnnealer:
        """An annealer with random numbers of its own."""
        options = self._task.options
        return sort(
            self.problem, seeded(options.seed, next(self._streams)), self._task.parameters, options.objective
        )

    def second_group(self) -> "Annealers":
        """Another crew, to take turns with this one on the same threads and budget."""
        return Annealers(self.problem, self._task, self._threads, self._streams)

    def for_instance(self, instance: Instance, objective: Objective | None = None) -> "Annealers":
        """The same for an instance with the same fleet, and maybe for another objective."""
        options = self._task.options
        options = options.model_copy(update={"objective": objective or options.objective})
        problem = pack(instance, options.objective, use_all=options.use_all, by_address=True)
        task = replace(self._task, instance=instance, options=options)
        annealers = Annealers(problem, task, self._threads, self._streams)
        annealers.charge_routes(self.members[0].route_charge)
        return annealers

    def random(self) -> np.random.Generator:
        """Random numbers that differ from call to call, but not from run to run."""
        return np.random.default_rng([self._task.options.seed, self.steps])

    @property
    def leader(self) -> Annealer:
        """The member with the best plan."""
        return min(self.members, key=lambda annealer: annealer.score)

    def round_steps(self) -> int:
        """Fewer where steps are slow. The clock has no say, or the run would not be repeatable."""
        first, features = self.members[0], self.problem.features
        effort = max(1, first.controls.removed / 10) * max(1, len(self.members) / 4)
        size = first.route_size
        if features.windows:
            effort *= max(1, size / 100)
        if first.controls.straight:
            effort *= 2 + size / 8 + (size / 40) ** 2
        return math.ceil(ROUND / effort)

    def run_round(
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

    def discourage_overload(self) -> None:
        """Make overload dear from the start, where the plan should not be melted down."""
        for annealer in self.members:
            annealer.overload = Penalty(HIGH_OVERLOAD_PRICE if annealer.uneven_loads else math.inf)

    def charge_routes(self, charge: float | None) -> None:
        for annealer in self.members:
            annealer.route_charge = charge

    def load_best(self) -> None:
        """Put every member on the best plan."""
        self.load(self.leader.best_plan())

    def load(self, plan: np.ndarray) -> None:
        for annealer in self.members:
            annealer.load(plan)

    def report(self, phase: str) -> Report:
        return Report(phase, lambda: [self.trips(self.leader.best_plan())])

    def trips(self, plan: np.ndarray) -> Sequence[Trip]:
        return [Trip(*trip) for trip in decode(self.problem, plan)]
