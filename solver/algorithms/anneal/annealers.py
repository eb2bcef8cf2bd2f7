"""A group of annealers, one per thread, that advance in rounds.

In a round, each annealer takes a fixed number of steps with its own random numbers, and then waits for the
others. They exchange plans only between rounds. So the result does not depend on which thread is faster, and
a run with a budget in iterations is repeatable.
"""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from solver.algorithms.anneal.annealer import Annealer
from solver.algorithms.anneal.kernels.general.packing import pack_general
from solver.algorithms.anneal.parameters import AnnealParameters
from solver.algorithms.anneal.penalty import Penalty
from solver.algorithms.base import NodeRoute, Report, Task
from solver.kernels.coding import decode
from solver.kernels.packing import pack
from solver.kernels.problem import Problem
from solver.kernels.records import column
from solver.kernels.rng import seeded
from solver.model import Instance
from solver.model.balance import Balance
from solver.model.objective import Objective
from solver.options import Options

AnyAnnealer = TypeVar("AnyAnnealer", bound=Annealer)

ROUND = 1000  # The steps in a usual round. The budget is checked between rounds.
WARM_START_SCALE = 0.3  # Scales the first temperature when there is a starting plan.
HIGH_OVERLOAD_PRICE = 100.0  # In mean legs per mean demand.
FEWEST_ROUNDS = 200  # So that the temperature falls smoothly even with few iterations.


def packed(instance: Instance, options: Options, balance: Balance | None, *, general: bool) -> Problem:
    if general:
        return pack_general(instance, options.objective, balance, use_all=options.use_all)
    return pack(instance, options.objective, balance, use_all=options.use_all, by_address=True)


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
        # Scales the first temperature of each cooling.
        self.temperature_scale = task.parameters.heat * (WARM_START_SCALE if task.start else 1)
        self.steps = 0  # How many each member has taken.
        self._task, self._threads, self._streams = task, threads, streams or itertools.count()
        self.members = [self.new_annealer(Annealer) for _ in range(task.options.threads)]
        if task.start:
            self.discourage_overload()

    def new_annealer(self, annealer_class: type[AnyAnnealer]) -> AnyAnnealer:
        """An annealer with random numbers of its own."""
        options = self._task.options
        return annealer_class(
            self.problem, seeded(options.seed, next(self._streams)), self._task.parameters, options.objective
        )

    def second_group(self) -> "Annealers":
        """Another group for the same problem, which takes turns with this one on its threads and budget."""
        return Annealers(self.problem, self._task, self._threads, self._streams)

    def for_instance(self, instance: Instance, objective: Objective | None = None) -> "Annealers":
        """Another group, for an instance with the same vehicle types and perhaps another objective."""
        options = self._task.options
        options = options.model_copy(update={"objective": objective or options.objective})
        problem = packed(instance, options, None, general=bool(self.problem.rules))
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

    @property
    def any_complete(self) -> bool:
        """Whether some annealer's current plan is complete."""
        return any(annealer.is_complete for annealer in self.members)

    def round_steps(self) -> int:
        """The steps in a round: fewer where steps are slow.

        The slowness is estimated from the instance. Timing it would make runs unrepeatable.
        """
        first, features = self.members[0], self.problem.features
        effort = max(1, first.controls.removed / 10) * max(1, len(self.members) / 4)
        size = first.route_size
        if rules := self.problem.rules:
            effort *= 2 * max(1, size / 20)  # Every insertion passes over whole routes.
            if self.instance.shipments or column(rules.vehicles, "durations").any():
                effort *= max(1, size / 20)
            if (column(rules.vehicles, "durations") & column(rules.vehicles, "irregular")).any():
                effort *= 2
        elif features.windows:
            effort *= max(1, size / 100)
        if first.controls.straight:
            effort *= 2 + size / 8 + (size / 40) ** 2
        return math.ceil(ROUND / effort)

    def run_round(
        self, work: Callable[[Any, int], object], steps: int | None = None, members: Sequence[Annealer] = ()
    ) -> None:
        """Call `work(annealer, steps)` on every thread, with fewer steps if the budget runs out.

        `members` names other annealers, one per thread, to do the work instead of the group's own.
        """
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
        """Start with a high price for overload, so that a good plan is not broken up."""
        for annealer in self.members:
            annealer.overload = Penalty(HIGH_OVERLOAD_PRICE if annealer.uneven_loads else math.inf)

    def charge_routes(self, charge: float | None) -> None:
        for annealer in self.members:
            annealer.route_charge = charge

    def load_best(self) -> None:
        """Let every annealer continue from the leader's best plan."""
        self.load(self.leader.best_plan())

    def load(self, plan: np.ndarray) -> None:
        for annealer in self.members:
            annealer.load(plan)

    def report(self, phase: str) -> Report:
        return Report(phase, lambda: [self.node_routes(self.leader.best_plan())])

    def node_routes(self, plan: np.ndarray) -> Sequence[NodeRoute]:
        return [NodeRoute(*route) for route in decode(self.problem, plan)]
