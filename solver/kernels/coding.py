"""Convert plans between node routes and the flat array that kernels use.

A node route is a vehicle type's index and a list of the instance's nodes. The array uses the places of a
`Problem` instead. It lists the routes one after another, each as its vehicle type's start place followed by
its stops.
With three stops and one type, `[3, 0, 2, 3, 1]` is the two routes 0, 2 and 1. Between two trips of
a route stands its end place, so `[3, 0, 4, 2, 1]` is one route that reloads after stop 0.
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
            start = int(problem.fleet[vehicle_type].start)
            plan += [start, *(place_of.get(node, start + 1) for node in stops)]
    return np.array(plan, np.uint32)


def decode(problem: Problem, plan: np.ndarray) -> list[tuple[int, list[int]]]:
    """The routes of a plan array."""
    stops, nodes = problem.features.stops, column(problem.places, "node").copy()
    nodes[stops + 1 :: 2] = nodes[stops::2]  # A vehicle reloads where it starts.
    vehicle_types = vehicle_type_of(problem, plan[route_starts(problem, plan)]).tolist()
    routes = [nodes[route[1:]].tolist() for route in split(problem, plan)]
    return list(zip(vehicle_types, routes, strict=True))


def vehicle_type_of(problem: Problem, starts: np.ndarray) -> np.ndarray:
    """The index of the vehicle type that each of these start places belongs to."""
    return np.asarray((starts - problem.features.stops) // 2)


def split(problem: Problem, plan: np.ndarray) -> list[np.ndarray]:
    """The plan's routes, each with its start place first."""
    return np.split(plan, route_starts(problem, plan))[1:]


def route_starts(problem: Problem, plan: np.ndarray) -> np.ndarray:
    """The positions in the plan array at which routes begin."""
    stops = problem.features.stops
    return np.flatnonzero((plan >= stops) & (plan % 2 == stops % 2))
