"""The local search that follows every leap and every extremal move.

It looks only at active stops, in random order. A stop becomes inactive when it has been looked at, and active
again when a move changes the stops beside it. This is the technique of don't-look bits.
"""

from solver.algorithms.frog_leaping.kernels.area import Area
from solver.algorithms.frog_leaping.kernels.plans import evaluate
from solver.algorithms.frog_leaping.kernels.pricing import CREDIT, penalty
from solver.algorithms.frog_leaping.kernels.routes import (
    activate,
    deactivate_all,
    has_vehicle,
    pair,
    set_route,
    visit,
)
from solver.algorithms.frog_leaping.kernels.state import FrogState
from solver.algorithms.frog_leaping.kernels.strings import (
    String,
    apart,
    exchange,
    exchange_pays,
    is_pinned,
    joints,
    room,
    turned,
)
from solver.kernels.jit import inlined, kernel
from solver.kernels.rng import random_below

TAIL = -1  # As a string's size: all stops up to the depot.
# The sizes of the two strings to exchange.
SIZES = ((1, 0), (1, 1), (2, 0), (2, 1), (2, 2), (3, 0), (TAIL, TAIL))
MOST_LOOKS = 100  # Per stop. A descent needs far fewer, unless rounding errors make it cycle.


@kernel
def descend(area: Area, state: FrogState) -> None:
    """Make moves that lower the price until no stop is active."""
    counters = state.counters
    for _ in range(MOST_LOOKS * area.stops):
        if not counters.active:
            break
        drawn = random_below(state.rng, counters.active)
        stop = state.active[drawn]
        counters.active -= 1
        state.active[drawn] = state.active[counters.active]
        state.stops[stop].active = False
        if _join_a_neighbour(area, state, stop) or _try_depots(area, state, stop):
            activate(state, stop)
    deactivate_all(state)
    evaluate(area, state)


@inlined
def _join_a_neighbour(area: Area, state: FrogState, stop: int) -> bool:
    route, position = state.stops[stop].route, state.stops[stop].position
    for rank in range(area.near.shape[1]):
        neighbour = area.near[stop, rank]
        other, anchor = state.stops[neighbour].route, state.stops[neighbour].position
        relief = state.routes[route].penalty + state.routes[other].penalty if route != other else 0.0
        worth = area.legs[stop, neighbour] - relief
        for step in (1, -1):
            cut = area.legs[stop, visit(state, route, position - step).place]
            for other_step in (1, -1):
                # A move seldom pays unless the new leg is shorter than one of the two that it replaces.
                if worth < max(cut, area.legs[neighbour, visit(state, other, anchor + other_step).place]):
                    one, gap = String(route, position - step, step, 0), String(other, anchor, other_step, 0)
                    if _try_sizes(area, state, one, gap):
                        return True
    return False


@inlined
def sized(state: FrogState, string: String, size: int) -> String:
    """The string with `size` stops, or with as many as the route has in that direction."""
    most = room(state, string.route, string.anchor, string.step)
    return String(string.route, string.anchor, string.step, most if size == TAIL else min(size, most))


@inlined
def _try_sizes(area: Area, state: FrogState, here: String, there: String) -> bool:
    for size, other_size in SIZES:
        one, other = sized(state, here, size), sized(state, there, other_size)
        if apart(one, other) and _exchanged(area, state, one, other):
            return True
    between = (there.anchor - here.anchor) * here.step - 1
    if here.route != there.route or here.step == there.step or between < 2:
        return False
    one = String(here.route, here.anchor, here.step, between)
    gain = joints(area, state, one, one) - joints(area, state, one, turned(one))
    if gain <= state.counters.noise or is_pinned(state, one):
        return False
    exchange(area, state, one, turned(one))
    return True


@inlined
def _exchanged(area: Area, state: FrogState, one: String, other: String) -> bool:
    if not exchange_pays(area, state, one, other) or is_pinned(state, one) or is_pinned(state, other):
        return False
    exchange(area, state, one, other)
    return True


@inlined
def _try_depots(area: Area, state: FrogState, stop: int) -> bool:
    """Give an idle vehicle the stop, or the route from there on; or have the route start at the stop."""
    route, position = state.stops[stop].route, state.stops[stop].position
    for rank in range(area.near_depots.shape[1]):
        depot = area.near_depots[stop, rank]
        idle = has_vehicle(area, state, depot)
        if (idle or depot == state.routes[route].depot) and _restarted(area, state, route, position, depot):
            return True
        if idle:
            for step, size in ((1, 1), (1, TAIL), (-1, TAIL)):
                one = sized(state, String(route, position - step, step, 0), size)
                if _exchanged(area, state, one, String(depot, 0, 1, 0)):
                    return True
    return False


@inlined
def _restarted(area: Area, state: FrogState, index: int, position: int, depot: int) -> bool:
    """Close the route's stops into a ring, and enter that from the depot at this position, if it pays."""
    route, vehicle = state.routes[index], area.fleet[depot]
    head, tail = visit(state, index, 1), visit(state, index, route.stops)
    first = visit(state, index, position).place
    last = visit(state, index, position - 1).place if position > 1 else tail.place
    ring = tail.length - head.length + area.legs[tail.place, head.place]
    length = ring - area.legs[first, last] + area.legs[first, vehicle.start] + area.legs[last, vehicle.end]
    gain = route.length + CREDIT * route.penalty - length - state.counters.noise
    if gain <= 0 or gain <= penalty(state.counters, vehicle, length, route.load, route.service):
        return False
    if pair(first, last) == state.counters.pinned:
        return False
    for offset in range(route.stops):
        state.buffers[0, offset] = visit(state, index, (position - 1 + offset) % route.stops + 1).place
    state.used[route.depot] -= 1
    state.used[depot] += 1
    route.depot = depot
    set_route(area, state, index, state.buffers[0, : route.stops])
    return True
