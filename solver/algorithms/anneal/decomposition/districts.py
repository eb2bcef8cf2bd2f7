"""Threads that anneal one plan together: each has the routes of a district, whose borders keep moving."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from solver.algorithms.anneal.annealer import NONE_SAVED, Annealer
from solver.algorithms.anneal.crew import Crew
from solver.algorithms.anneal.decomposition.contraction import Contraction
from solver.algorithms.anneal.kernels import plans
from solver.algorithms.anneal.penalty import Penalty
from solver.algorithms.anneal.schedule import cycle
from solver.algorithms.anneal.shortening import shorten
from solver.algorithms.base import Report
from solver.kernels.records import column

LEAST_ROUTES = 8  # For each district.
LEAST_STOPS = 100
ROUNDS = 4  # That a thread takes before it waits for the others.
STEPS_A_STOP = 4  # Between two drawings of the borders.


class District(Annealer):
    """All stops but those of its own routes are out, and it has its own share of the fleet."""

    def adopt(self, routes: np.ndarray, vehicles: np.ndarray) -> None:
        self.problem = self.problem._replace(kinds=np.array(self.problem.kinds))
        column(self.problem.kinds, "count")[:] = vehicles
        self.controls.overload_price = 1.0  # Overloaded routes are taken too.
        self.forget_best()
        plans.load(self.problem, self.state, routes)

    def _back_to_best(self) -> None:
        """`Districts` does that, for all together."""


def suits(crew: Crew) -> bool:
    threads, traits = len(crew.members), crew.problem.traits
    if threads == 1 or traits.use_all or crew.instance.coordinates is None or not crew.leader.whole:
        return False
    return bool(
        crew.leader.state.tally.used >= LEAST_ROUTES * threads and traits.stops >= LEAST_STOPS * threads
    )


class Districts:
    def __init__(self, crew: Crew, seed: int) -> None:
        self._crew, self._random = crew, np.random.default_rng(seed)
        self._members = [crew.recruit(District) for _ in crew.members]
        for member in self._members:
            member.overload = Penalty(crew.leader.overload.price)
        self._steps = 0
        self.best, self._cost = crew.leader.best_plan(), crew.leader.state.best.cost
        self.share_out(self.best)

    def cool(self, steps: float, phase: str) -> Iterator[Report]:
        """Once, for so many steps in all. The crew then has the best plan."""
        crew = self._crew
        contraction, report = Contraction(crew, 1.0, steps), Report(phase, lambda: [crew.trips(self.best)])
        for progress, heat in cycle(crew, 1.0, steps / len(crew.members), crew.heat):
            if contraction.is_due(progress) and not any(
                each.state.tally.overloaded for each in self._members
            ):
                better = yield from contraction.improve(self._current_plan(), report)
                if better is not None:
                    self.share_out(better)
            self._round(heat, progress)
            yield report
        crew.load(self.best)

    def _round(self, heat: float, progress: float) -> None:
        steps = ROUNDS * self._crew.round_steps()
        before = self._crew.steps
        self._crew.round(partial(_anneal, heat, progress), steps, self._members)
        self._keep_best()
        self._steps += self._crew.steps - before
        overloads = [member.overload.price < math.inf for member in self._members]
        plan = self._current_plan()
        if (any(overloads) and not all(overloads)) or not self._is_whole(plan) or self._is_stuck():
            for member in self._members:
                member.overload = Penalty(math.inf)
            self.share_out(self.best)
        elif self._steps >= STEPS_A_STOP * self._crew.problem.traits.stops:
            self.share_out(plan)

    def _current_plan(self) -> np.ndarray:
        return np.concatenate([member.current_plan() for member in self._members])

    def share_out(self, plan: np.ndarray) -> None:
        problem, count = self._crew.problem, len(self._members)
        stops, fleet = problem.traits.stops, column(problem.kinds, "count")
        starts = np.flatnonzero(plan >= stops)
        sizes, kinds = np.diff(starts, append=len(plan)), (plan[starts] - stops) // 2
        order = np.argsort(self._bearings(plan, starts, sizes), kind="stable")
        districts = np.empty(len(starts), int)
        districts[order] = (np.cumsum(sizes[order]) - sizes[order] // 2 - 1) * count // len(plan)
        idle, turns = fleet - np.bincount(kinds, minlength=len(fleet)), self._random.permutation(count)
        for at, member in enumerate(self._members):
            own = np.bincount(kinds[districts == at], minlength=len(fleet))
            member.adopt(plan[np.repeat(districts == at, sizes)], own + (idle + turns[at]) // count)
        self._steps = 0

    def _bearings(self, plan: np.ndarray, starts: np.ndarray, sizes: np.ndarray) -> np.ndarray:
        """Of each route's centre: its angle round the depots, or how far it lies in a random direction."""
        places = self._crew.problem.places
        points = column(places, "x")[plan] + 1j * column(places, "y")[plan]
        centres = (np.add.reduceat(points, starts) - points[starts]) / (sizes - 1)
        turned = (centres - points[starts].mean()) * np.exp(2j * np.pi * self._random.random())
        return np.asarray(np.angle(turned) if self._random.random() < 0.5 else turned.real)

    def _keep_best(self) -> None:
        bests = [member.state.best for member in self._members]
        cost = sum(math.inf if best.shortfall == NONE_SAVED else best.cost for best in bests)
        if cost * (1 + 1e-11) < self._cost:
            plan = np.concatenate([member.best_plan() for member in self._members])
            if self._is_whole(plan):
                self.best, self._cost = plan, cost

    def _is_whole(self, plan: np.ndarray) -> bool:
        stops = self._crew.problem.traits.stops
        return bool(np.count_nonzero(plan < stops) == stops)

    def _is_stuck(self) -> bool:
        return any(each.overload.price == math.inf and each.state.tally.overloaded for each in self._members)


def _anneal(heat: float, progress: float, member: District, steps: int) -> None:
    for part in range(ROUNDS):
        if member.overload.price < math.inf or not member.state.tally.overloaded:
            shorten(heat, progress, member, (steps + part) // ROUNDS)
