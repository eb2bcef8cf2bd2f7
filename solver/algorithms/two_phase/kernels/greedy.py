"""Phase 1: fill one vehicle at a time, always with the stop that a criterion ranks first."""

import math

import numpy as np

from solver.algorithms.two_phase.kernels.routes import Routes, Visit, drive, has_room, in_time, link, retime
from solver.kernels.jit import entry, inlined, kernel
from solver.kernels.problem import Problem, distance
from solver.kernels.records import Index, RecordArray

DISTANCE, READY, DUE, VISITED, WINDOW, FUN1 = range(6)
NONE = -1


class Greedy:
    criterion: int
    x: float
    y: float
    z: float
    route: int  # The route being filled.
    unvisited: int  # How many of the first rows of `unrouted` are in no route yet.


class Unrouted:
    stop: Index
    due: float  # When its window closes, whatever the window rule. Always finite.


@entry
def extend(
    problem: Problem, state: Routes, greedy: Greedy, unrouted: RecordArray[Unrouted], steps: int
) -> bool:
    """Add up to `steps` stops, and return whether the phase is over."""
    for _ in range(steps):
        if not greedy.unvisited:
            break
        route = state.routes[greedy.route]
        chosen = next_stop(problem, state, greedy, unrouted)
        if chosen != NONE:
            link(problem, state, route, unrouted[chosen].stop, state.visits[route.start + 1].previous)
            greedy.unvisited -= 1
            unrouted[chosen] = unrouted[greedy.unvisited]
        elif not route.size:
            greedy.unvisited = 0  # The rest do not even fit an empty vehicle.
        if chosen == NONE or not greedy.unvisited:
            retime(problem, state, route)
            greedy.route += 1
    return not greedy.unvisited


@kernel
def next_stop(problem: Problem, state: Routes, greedy: Greedy, unrouted: RecordArray[Unrouted]) -> int:
    """The row of the best stop that fits the load and the times. A tie goes to the first in the file."""
    route = state.routes[greedy.route]
    end = state.visits[route.start + 1]
    last = state.visits[end.previous]
    chosen, lowest, first = NONE, math.inf, problem.places[0].node
    for row in range(greedy.unvisited):
        stop = unrouted[row].stop
        if has_room(problem, route, stop):
            value, node = _value(problem, greedy, last, unrouted[row]), problem.places[stop].node
            if (value < lowest or (value == lowest and node < first)) and in_time(problem, last, stop, end):
                chosen, lowest, first = row, value, node
    return chosen


@inlined
def _value(problem: Problem, greedy: Greedy, last: Visit, candidate: Unrouted) -> float:
    stop, due = candidate.stop, candidate.due
    ready = problem.places[stop].opens
    if greedy.criterion == READY:
        return ready
    if greedy.criterion == DUE:
        return due
    if greedy.criterion == WINDOW:
        return due - ready
    length = distance(problem, last.place, stop)
    if greedy.criterion == DISTANCE:
        return length
    arrives = last.leaves + drive(problem, last.place, stop)
    visited = max(arrives, ready)
    if greedy.criterion == VISITED:
        return visited
    return greedy.x * length + greedy.y * (visited - arrives) + greedy.z * (due - visited)


@entry
def adopt(problem: Problem, state: Routes, number: int, stops: np.ndarray, taken: np.ndarray) -> None:
    """Fill an empty route with as many of these stops as fit in this order, and mark them as taken."""
    route = state.routes[number]
    end = state.visits[route.start + 1]
    for stop in stops:
        if has_room(problem, route, stop) and in_time(problem, state.visits[end.previous], stop, end):
            link(problem, state, route, stop, end.previous)
            taken[stop] = True
    retime(problem, state, route)
