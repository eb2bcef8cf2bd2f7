"""Spend a long budget on one region of the plan after another.

A whole cooling gets some regions right and others wrong, and a second one throws the right ones away.
Cooling a few neighbouring routes afresh, and keeping them if they come out better, collects the luck.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solver.algorithms.anneal.annealer import NONE_SAVED
from solver.algorithms.anneal.annealers import Annealers
from solver.algorithms.anneal.decomposition.districts import District
from solver.algorithms.anneal.schedule import staged_cooling
from solver.algorithms.base import Report
from solver.kernels.coding import split
from solver.kernels.records import column

LEAST_STOPS, LEAST_ROUTES = 40, 3  # Below these, whole coolings are as good.
SIZE = (0.25, 0.65)  # A region's share of the stops, or of so many if there are more:
MOST_STOPS = 300
BLUR = 1.3  # Routes seem up to so many times as far away as they are, which varies a region's shape.
STEPS_PER_PAIR = 2  # Of its stops.
STAGES = 100  # The fewest rounds of its cooling.
TEMPERATURE_SCALES = (0.25, 1.0)  # Its first heat, as a share of the usual.
LENIENCE = 0.15  # At first, a region is kept although it costs about so many mean legs more.


class Region(NamedTuple):
    annealer: District
    routes: list[int]  # Their numbers in the plan.
    cost: float


def suits(annealers: Annealers) -> bool:
    leader, features = annealers.leader, annealers.problem.features
    large = features.stops >= LEAST_STOPS and leader.state.counters.used >= LEAST_ROUTES
    return bool(large and leader.is_complete and not features.use_all)


class RegionSearch:
    def __init__(self, annealers: Annealers, seed: int) -> None:
        self._annealers, self._random = annealers, np.random.default_rng(seed)
        self._members = [annealers.new_annealer(District) for _ in annealers.members]
        self._fleet = column(annealers.problem.fleet, "count")
        self._best = annealers.leader.best_plan()
        self._routes = split(annealers.problem, self._best)
        self._above_best = 0.0  # What the routes cost more than the best plan.

    def rework(self, phase: str) -> Iterator[Report]:
        annealers = self._annealers
        while not annealers.budget.reached():
            size = self._random.uniform(*SIZE) * min(annealers.problem.features.stops, MOST_STOPS)
            regions = self._share_out(size)
            steps = STEPS_PER_PAIR * max(size, 2 * annealers.leader.route_size) ** 2
            scale = annealers.temperature_scale * math.exp(self._random.uniform(*np.log(TEMPERATURE_SCALES)))
            for _ in staged_cooling(annealers, 1.0, steps, scale, stages=STAGES, members=self._members):
                yield Report(phase, lambda: [annealers.trips(self._best)])
            self._take_back(regions)
            yield Report(phase, lambda: [annealers.trips(self._best)])

    def _share_out(self, size: float) -> list[Region]:
        """Give each thread a region. They overlap only when the routes run out."""
        regions, free = [], list[int]()
        for annealer in self._members:
            if len(free) < 2 or sum(len(self._routes[number]) for number in free) < size / 2:
                free = list(range(len(self._routes)))
            chosen = self._around_a_stop(free, size)
            free = [number for number in free if number not in chosen]
            own = [self._routes[number] for number in chosen]
            annealer.adopt(np.concatenate(own), self._fleet - self._used(self._routes) + self._used(own))
            annealer.forget_best()  # So that a slightly worse outcome shows too.
            annealer.overload, annealer.rounds = self._annealers.leader.overload.renewed(), 0
            regions.append(Region(annealer, chosen, float(annealer.state.counters.cost)))
        return regions

    def _around_a_stop(self, numbers: list[int], size: float) -> list[int]:
        """Of those routes, the ones nearest to a random stop: at least two, and `size` stops if there are."""
        problem, stops = self._annealers.problem, [self._routes[number][1:] for number in numbers]
        centre = self._random.choice(np.concatenate(stops))
        x, y = column(problem.places, "x"), column(problem.places, "y")
        away = problem.outbound[centre] if problem.outbound.size else np.hypot(x - x[centre], y - y[centre])
        order = np.argsort([away[own].mean() * self._random.uniform(1, BLUR) for own in stops])
        count = 1 + np.searchsorted(np.cumsum([len(stops[at]) for at in order]), size)
        return [numbers[at] for at in order[: max(2, count)]]

    def _take_back(self, regions: list[Region]) -> None:
        """The most improved comes first, since it rules out those that share its routes or vehicles."""
        problem, leader = self._annealers.problem, self._annealers.leader
        lenience = LENIENCE * leader.mean_leg() * (1 - self._annealers.budget.share)
        kept, new = dict(enumerate(self._routes)), list[np.ndarray]()
        for region in sorted(regions, key=_change):
            if _change(region) > self._random.exponential(lenience) or not kept.keys() >= set(region.routes):
                continue
            others = {number: kept[number] for number in kept if number not in region.routes}
            more = new + split(problem, region.annealer.best_plan())
            routes = [*others.values(), *more]
            whole = sum(map(len, routes)) - len(routes) == problem.features.stops
            if whole and (self._used(routes) <= self._fleet).all():
                kept, new, self._routes = others, more, routes
                self._above_best += _change(region)
                if self._above_best < -1e-11 * leader.state.best.cost:
                    self._best, self._above_best = np.concatenate(routes), 0.0

    def _used(self, routes: list[np.ndarray]) -> np.ndarray:
        vehicle_types = [(route[0] - self._annealers.problem.features.stops) // 2 for route in routes]
        return np.bincount(vehicle_types, minlength=len(self._fleet))


def _change(region: Region) -> float:
    best = region.annealer.state.best
    return math.inf if best.shortfall == NONE_SAVED else best.cost - region.cost
