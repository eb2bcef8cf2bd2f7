"""One shape for nearly every move: two strings of stops change places.

An empty string makes it a relocation, and two that run to their depots make it an exchange of tails.
"""

from typing import NamedTuple

import numpy as np

from solver.algorithms.frog_leaping.kernels.area import Area
from solver.algorithms.frog_leaping.kernels.pricing import CREDIT, penalty
from solver.algorithms.frog_leaping.kernels.routes import close_if_empty, open_route, pair, set_route, visit
from solver.algorithms.frog_leaping.kernels.state import FrogState
from solver.kernels.jit import inlined, kernel


class String(NamedTuple):
    """The `size` stops that follow position `anchor` of a route, going forwards (1) or backwards (-1)."""

    route: int
    anchor: int
    step: int
    size: int


@inlined
def place(state: FrogState, string: String, offset: int) -> int:
    """Offset 0 is the anchor, 1 the first stop, and `size + 1` the place beyond the last."""
    return visit(state, string.route, string.anchor + string.step * offset).place


@inlined
def room(state: FrogState, route: int, anchor: int, step: int) -> int:
    """The size of the string that runs all the way to the depot."""
    return state.routes[route].stops - anchor if step > 0 else anchor - 1


@inlined
def turned(string: String) -> String:
    return String(string.route, string.anchor + string.step * (string.size + 1), -string.step, string.size)


@inlined
def _before(string: String) -> int:
    """The position just before it, in the order of driving."""
    return string.anchor if string.step > 0 else string.anchor - string.size - 1


@inlined
def apart(one: String, other: String) -> bool:
    """Whether two strings can be exchanged. On one route, some stop must lie between them."""
    return (
        one.route != other.route
        or _before(one) + one.size < _before(other)
        or _before(other) + other.size < _before(one)
    )


@inlined
def joints(area: Area, state: FrogState, replaced: String, inserted: String) -> float:
    """The length of the legs that would connect `inserted` in the position of `replaced`."""
    anchor, beyond = place(state, replaced, 0), place(state, replaced, replaced.size + 1)
    if inserted.size == 0:
        return float(area.legs[anchor, beyond])
    return float(
        area.legs[place(state, inserted, 1), anchor]
        + area.legs[place(state, inserted, inserted.size), beyond]
    )


@inlined
def _totals(state: FrogState, string: String) -> tuple[float, float, float]:
    """The length, load and service within it."""
    start = _before(string)
    before, last = visit(state, string.route, start), visit(state, string.route, start + string.size)
    length = last.length - visit(state, string.route, start + 1).length if string.size else 0.0
    return length, last.load - before.load, last.service - before.service


@inlined
def _penalty_with(area: Area, state: FrogState, replaced: String, inserted: String, detour: float) -> float:
    route = state.routes[replaced.route]
    lost, gained = _totals(state, replaced), _totals(state, inserted)
    length = route.length + detour + gained[0] - lost[0]
    load, service = route.load + gained[1] - lost[1], route.service + gained[2] - lost[2]
    return penalty(state.counters, area.fleet[route.depot], length, load, service)


@inlined
def exchange_pays(area: Area, state: FrogState, one: String, other: String) -> bool:
    here = joints(area, state, one, other) - joints(area, state, one, one)
    there = joints(area, state, other, one) - joints(area, state, other, other)
    gain = -here - there - state.counters.noise
    if one.route == other.route:
        return gain > 0
    gain += CREDIT * (state.routes[one.route].penalty + state.routes[other.route].penalty)
    # The new penalties cannot be below zero, so most moves fail without them.
    return gain > 0 and gain > (
        _penalty_with(area, state, one, other, here) + _penalty_with(area, state, other, one, there)
    )


@inlined
def is_pinned(state: FrogState, string: String) -> bool:
    first = pair(place(state, string, 0), place(state, string, 1))
    last = pair(place(state, string, string.size), place(state, string, string.size + 1))
    return state.counters.pinned == first or state.counters.pinned == last


@kernel
def exchange(area: Area, state: FrogState, one: String, other: String) -> None:
    """`other` may be on an idle vehicle. A string is reversed by an exchange with itself, `turned`."""
    size = _write_exchanged(state, one, other, state.buffers[0])
    if one.route == other.route:
        set_route(area, state, one.route, state.buffers[0, :size])
        return
    other_size = _write_exchanged(state, other, one, state.buffers[1])
    target = open_route(state, other.route) if other.route < len(area.fleet) else other.route
    set_route(area, state, one.route, state.buffers[0, :size])
    set_route(area, state, target, state.buffers[1, :other_size])
    close_if_empty(state, max(one.route, target))
    close_if_empty(state, min(one.route, target))


@kernel
def _write_exchanged(state: FrogState, one: String, other: String, stops: np.ndarray) -> int:
    """Write the stops of `one`'s route as they will be, and return their number."""
    size = position = 0
    while position <= state.routes[one.route].stops:
        if position:
            stops[size] = visit(state, one.route, position).place
            size += 1
        at_one = position == _before(one)
        if at_one or (one.route == other.route and position == _before(other)):
            replaced, inserted = (one, other) if at_one else (other, one)
            for offset in range(inserted.size):
                stops[size] = place(
                    state, inserted, offset + 1 if replaced.step > 0 else inserted.size - offset
                )
                size += 1
            position += replaced.size
        position += 1
    return size
