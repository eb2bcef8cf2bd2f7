"""A first plan by Clarke and Wright's savings method, for one vehicle type with no limit but capacity."""

import math
from collections.abc import Iterable

import numpy as np

from solver.kernels.neighbours import nearest_stops
from solver.kernels.problem import Problem
from solver.kernels.records import column
from solver.model import Instance, Nodes

PARTNERS = 30  # A stop may be joined to this many of its nearest stops.
LEAST_STOPS = 200


def suits(problem: Problem) -> bool:
    features = problem.features
    plain = features.reversible and not (features.limited or features.extra_dimensions or features.use_all)
    plain = plain and features.closed_length == math.inf and not problem.rules
    returns = not problem.places[problem.fleet[0].end].anywhere
    return bool(plain and returns and len(problem.fleet) == 1 and features.stops >= LEAST_STOPS)


def by_savings(problem: Problem, instance: Instance) -> np.ndarray:
    """The plan array, which is empty if the plan needs more vehicles than there are."""
    stops, vehicle = int(problem.features.stops), problem.fleet[0]
    capacity = float(vehicle.capacity)
    links: list[list[int]] = [[] for _ in range(stops)]
    # These two lists are valid only for the two end stops of each route.
    other_end, load = list(range(stops)), column(problem.places, "demand")[:stops].tolist()
    near, routes = problem.adjacent, stops + 1
    # Joining near stops turns each cluster into a route. Each later pass joins the ends of those routes to
    # the ends nearest to them.
    while 1 < len(ends := _first_stops(links, other_end)) < routes:
        if len(ends) < stops:
            near = _among(problem, instance, np.union1d(ends, [other_end[end] for end in ends]))
        routes = len(ends)
        for a, b in _pairs(problem, instance, near):
            if (
                len(links[a]) < 2
                and len(links[b]) < 2
                and other_end[a] != b
                and load[a] + load[b] <= capacity
            ):
                first, last = other_end[a], other_end[b]
                other_end[first], other_end[last] = last, first
                load[first] = load[last] = load[a] + load[b]
                links[a].append(b)
                links[b].append(a)
    plan = []
    for stop in ends if len(ends) <= vehicle.count else ():
        plan += [int(vehicle.start), stop]
        while plan[-1] != other_end[stop]:
            plan.append(next(onward for onward in links[plan[-1]] if onward != plan[-2]))
    return np.array(plan, np.uint32)


def _first_stops(links: list[list[int]], other_end: list[int]) -> list[int]:
    """One end of each route."""
    return [stop for stop, other in enumerate(other_end) if stop <= other and len(links[stop]) < 2]


def _among(problem: Problem, instance: Instance, stops: Nodes) -> Nodes:
    """For each of these stops: itself, then the nearest of the others."""
    matrix = problem.outbound[np.ix_(stops, stops)] if problem.outbound.size else None
    nodes = column(problem.places, "node")[stops]
    return stops[nearest_stops(instance, nodes, matrix, min(len(stops), PARTNERS + 1))]


def _pairs(problem: Problem, instance: Instance, near: Nodes) -> Iterable[tuple[int, int]]:
    """Each row's first stop paired with its other stops, by falling saving, without negative savings."""
    nodes, depot_distance = column(problem.places, "node"), column(problem.places, "depot_distance")
    partners = near[:, 1 : PARTNERS + 1]
    here, there = np.repeat(near[:, 0], partners.shape[1]), partners.ravel()
    saving = depot_distance[here] + depot_distance[there] - instance.legs(nodes[here], nodes[there])
    order = np.argsort(-saving, kind="stable")[: np.count_nonzero(saving >= 0)]
    return zip(here[order].tolist(), there[order].tolist(), strict=True)
