"""Judge another order of a route's stops, for straightening. A route is an array of places here."""

import math

import numpy as np

from solver.algorithms.anneal.kernels.pricing import time_counts
from solver.algorithms.anneal.kernels.state import State
from solver.kernels.jit import kernel
from solver.kernels.problem import Problem, distance, travel_time

TOLERANCE = 1e-10


@kernel
def is_straighter(
    problem: Problem, state: State, route: np.ndarray, trial: np.ndarray, shorter: bool
) -> bool:
    """Whether the trial order of the route, which is `shorter` or as long, keeps the limits.

    Where time counts, the trial must not take longer: a detour may be there to avoid waiting.
    """
    if problem.features.limited:
        duration = _duration(problem, trial, len(route))
        if duration == math.inf:
            return False
        if problem.fleet[0].driving_cost and _driving(problem, trial, len(route)) > _driving(
            problem, route, len(route)
        ) * (1 + 1e-14):
            return False
        if time_counts(problem):
            before = _duration(problem, route, len(route))
            if not (duration <= before * (1 + 1e-14) if shorter else duration < before * (1 - TOLERANCE)):
                return False
    return True


@kernel
def _driving(problem: Problem, route: np.ndarray, length: int) -> float:
    vehicle, driving = problem.fleet[(route[0] - problem.features.stops) // 2], 0.0
    for at in range(1, length):
        leg = distance(problem, route[at - 1], route[at])
        driving += travel_time(problem, vehicle, route[at - 1], route[at], leg)
    return driving


@kernel
def _duration(problem: Problem, route: np.ndarray, length: int) -> float:
    """Infinite if the route is late somewhere, or lasts too long."""
    vehicle, start = problem.fleet[(route[0] - problem.features.stops) // 2], problem.places[route[0]]
    ready, leaves, busy = start.opens, start.closes, 0.0
    for at in range(1, length):
        place, leg = problem.places[route[at]], distance(problem, route[at - 1], route[at])
        drive = travel_time(problem, vehicle, route[at - 1], route[at], leg)
        begins = max(ready + drive, place.opens)
        if begins > place.closes:
            return math.inf
        leaves = min(leaves, place.closes - busy - drive)
        ready, busy = begins + place.service, busy + drive + place.service
    duration = max(busy, ready - leaves)
    return duration if duration <= vehicle.max_duration else math.inf
