"""Find the cheapest position in one route for a stop or a shipment.

Quick tests on the cost of the new legs and time, the windows and the load leave few positions, and `trial`
prices those. Apart from the load, the quick tests are not exact: they ignore breaks, setup and
limits.
"""

import math
from typing import NamedTuple

from solver.algorithms.anneal.kernels.general.loads import (
    fits_alone,
    has_room_at,
    has_room_from,
    has_room_until,
)
from solver.algorithms.anneal.kernels.general.rules import SERVICE, Rules, leg_between, leg_into
from solver.algorithms.anneal.kernels.general.summary import summary_of
from solver.algorithms.anneal.kernels.general.trial import Position, try_insertion
from solver.algorithms.anneal.kernels.general.waypoints import Summaries, Summary, Waypoint
from solver.algorithms.anneal.kernels.pricing import balance_charge, rebate, workload
from solver.algorithms.anneal.kernels.state import Route, State
from solver.kernels.jit import inlined
from solver.kernels.problem import Problem, VehicleRecord
from solver.kernels.rng import uniform


class Insertion(NamedTuple):
    price: float
    after: int  # The visit that the stop would follow, or NOWHERE.
    delivery_after: int  # The same for a shipment's delivery.
    leads_trip: bool
    own_trip: bool
    detour: float  # The distance that it adds.


class Found(NamedTuple):
    """The best insertion into one route so far."""

    insertion: Insertion
    bar: float  # What another has to beat. It leaves out a reward for balance, which would favour detours.


@inlined
def best_in_route(problem: Problem, state: State, route: Route, stop: int, best: Insertion) -> Insertion:
    """The insertion `best`, or a cheaper one into this route."""
    rules: Rules = problem.rules
    task, own = rules.tasks[stop], rules.vehicles[route.vehicle_type]
    if not rules.may_serve[task.needs, route.vehicle_type] or route.size + task.is_pickup >= own.max_stops:
        return best
    summary = summary_of(problem, state, route)
    found = Found(best, best.price + rebate(state.controls, route))
    base = own.service_cost * rules.stays[own.timing, stop, SERVICE] - task.prize
    base -= state.controls.stop_reward * (1 + task.is_pickup)
    if not route.size:
        base += problem.fleet[route.vehicle_type].fixed_cost + state.controls.route_charge
        base -= state.controls.idle_charge
    elif task.is_pickup:
        found = _with_shipment(problem, state, route, summary, stop, base, found)
    else:
        found = _with_stop(problem, state, route, summary, stop, base, found)
    if summary.trips < own.max_trips and fits_alone(rules, route.vehicle_type, stop):
        found = _on_own_trip(problem, state, route, summary, stop, base, found)
    return found.insertion if found.insertion.price < best.price else best


@inlined
def _with_stop(
    problem: Problem, state: State, route: Route, summary: Summary, stop: int, base: float, found: Found
) -> Found:
    rules: Rules = problem.rules
    summaries: Summaries = state.summaries
    vehicle, task, waypoints = problem.fleet[route.vehicle_type], rules.tasks[stop], summaries.waypoints
    service = rules.stays[rules.vehicles[vehicle.id].timing, stop, SERVICE]
    waiting = _waiting(rules, summaries, route, summary)
    for row in range(summary.first + 1, summary.last):
        before, after = waypoints[row], waypoints[row + 1]
        if before.ready > task.closes:
            break
        if after.due < task.opens + service:
            continue
        there = leg_into(problem, vehicle, stop, before.place)
        onward = leg_between(problem, vehicle, stop, after.place)
        start = max(before.ready + there.drive, task.opens)
        price = base + there.cost + onward.cost - after.leg_cost
        price += _for_time(vehicle, there.drive + service + onward.drive - after.drive - waiting)
        if (
            max(price - found.bar, start - task.closes) <= 0
            and not _is_late(rules, stop, after, start + service + onward.drive)
            and task.release <= waypoints[before.trip].latest
            and has_room_until(rules, summaries, vehicle.id, stop, row)
            and has_room_from(rules, summaries, vehicle.id, stop, row)
        ):
            found = _tried(problem, state, route, summary, stop, Position(row, row, False), found)
    return found


@inlined
def _with_shipment(
    problem: Problem, state: State, route: Route, summary: Summary, stop: int, base: float, found: Found
) -> Found:
    """From each position of the pickup, walk on with the delay and the load until one cannot be passed."""
    rules: Rules = problem.rules
    summaries: Summaries = state.summaries
    vehicle, pickup, waypoints = problem.fleet[route.vehicle_type], rules.tasks[stop], summaries.waypoints
    partner, timing = pickup.partner, rules.vehicles[vehicle.id].timing
    delivery = rules.tasks[partner]
    services = rules.stays[timing, stop, SERVICE] + rules.stays[timing, partner, SERVICE]
    waiting = _waiting(rules, summaries, route, summary)
    for first in range(summary.first + 1, summary.last):
        before, after = waypoints[first], waypoints[first + 1]
        if before.ready > pickup.closes:
            break
        if after.due < pickup.opens:
            continue
        there = leg_into(problem, vehicle, stop, before.place)
        ready = max(before.ready + there.drive, pickup.opens)
        if ready > pickup.closes:
            continue
        ready += rules.stays[timing, stop, SERVICE]
        cost, place = base + there.cost - after.leg_cost, before.place
        longer = there.drive + services - after.drive - waiting
        for row in range(first, summary.last):
            after, place = waypoints[row + 1], stop if row == first else waypoints[row].place
            if ready > delivery.closes or not has_room_at(rules, summaries, vehicle.id, stop, row):
                break
            if after.due >= delivery.opens:
                there = leg_into(problem, vehicle, partner, place)
                onward = leg_between(problem, vehicle, partner, after.place)
                start = max(ready + there.drive, delivery.opens)
                arrival = start + rules.stays[timing, partner, SERVICE] + onward.drive
                price = cost + there.cost + onward.cost - (after.leg_cost if row > first else 0.0)
                detour = there.drive + onward.drive - (after.drive if row > first else 0.0)
                excess = max(price + _for_time(vehicle, longer + detour) - found.bar, start - delivery.closes)
                if excess <= 0 and not _is_late(rules, partner, after, arrival):
                    found = _tried(problem, state, route, summary, stop, Position(first, row, False), found)
            if after.place >= problem.features.stops:
                break
            arrival = ready + after.drive
            if row == first:
                onward = leg_between(problem, vehicle, stop, after.place)
                cost, longer, arrival = cost + onward.cost, longer + onward.drive, ready + onward.drive
            if cost + _for_time(vehicle, longer) >= found.bar or _is_late(rules, place, after, arrival):
                break
            ready = max(arrival, rules.tasks[after.place].opens) + rules.stays[timing, after.place, SERVICE]
    return found


@inlined
def _on_own_trip(
    problem: Problem, state: State, route: Route, summary: Summary, stop: int, base: float, found: Found
) -> Found:
    """Try a new trip before each of the route's trips, and after the last."""
    vehicle = problem.fleet[route.vehicle_type]
    task = problem.rules.tasks[stop]
    waypoints = state.summaries.waypoints
    last = task.partner if task.is_pickup else stop
    out, between = leg_into(problem, vehicle, stop, vehicle.start), leg_between(problem, vehicle, stop, last)
    longer = out.drive + between.drive - _waiting(problem.rules, state.summaries, route, summary)
    longer += problem.rules.stays[problem.rules.vehicles[vehicle.id].timing, stop, SERVICE]
    row = summary.last
    while row > summary.first:
        before, after = waypoints[row - 1], waypoints[row]
        if before.ready <= task.closes and after.due >= max(task.opens, task.release):
            back = leg_into(problem, vehicle, vehicle.start, before.place)
            onward = leg_between(problem, vehicle, last, after.place)
            price = base + back.cost + out.cost + between.cost + onward.cost - after.leg_cost
            if price + _for_time(vehicle, longer + back.drive + onward.drive - after.drive) < found.bar:
                found = _tried(problem, state, route, summary, stop, Position(row - 1, row - 1, True), found)
        row = before.trip if row - 1 > summary.first else summary.first
    return found


@inlined
def _waiting(rules: Rules, summaries: Summaries, route: Route, summary: Summary) -> float:
    """The time that new work can fill without making the route longer. An idle vehicle owes its breaks."""
    busy = summaries.waypoints[summary.last].busy + rules.vehicles[route.vehicle_type].break_time
    return route.duration - busy


@inlined
def _for_time(vehicle: VehicleRecord, longer: float) -> float:
    return vehicle.duration_cost * max(longer, 0.0)


@inlined
def _is_late(rules: Rules, origin: int, waypoint: Waypoint, arrival: float) -> bool:
    """From the same address, the waypoint may have time to spare, since it needs no setup."""
    return arrival > waypoint.latest and rules.tasks[origin].address != rules.tasks[waypoint.place].address


@inlined
def _tried(
    problem: Problem,
    state: State,
    route: Route,
    summary: Summary,
    stop: int,
    position: Position,
    found: Found,
) -> Found:
    controls, waypoints = state.controls, state.summaries.waypoints
    if uniform(state.rng) < controls.blink:
        return found
    paid = route.cost if route.size else -controls.route_charge
    paid += controls.stop_reward * (1 + problem.rules.tasks[stop].is_pickup)
    vehicle, limit = problem.fleet[route.vehicle_type], found.bar + paid + controls.idle_charge
    outcome = try_insertion(problem, state.summaries, vehicle, summary, stop, position, limit)
    if outcome.cost == math.inf:
        return found
    price = judged = outcome.cost - paid
    if controls.band_price:
        load = route.load + problem.places[stop].demand
        size = route.size + 1 + problem.rules.tasks[stop].is_pickup
        share = workload(problem, outcome.distance, outcome.duration, load, size)
        price += balance_charge(controls, share) - route.balance_charge
        judged = judged if controls.band_min > 0 and route.size else price
    if judged >= found.bar:
        return found
    before = waypoints[position.after]
    together = position.delivery_after == position.after
    insertion = Insertion(
        price,
        before.visit,
        state.visits[stop].id if together else waypoints[position.delivery_after].visit,
        position.own_trip or before.trip == position.after,
        position.own_trip,
        outcome.distance - route.distance,
    )
    return Found(insertion, judged)
