"""Convert plans between node routes and the flat array that kernels use.

A node route is a vehicle type's index and a list of the instance's nodes. The array uses the places of a
`Problem` instead. It lists the routes one after another, each as its vehicle type's start place followed by
its stops.
With three stops and one type, `[3, 0, 2, 3, 1]` is the two routes 0, 2 and 1.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from solver.kernels.problem import Problem
from solver.kernels.records import column


def encode(problem: Problem, node_routes: Iterable[tuple[int, Sequence[int]]]) -> np.ndarray:
    """The array for these routes, without the empty ones."""
    nodes = column(problem.places, "node")[: problem.features.stops]
    place_of = dict(zip(nodes.tolist(), range(len(nodes)), strict=True))
    plan = []
    for vehicle_type, stops in node_routes:
        if len(stops):
            plan += [problem.fleet[vehicle_type].start, *(place_of[stop] for stop in stops)]
    return np.array(plan, np.uint32)


def decode(problem: Problem, plan: np.ndarray) -> list[tuple[int, list[int]]]:
    """The routes of a plan array."""
    nodes = column(problem.places, "node")
    vehicle_types = vehicle_type_of(problem, plan[plan >= problem.features.stops]).tolist()
    routes = [nodes[route[1:]].tolist() for route in split(problem, plan)]
    return list(zip(vehicle_types, routes, strict=True))


def vehicle_type_of(problem: Problem, starts: np.ndarray) -> np.ndarray:
    """The index of the vehicle type that each of these start places belongs to."""
    return np.asarray((starts - problem.features.stops) // 2)


def split(problem: Problem, plan: np.ndarray) -> list[np.ndarray]:
    """The plan's routes, each with its start place first."""
    return np.split(plan, np.flatnonzero(plan >= problem.features.stops))[1:]
