"""Price an insertion exactly, by trying it on a copy of the waypoints that it changes.

Mostly the changed stretch is enough, since the waypoint at which it ends knows how late it may be left. Only
two things depend on the whole route: the duration of an irregular route, and the load during its breaks.
"""

import math
from typing import NamedTuple

import numpy as np

from solver.algorithms.anneal.kernels.general.rules import Rules
from solver.algorithms.anneal.kernels.general.summary import keeps_limits, measure, route_cost, summarise
from solver.algorithms.anneal.kernels.general.timing import forwards, is_on_time
from solver.algorithms.anneal.kernels.general.waypoints import Summaries, Summary
from solver.algorithms.anneal.kernels.state import State
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import DURATION, Problem, VehicleRecord

TOLERANCE = 1e-13


class Position(NamedTuple):
    after: int  # The row of the waypoint that the stop would follow.
    delivery_after: int  # The same for a shipment's delivery. If equal, it follows its pickup directly.
    own_trip: bool  # The stop gets a new trip, before the loading or the end that follows `after`.


class Outcome(NamedTuple):
    """A route's figures."""

    cost: float  # Infinite if the route breaks a rule.
    distance: float
    duration: float


@kernel
def try_insertion(
    problem: Problem,
    summaries: Summaries,
    vehicle: VehicleRecord,
    summary: Summary,
    stop: int,
    position: Position,
    limit: float,
) -> Outcome:
    """The route with the stop in it, given that its goods fit. A cost above `limit` need not be exact."""
    rules: Rules = problem.rules
    own, waypoints, first = rules.vehicles[vehicle.id], summaries.waypoints, summaries.allotment.scratch
    start, trip = position.after, int(waypoints[position.after].trip)
    if not position.own_trip and rules.tasks[stop].release > waypoints[trip].release:
        start = trip - 1
    last = _copy_with(problem, summaries, vehicle, stop, position, start, position.delivery_after + 1)
    measure(problem, summaries, vehicle, first, last)
    if not (
        forwards(rules, summaries, own, first, last, False)
        and (own.weighs_breaks or is_on_time(summaries, own, last, position.delivery_after + 1))
    ):
        return Outcome(math.inf, 0.0, 0.0)

    new, old, end = waypoints[last], waypoints[position.delivery_after + 1], waypoints[summary.last]
    distance, duration = new.distance + (end.distance - old.distance), 0.0
    if own.durations:
        duration = new.busy + (end.busy - old.busy) + own.break_time
        if not own.irregular:
            duration = max(duration, _span(rules, summaries, summary, last, position.delivery_after + 1))
    cost = (
        route_cost(vehicle, new, duration)
        + (end.travel_cost - old.travel_cost)
        + (end.stop_cost - old.stop_cost)
    )
    driving = new.driving + (end.driving - old.driving)
    if duration > vehicle.max_duration or not keeps_limits(problem, vehicle, distance, driving):
        return Outcome(math.inf, 0.0, 0.0)
    if cost < limit and (own.weighs_breaks or (own.durations and own.irregular)):
        last = _copy_with(problem, summaries, vehicle, stop, position, summary.first, summary.last)
        return _try_whole(problem, summaries, vehicle, last)
    return Outcome(cost, distance, duration)


@inlined
def _copy_with(
    problem: Problem,
    summaries: Summaries,
    vehicle: VehicleRecord,
    stop: int,
    position: Position,
    start: int,
    end: int,
) -> int:
    """Copy the waypoints from `start` to `end` to the scratch rows, with the stop. Returns the last row."""
    waypoints, task, to = summaries.waypoints, problem.rules.tasks[stop], summaries.allotment.scratch
    waypoints[to] = waypoints[start]
    for taken in range(summaries.ready.shape[1]):
        summaries.ready[to, taken] = summaries.ready[start, taken]
    for row in range(start, end + 1):
        if row > start:
            delayed = not position.own_trip and row == waypoints[position.after].trip
            release = max(waypoints[row].release, task.release if delayed else 0.0)
            to = _append(summaries, to, waypoints[row].place, release)
        if row == position.after:
            if position.own_trip:
                to = _append(summaries, to, vehicle.start, task.release)
            to = _append(summaries, to, stop, 0.0)
        if row == position.delivery_after and task.is_pickup:
            to = _append(summaries, to, task.partner, 0.0)
    return to


@inlined
def _append(summaries: Summaries, last: int, place: int, release: float) -> int:
    waypoint = summaries.waypoints[last + 1]
    waypoint.place, waypoint.release = place, release
    return last + 1


@inlined
def _span(rules: Rules, summaries: Summaries, summary: Summary, last: int, rejoins: int) -> float:
    """The time from the latest departure to the earliest return, which an insertion can only move apart."""
    waypoints = summaries.waypoints
    new, old, end = waypoints[last], waypoints[rejoins], waypoints[summary.last]
    leaves = min(waypoints[summary.first].due, old.due - new.busy)
    for row in range(summaries.allotment.scratch + 1, last + 1):
        here, task = waypoints[row], rules.tasks[waypoints[row].place]
        leaves = min(leaves, task.closes + here.stay * (1 - task.finishes) - here.busy)
    return max(end.ready, new.ready + end.busy - old.busy) - leaves


@kernel
def _try_whole(problem: Problem, summaries: Summaries, vehicle: VehicleRecord, last: int) -> Outcome:
    """The route whose places are in the scratch rows, up to `last`."""
    summary, end = summaries.routes[len(summaries.routes) - 1], summaries.waypoints[last]
    summary.first, summary.last = summaries.allotment.scratch, last
    if not summarise(problem, summaries, vehicle, summary):
        return Outcome(math.inf, 0.0, 0.0)
    return Outcome(route_cost(vehicle, end, summary.duration), end.distance, summary.duration)


@kernel
def is_straighter(
    problem: Problem, state: State, route: np.ndarray, trial: np.ndarray, shorter: bool
) -> bool:
    """Whether another order of a route's places keeps the rules, and is shorter or quicker and no worse."""
    new = _try_order(problem, state.summaries, trial, len(route))
    if new.cost == math.inf:
        return False
    old = _try_order(problem, state.summaries, route, len(route))
    noise, timed = TOLERANCE * (abs(old.cost) + state.counters.prizes), problem.features.workload == DURATION
    if new.cost > old.cost + noise or new.distance > old.distance * (1 + TOLERANCE):
        return False
    if timed and new.duration > old.duration * (1 + TOLERANCE):
        return False
    gain = 1000 * TOLERANCE
    return new.distance < old.distance * (1 - gain) or new.duration < old.duration * (1 - gain)


@inlined
def _try_order(problem: Problem, summaries: Summaries, places: np.ndarray, length: int) -> Outcome:
    vehicle, last = problem.fleet[(places[0] - problem.features.stops) // 2], summaries.allotment.scratch
    summaries.waypoints[last].place = vehicle.start
    for at in range(length):
        reloads = places[at] == vehicle.end and at < length - 1
        last = _append(summaries, last, vehicle.start if reloads else places[at], 0.0)
    return _try_whole(problem, summaries, vehicle, last)
