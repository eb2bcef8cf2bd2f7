"""List the visits around which an insertion should look, leaving out routes that are too full.

Whether a route has room is close to a coin toss, which a processor cannot predict. So these loops
write down every candidate and count only those that pass, without a branch.
"""

import math

from solver.algorithms.anneal.kernels.state import State
from solver.kernels.jit import inlined
from solver.kernels.problem import Problem

POSITIVE = 2**32 - 1  # An index masked with this needs no test of its sign.


@inlined
def list_near(problem: Problem, state: State, stop: int, price: float, whole: int) -> None:
    """List this step's gaps and the stop's neighbours. A route of up to `whole` stops is listed once."""
    room, count = _room_needed(problem, state, stop, price), 0
    stamp, neighbours = state.counters.insertions, problem.neighbours[stop]
    for position in range(state.counters.gaps):
        count = _consider(state, state.gaps[position], count, room, whole, stamp)
    for position in range(len(neighbours)):
        count = _consider(state, neighbours[position], count, room, whole, stamp)
    state.counters.candidates = count


@inlined
def list_routes(problem: Problem, state: State, stop: int, price: float, first: int, routes: int) -> None:
    """List the starts of `routes` routes from number `first`, except those already tried for this stop."""
    room, count, index = _room_needed(problem, state, stop, price), 0, first
    stamp, slots, stops = state.counters.insertions, state.counters.slots, problem.features.stops
    for _ in range(min(routes, slots)):
        count = _consider(state, state.routes[index].start, count, room, stops, stamp)
        index = index + 1 if index + 1 < slots else 0
    state.counters.candidates = count


@inlined
def _room_needed(problem: Problem, state: State, stop: int, price: float) -> float:
    """With less room than this, overload alone would cost more than `price`."""
    controls, demand = state.controls, problem.places[stop].demand
    if problem.features.mixed:
        return -math.inf
    if controls.overload_price == math.inf:
        return demand if demand else -math.inf
    affordable = price / controls.overload_price
    return demand - affordable if affordable < demand and controls.band_min <= 0 else -math.inf


@inlined
def _consider(state: State, visit: int, count: int, room: float, whole: int, stamp: int) -> int:
    """Write the visit at position `count`, and return the new count, which includes it only if it passes."""
    route = state.routes[state.visits[visit].route]
    unseen = (route.scanned != stamp) | (route.size > whole)
    route.scanned = stamp
    state.candidates[count & POSITIVE] = visit
    return count + int(unseen & (route.room >= room) & (route.size > 0))
