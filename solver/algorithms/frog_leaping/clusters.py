"""The division of the stops among the depots."""

from collections import defaultdict

import numpy as np

from solver.algorithms.frog_leaping.pond import Pond
from solver.kernels.coding import split
from solver.kernels.frog_leaping.area import area_of
from solver.kernels.problem import Problem


def clusters_of(problem: Problem, pond: Pond) -> list[Pond]:
    """A pond for each depot with stops: those of its routes in the best plan, or at first the nearest."""
    area = pond.area

    def cluster(start: int, stops: np.ndarray) -> Pond:
        depot = (start - area.stops) // 2
        return Pond(area_of(problem, stops, np.array([depot])), pond.state.rng, pond.strictness)

    if not pond.has_plan:
        starts = area.members[area.stops + 2 * area.homes[:, 0]]
        return [cluster(start, np.flatnonzero(starts == start)) for start in np.unique(starts)]
    clusters = []
    for start, plan in territories(problem, pond.best).items():
        clusters.append(cluster(start, np.sort(plan[plan != start])))
        clusters[-1].load(plan)
    return clusters


def territories(problem: Problem, plan: np.ndarray) -> dict[int, np.ndarray]:
    """Each depot's part of the plan, by its start place."""
    routes = defaultdict(list)
    for route in split(problem, plan):
        routes[int(route[0])].append(route)
    return {start: np.concatenate(routes[start]) for start in sorted(routes)}
