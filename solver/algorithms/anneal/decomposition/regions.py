"""Regions: spend a long budget on a few neighbouring routes at a time.

A cooling of the whole plan gets some areas right and others wrong, and a second cooling would discard the
right ones too. So this search cools only a region again, and keeps the result if it is better. Good outcomes
in different areas then add up. A slightly worse result is also kept early on, to leave a local optimum.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solver.algorithms.anneal.annealers import Annealers
from solver.algorithms.anneal.decomposition.parts import NOISE, PartAnnealer, PartSearch, can_be_divided
from solver.algorithms.anneal.schedule import staged_cooling
from solver.algorithms.base import Report
from solver.kernels.coding import split
from solver.kernels.records import column

LEAST_STOPS, LEAST_ROUTES = 40, 3  # Smaller plans do as well with coolings of the whole plan.
SIZE = (0.25, 0.65)  # The range of a region's share of the stops.
MOST_STOPS = 300  # On a larger instance, SIZE is a share of this number.
BLUR = 1.3  # Distances to routes are scaled at random by up to this factor, which varies a region's shape.
STEPS_PER_PAIR = 2  # A region of n stops is cooled for this many times n squared steps.
STAGES = 100  # The fewest rounds of that cooling.
TEMPERATURE_SCALES = (0.25, 1.0)  # The range of the factor on its first temperature.
LENIENCE = 0.15  # The mean rise in cost that is accepted, in mean legs. It falls to zero over the budget.


class Region(NamedTuple):
    part: PartAnnealer
    routes: list[int]  # Their indices in the plan.
    cost: float  # Before the cooling.

    def change(self) -> float:
        return self.part.best_cost - self.cost


def suits(annealers: Annealers) -> bool:
    """Whether the plan serves every stop and is large enough for regions to pay."""
    leader, features = annealers.leader, annealers.problem.features
    large = features.stops >= LEAST_STOPS and leader.routes_used >= LEAST_ROUTES
    return bool(large and can_be_divided(annealers))


class RegionSearch(PartSearch):
    def __init__(self, annealers: Annealers, seed: int) -> None:
        super().__init__(annealers, seed)
        self._routes = split(self._problem, self._best)  # The current plan.
        self._above_best = 0.0  # How much more it costs than the best plan.

    def rework(self, phase: str) -> Iterator[Report]:
        """Cool one region per thread, again and again, until the budget is spent."""
        annealers, report = self._annealers, self._report(phase)
        while not annealers.budget.reached():
            size = self._random.uniform(*SIZE) * min(self._problem.features.stops, MOST_STOPS)
            regions = self._choose_regions(size)
            steps = STEPS_PER_PAIR * max(size, 2 * annealers.leader.route_size) ** 2
            scale = annealers.temperature_scale * math.exp(self._random.uniform(*np.log(TEMPERATURE_SCALES)))
            for _ in staged_cooling(annealers, 1.0, steps, stages=STAGES, scale=scale, members=self._parts):
                yield report
            self._merge(regions)
            yield report

    def _choose_regions(self, size: float) -> list[Region]:
        """Give each thread a region and all idle vehicles. Regions overlap only if the routes run out."""
        regions, free = [], list[int]()
        idle = self._fleet - self._vehicles_in(np.concatenate(self._routes))
        for part in self._parts:
            if len(free) < 2 or sum(len(self._routes[number]) for number in free) < size / 2:
                free = list(range(len(self._routes)))
            chosen = self._around_a_stop(free, size)
            free = [number for number in free if number not in chosen]
            routes = np.concatenate([self._routes[number] for number in chosen])
            part.adopt(routes, self._vehicles_in(routes) + idle)
            part.forget_best()  # So that a slightly worse result is saved too.
            part.overload, part.rounds = self._annealers.leader.overload.renewed(), 0
            regions.append(Region(part, chosen, float(part.state.counters.cost)))
        return regions

    def _around_a_stop(self, numbers: list[int], size: float) -> list[int]:
        """Those of these routes that are nearest to a random stop: two, or enough for `size` stops."""
        problem, stops = self._problem, [self._routes[number][1:] for number in numbers]
        centre = self._random.choice(np.concatenate(stops))
        x, y = column(problem.places, "x"), column(problem.places, "y")
        away = problem.outbound[centre] if problem.outbound.size else np.hypot(x - x[centre], y - y[centre])
        order = np.argsort([away[own].mean() * self._random.uniform(1, BLUR) for own in stops])
        count = 1 + np.searchsorted(np.cumsum([len(stops[at]) for at in order]), size)
        return [numbers[at] for at in order[: max(2, count)]]

    def _merge(self, regions: list[Region]) -> None:
        """Put the accepted regions into the plan.

        Two regions may share a route or have taken the same idle vehicle, so the most improved goes first.
        """
        leader = self._annealers.leader
        lenience = LENIENCE * leader.mean_leg() * (1 - self._annealers.budget.share)
        kept, new = dict(enumerate(self._routes)), list[np.ndarray]()
        for region in sorted(regions, key=Region.change):
            if region.change() > self._random.exponential(lenience) or not kept.keys() >= set(region.routes):
                continue
            others = {number: kept[number] for number in kept if number not in region.routes}
            more = new + split(self._problem, region.part.best_plan())
            routes = [*others.values(), *more]
            plan = np.concatenate(routes)
            if self._serves_all(plan) and (self._vehicles_in(plan) <= self._fleet).all():
                kept, new, self._routes = others, more, routes
                self._above_best += region.change()
                if self._above_best < -NOISE * leader.state.best.cost:
                    self._best, self._above_best = plan, 0.0
