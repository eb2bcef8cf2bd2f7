"""The division of the stops among the depots."""

from collections import defaultdict

import numpy as np

from solver.algorithms.frog_leaping.kernels.area import area_of
from solver.algorithms.frog_leaping.subproblem import Subproblem
from solver.kernels.coding import split
from solver.kernels.problem import Problem


def clusters_of(problem: Problem, subproblem: Subproblem, plan: np.ndarray) -> list[Subproblem]:
    """A subproblem per depot, with its routes in the plan, or its nearest stops if the plan is empty."""
    area = subproblem.area

    def cluster(start: int, stops: np.ndarray) -> Subproblem:
        depot = (start - area.stops) // 2
        return Subproblem(
            area_of(problem, stops, np.array([depot])), subproblem.state.rng, subproblem.strictness
        )

    if not len(plan):
        starts = area.members[area.stops + 2 * area.near_depots[:, 0]]
        return [cluster(start, np.flatnonzero(starts == start)) for start in np.unique(starts)]
    clusters = []
    for start, routes in territories(problem, plan).items():
        clusters.append(cluster(start, np.sort(routes[routes != start])))
        clusters[-1].load(routes)
    return clusters


def territories(problem: Problem, plan: np.ndarray) -> dict[int, np.ndarray]:
    """Each depot's part of the plan, by its start place."""
    routes = defaultdict(list)
    for route in split(problem, plan):
        routes[int(route[0])].append(route)
    return {start: np.concatenate(routes[start]) for start in sorted(routes)}
