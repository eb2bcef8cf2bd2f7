"""Phase 2: offer each stop of a route to all the other routes, and let one of them accept it.

Waking the threads for each stop would cost more than testing its insertions. So the threads compute the
offers for a batch of stops at once, and `accept` computes a route's offers again after the route has taken a
stop. The plan is the same as if the stops had been offered one at a time.
"""

import math

import numpy as np

from solver.algorithms.two_phase.kernels.routes import Route, Routes, has_room, in_time, link, retime, unlink
from solver.kernels.jit import entry, kernel
from solver.kernels.problem import Problem, distance

NOWHERE = -1


@entry
def offer(
    problem: Problem, state: Routes, stops: np.ndarray, receivers: np.ndarray, offers: np.ndarray
) -> None:
    """For each receiver and stop, write the visit after which the stop would go. No route changes."""
    for receiver in range(len(receivers)):
        for rank in range(len(stops)):
            offers[receiver, rank] = _cheapest_position(
                problem, state, state.routes[receivers[receiver]], stops[rank]
            )


@entry
def accept(
    problem: Problem, state: Routes, source: int, stops: np.ndarray, receivers: np.ndarray, offers: np.ndarray
) -> None:
    """Move each stop that has an offer to the receiver with the least spare capacity."""
    for rank in range(len(stops)):
        chosen, fullest = NOWHERE, -math.inf
        for receiver in range(len(receivers)):
            if offers[receiver, rank] != NOWHERE and state.routes[receivers[receiver]].load > fullest:
                chosen, fullest = receiver, state.routes[receivers[receiver]].load
        if chosen == NOWHERE:
            continue
        route = state.routes[receivers[chosen]]
        unlink(problem, state, state.routes[source], stops[rank])
        link(problem, state, route, stops[rank], offers[chosen, rank])
        retime(problem, state, route)
        for later in range(rank + 1, len(stops)):
            offers[chosen, later] = _cheapest_position(problem, state, route, stops[later])


@entry
def keep_the_rest(problem: Problem, state: Routes, source: int) -> bool:
    """Retime the stops that no route accepted, and return whether they still keep their windows."""
    return retime(problem, state, state.routes[source])


@kernel
def _cheapest_position(problem: Problem, state: Routes, route: Route, stop: int) -> int:
    if not has_room(problem, route, stop):
        return NOWHERE
    cheapest, lowest, at = NOWHERE, math.inf, route.start
    for _ in range(route.size + 1):
        before = state.visits[at]
        if before.leaves > problem.places[stop].closes:
            break  # Every later position is later still.
        after = state.visits[before.next]
        if in_time(problem, before, stop, after):
            detour = distance(problem, before.place, stop) + distance(problem, stop, after.place)
            detour -= distance(problem, before.place, after.place)
            if detour < lowest:
                cheapest, lowest = int(at), detour
        at = before.next
    return cheapest
