"""Between trips, which go by the instance's nodes, and the array of places that is a plan to kernels."""

from collections.abc import Iterable, Sequence

import numpy as np

from solver.kernels.problem import Problem
from solver.kernels.records import column


def encode(problem: Problem, trips: Iterable[tuple[int, Sequence[int]]]) -> np.ndarray:
    nodes = column(problem.places, "node")[: problem.features.stops]
    place_of = dict(zip(nodes.tolist(), range(len(nodes)), strict=True))
    plan = []
    for vehicle_type, stops in trips:
        if len(stops):
            plan += [problem.fleet[vehicle_type].start, *(place_of[stop] for stop in stops)]
    return np.array(plan, np.uint32)


def decode(problem: Problem, plan: np.ndarray) -> list[tuple[int, list[int]]]:
    nodes, stops = column(problem.places, "node"), problem.features.stops
    return [(int(route[0] - stops) // 2, nodes[route[1:]].tolist()) for route in split(problem, plan)]


def split(problem: Problem, plan: np.ndarray) -> list[np.ndarray]:
    """The plan's routes, each with its start place first."""
    return np.split(plan, np.flatnonzero(plan >= problem.features.stops))[1:]
