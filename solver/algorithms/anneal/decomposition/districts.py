"""Districts: all threads anneal one large plan together, each thread the routes of one area.

On a large instance, threads with a plan each would all be short of time, and only the best plan would count.
A step is local, so steps in different areas can run at the same time instead. No stop can move between
districts, so the routes are divided again often, each time along different borders.
"""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from solver.algorithms.anneal.annealers import Annealers
from solver.algorithms.anneal.decomposition.contraction import Contraction
from solver.algorithms.anneal.decomposition.parts import NOISE, PartAnnealer, PartSearch, can_be_divided
from solver.algorithms.anneal.penalty import Penalty
from solver.algorithms.anneal.schedule import cooling_schedule
from solver.algorithms.anneal.shortening import shorten
from solver.algorithms.base import Report
from solver.kernels.coding import route_starts
from solver.kernels.records import column

LEAST_ROUTES, LEAST_STOPS = 8, 100  # Per district.
ROUNDS = 4  # How many rounds a thread runs before it waits for the others.
STEPS_PER_STOP = 4  # The routes are divided again after this many steps per thread and stop.


def suits(annealers: Annealers) -> bool:
    """Whether there are several threads, and enough routes and stops for a district each."""
    threads, features, leader = len(annealers.members), annealers.problem.features, annealers.leader
    if threads == 1 or annealers.instance.coordinates is None or not can_be_divided(annealers):
        return False
    return bool(leader.routes_used >= LEAST_ROUTES * threads and features.stops >= LEAST_STOPS * threads)


class DistrictSearch(PartSearch):
    def __init__(self, annealers: Annealers, seed: int) -> None:
        super().__init__(annealers, seed)
        for part in self._parts:
            part.overload = Penalty(annealers.leader.overload.price)
        self._best_cost = annealers.leader.state.best.cost
        self._steps = 0  # Since the routes were last divided.
        self._divide(self._best)

    def cool(self, steps: float, phase: str) -> Iterator[Report]:
        """Cool once, for `steps` steps over all threads. The annealers then hold the best plan."""
        annealers, report = self._annealers, self._report(phase)
        contraction = Contraction(annealers, 1.0, steps)
        for progress, temperature in cooling_schedule(annealers, 1.0, steps / len(self._parts)):
            better = yield from contraction.improve_if_due(progress, self._parts, report)
            if better is not None:
                self._divide(better)
            self._run_round(temperature, progress)
            yield report
        annealers.load(self._best)

    def _run_round(self, temperature: float, progress: float) -> None:
        annealers = self._annealers
        steps, before = ROUNDS * annealers.round_steps(), annealers.steps
        annealers.run_round(partial(_anneal, temperature, progress), steps, self._parts)
        self._steps += annealers.steps - before
        self._keep_best()
        plan = np.concatenate([part.current_plan() for part in self._parts])
        if self._has_given_up_overload() or not self._serves_all(plan):
            for part in self._parts:
                part.overload = Penalty(math.inf)
            self._divide(self._best)
        elif self._steps >= STEPS_PER_STOP * self._problem.features.stops:
            self._divide(plan)

    def _divide(self, plan: np.ndarray) -> None:
        """Give each thread neighbouring routes with about equally many stops, and some idle vehicles."""
        count = len(self._parts)
        starts = route_starts(self._problem, plan)
        sizes = np.diff(starts, append=len(plan))
        order = np.argsort(self._sweep_keys(plan, starts, sizes), kind="stable")
        districts = np.empty(len(starts), int)
        districts[order] = (np.cumsum(sizes[order]) - sizes[order] // 2 - 1) * count // len(plan)
        idle, turns = self._fleet - self._vehicles_in(plan), self._random.permutation(count)
        for district, part in enumerate(self._parts):
            routes = plan[np.repeat(districts == district, sizes)]
            part.adopt(routes, self._vehicles_in(routes) + (idle + turns[district]) // count)
        self._steps = 0

    def _sweep_keys(self, plan: np.ndarray, starts: np.ndarray, sizes: np.ndarray) -> np.ndarray:
        """For each route's centre, its angle around the depots or its position along a random direction."""
        places = self._problem.places
        points = column(places, "x")[plan] + 1j * column(places, "y")[plan]
        centres = (np.add.reduceat(points, starts) - points[starts]) / (sizes - 1)
        turned = (centres - points[starts].mean()) * np.exp(2j * np.pi * self._random.random())
        return np.asarray(np.angle(turned) if self._random.random() < 0.5 else turned.real)

    def _keep_best(self) -> None:
        cost = sum(part.best_cost for part in self._parts)
        if cost * (1 + NOISE) < self._best_cost:
            plan = np.concatenate([part.best_plan() for part in self._parts])
            if self._serves_all(plan):
                self._best, self._best_cost = plan, cost

    def _has_given_up_overload(self) -> bool:
        """Whether a district has just forbidden overload that it could not remove. All must then follow."""
        forbidding = [part for part in self._parts if part.overload.price == math.inf]
        return 0 < len(forbidding) < len(self._parts) or any(part.is_overloaded for part in forbidding)


def _anneal(temperature: float, progress: float, part: PartAnnealer, steps: int) -> None:
    for number in range(ROUNDS):
        if part.overload.price < math.inf or not part.is_overloaded:
            shorten(temperature, progress, part, (steps + number) // ROUNDS)
