"""Threads that anneal one plan together: each has the routes of a district, whose borders keep moving."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from solver.algorithms.anneal.annealer import NONE_SAVED, Annealer
from solver.algorithms.anneal.annealers import Annealers
from solver.algorithms.anneal.decomposition.contraction import Contraction
from solver.algorithms.anneal.kernels import plans
from solver.algorithms.anneal.penalty import Penalty
from solver.algorithms.anneal.schedule import cooling_schedule
from solver.algorithms.anneal.shortening import shorten
from solver.algorithms.base import Report
from solver.kernels.records import column

LEAST_ROUTES = 8  # For each district.
LEAST_STOPS = 100
ROUNDS = 4  # That a thread takes before it waits for the others.
STEPS_PER_STOP = 4  # Between two drawings of the borders.


class District(Annealer):
    """All stops but those of its own routes are out, and it has its own share of the fleet."""

    def adopt(self, routes: np.ndarray, vehicles: np.ndarray) -> None:
        self.problem = self.problem._replace(fleet=np.array(self.problem.fleet))
        column(self.problem.fleet, "count")[:] = vehicles
        self.controls.overload_price = 1.0  # Overloaded routes are taken too.
        self.forget_best()
        plans.load(self.problem, self.state, routes)

    def _back_to_best(self) -> None:
        """`DistrictSearch` does that, for all together."""


def suits(annealers: Annealers) -> bool:
    threads, features = len(annealers.members), annealers.problem.features
    if (
        threads == 1
        or features.use_all
        or annealers.instance.coordinates is None
        or not annealers.leader.is_complete
    ):
        return False
    return bool(
        annealers.leader.state.counters.used >= LEAST_ROUTES * threads
        and features.stops >= LEAST_STOPS * threads
    )


class DistrictSearch:
    def __init__(self, annealers: Annealers, seed: int) -> None:
        self._annealers, self._random = annealers, np.random.default_rng(seed)
        self._members = [annealers.new_annealer(District) for _ in annealers.members]
        for annealer in self._members:
            annealer.overload = Penalty(annealers.leader.overload.price)
        self._steps = 0
        self.best, self._cost = annealers.leader.best_plan(), annealers.leader.state.best.cost
        self.share_out(self.best)

    def cool(self, steps: float, phase: str) -> Iterator[Report]:
        """Once, for so many steps in all. The crew then has the best plan."""
        annealers = self._annealers
        contraction, report = (
            Contraction(annealers, 1.0, steps),
            Report(phase, lambda: [annealers.trips(self.best)]),
        )
        for progress, temperature in cooling_schedule(
            annealers, 1.0, steps / len(annealers.members), annealers.temperature_scale
        ):
            if contraction.is_due(progress) and not any(
                each.state.counters.overloaded for each in self._members
            ):
                better = yield from contraction.improve(self._current_plan(), report)
                if better is not None:
                    self.share_out(better)
            self._round(temperature, progress)
            yield report
        annealers.load(self.best)

    def _round(self, temperature: float, progress: float) -> None:
        steps = ROUNDS * self._annealers.round_steps()
        before = self._annealers.steps
        self._annealers.run_round(partial(_anneal, temperature, progress), steps, self._members)
        self._keep_best()
        self._steps += self._annealers.steps - before
        overloads = [annealer.overload.price < math.inf for annealer in self._members]
        plan = self._current_plan()
        if (any(overloads) and not all(overloads)) or not self._is_whole(plan) or self._is_stuck():
            for annealer in self._members:
                annealer.overload = Penalty(math.inf)
            self.share_out(self.best)
        elif self._steps >= STEPS_PER_STOP * self._annealers.problem.features.stops:
            self.share_out(plan)

    def _current_plan(self) -> np.ndarray:
        return np.concatenate([annealer.current_plan() for annealer in self._members])

    def share_out(self, plan: np.ndarray) -> None:
        problem, count = self._annealers.problem, len(self._members)
        stops, fleet = problem.features.stops, column(problem.fleet, "count")
        starts = np.flatnonzero(plan >= stops)
        sizes, vehicle_types = np.diff(starts, append=len(plan)), (plan[starts] - stops) // 2
        order = np.argsort(self._bearings(plan, starts, sizes), kind="stable")
        districts = np.empty(len(starts), int)
        districts[order] = (np.cumsum(sizes[order]) - sizes[order] // 2 - 1) * count // len(plan)
        idle, turns = (
            fleet - np.bincount(vehicle_types, minlength=len(fleet)),
            self._random.permutation(count),
        )
        for at, annealer in enumerate(self._members):
            own = np.bincount(vehicle_types[districts == at], minlength=len(fleet))
            annealer.adopt(plan[np.repeat(districts == at, sizes)], own + (idle + turns[at]) // count)
        self._steps = 0

    def _bearings(self, plan: np.ndarray, starts: np.ndarray, sizes: np.ndarray) -> np.ndarray:
        """Of each route's centre: its angle round the depots, or how far it lies in a random direction."""
        places = self._annealers.problem.places
        points = column(places, "x")[plan] + 1j * column(places, "y")[plan]
        centres = (np.add.reduceat(points, starts) - points[starts]) / (sizes - 1)
        turned = (centres - points[starts].mean()) * np.exp(2j * np.pi * self._random.random())
        return np.asarray(np.angle(turned) if self._random.random() < 0.5 else turned.real)

    def _keep_best(self) -> None:
        bests = [annealer.state.best for annealer in self._members]
        cost = sum(math.inf if best.shortfall == NONE_SAVED else best.cost for best in bests)
        if cost * (1 + 1e-11) < self._cost:
            plan = np.concatenate([annealer.best_plan() for annealer in self._members])
            if self._is_whole(plan):
                self.best, self._cost = plan, cost

    def _is_whole(self, plan: np.ndarray) -> bool:
        stops = self._annealers.problem.features.stops
        return bool(np.count_nonzero(plan < stops) == stops)

    def _is_stuck(self) -> bool:
        return any(
            each.overload.price == math.inf and each.state.counters.overloaded for each in self._members
        )


def _anneal(temperature: float, progress: float, annealer: District, steps: int) -> None:
    for part in range(ROUNDS):
        if annealer.overload.price < math.inf or not annealer.state.counters.overloaded:
            shorten(temperature, progress, annealer, (steps + part) // ROUNDS)
