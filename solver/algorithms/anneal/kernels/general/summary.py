"""Evaluate a whole route: lay out its waypoints, check every rule, and work out its cost."""

import math

from solver.algorithms.anneal.kernels.closed_legs import too_long
from solver.algorithms.anneal.kernels.general.loads import weigh
from solver.algorithms.anneal.kernels.general.rules import SERVICE, SETUP, Rules, leg_between
from solver.algorithms.anneal.kernels.general.timing import (
    backwards,
    depart,
    earliest_end,
    forwards,
    shortest_duration,
)
from solver.algorithms.anneal.kernels.general.waypoints import SPARE_ROWS, Summaries, Summary, Waypoint
from solver.algorithms.anneal.kernels.pricing import add_charges
from solver.algorithms.anneal.kernels.state import Route, State
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import Problem, VehicleRecord


@kernel
def update_route(problem: Problem, state: State, route: Route, first: int, last: int) -> bool:
    """Evaluate and price a changed route. False if it breaks a rule."""
    if route.size:
        if not _summarise_route(problem, state, route):
            return False
        summary: Summary = state.summaries.routes[route.id]
        vehicle, end = problem.fleet[route.vehicle_type], state.summaries.waypoints[summary.last]
        route.distance, route.duration, route.stop_cost = end.distance, summary.duration, end.stop_cost
        route.cost = route_cost(vehicle, end, summary.duration)
    return reprice(problem, state, route)


@inlined
def reprice(problem: Problem, state: State, route: Route) -> bool:
    """Renew the charges on a route whose cost is known."""
    state.counters.change -= route.price
    if route.size:
        add_charges(problem, state, route)
    else:
        route.cost = route.stop_cost = route.balance_charge = route.price = 0.0
        route.duration = route.distance = 0.0
    return True


@inlined
def route_cost(vehicle: VehicleRecord, end: Waypoint, duration: float) -> float:
    return vehicle.fixed_cost + end.travel_cost + end.stop_cost + vehicle.duration_cost * duration


@inlined
def summary_of(problem: Problem, state: State, route: Route) -> Summary:
    """The route's summary, worked out again if the route has changed or has lost its block."""
    summary: Summary = state.summaries.routes[route.id]
    if route.stale or not summary.room:
        _summarise_route(problem, state, route)
    return summary


@kernel
def _summarise_route(problem: Problem, state: State, route: Route) -> bool:
    summaries: Summaries = state.summaries
    summary, vehicle = summaries.routes[route.id], problem.fleet[route.vehicle_type]
    trips, most = 0, problem.rules.vehicles[vehicle.id].max_trips
    _reserve(summaries, summary, 2 + route.size + min(route.size, most))
    row, visit = summary.first, state.visits[route.start]
    _put(summaries, row, vehicle.start, visit.id)
    route.stale = False
    for position in range(route.size):
        following = state.visits[visit.next]
        if position == 0 or following.reloads:
            row, trips = row + 1, trips + 1
            if trips > most:
                return False
            _put(summaries, row, vehicle.start, visit.id)
        row, visit = row + 1, following
        _put(summaries, row, visit.id, visit.id)
        summaries.row_of[visit.id] = row
    summary.last = row + 1
    _put(summaries, summary.last, vehicle.end, route.start + 1)
    return summarise(problem, summaries, vehicle, summary)


@inlined
def _put(summaries: Summaries, row: int, place: int, visit: int) -> None:
    waypoint = summaries.waypoints[row]
    waypoint.place, waypoint.visit = place, visit


@inlined
def _reserve(summaries: Summaries, summary: Summary, rows: int) -> None:
    """Give a route that has outgrown its block a new one. When rows run out, every route loses its block."""
    if rows > summary.room:
        allotment, room = summaries.allotment, rows + rows // 2 + SPARE_ROWS
        if allotment.taken + room > allotment.scratch:
            allotment.taken = 0
            for index in range(len(summaries.routes)):
                summaries.routes[index].room = 0
        summary.first, summary.room = allotment.taken, room
        allotment.taken += room


@kernel
def summarise(problem: Problem, summaries: Summaries, vehicle: VehicleRecord, summary: Summary) -> bool:
    """Fill in the waypoints of which only the places are known. False if the route breaks a rule."""
    rules: Rules = problem.rules
    own, first, last = rules.vehicles[vehicle.id], summary.first, summary.last
    departure, end = summaries.waypoints[first], summaries.waypoints[last]
    departure.distance = departure.driving = departure.busy = departure.travel_cost = 0.0
    departure.stop_cost = departure.stay = departure.drive = departure.release = 0.0
    if not _find_trips(problem, summaries, vehicle, summary):
        return False
    measure(problem, summaries, vehicle, first, last)
    if last == first + 1:  # An idle vehicle does not drive from its start to its end.
        end.drive = end.leg_cost = end.busy = 0.0
    elif not (
        keeps_limits(problem, vehicle, end.distance, end.driving)
        and weigh(rules, summaries, vehicle.id, first, last)
    ):
        return False
    summary.duration = 0.0
    if own.durations and own.irregular:
        summary.duration = shortest_duration(rules, summaries, own, first, last)
    depart(summaries, own, first, rules.tasks[vehicle.start].opens)
    backwards(rules, summaries, own, first, last, math.inf)
    if not forwards(rules, summaries, own, first, last, True):
        return False
    if own.durations and not own.irregular:
        summary.duration = max(end.busy, end.ready - departure.due)
    return earliest_end(summaries, own, last) < math.inf and summary.duration <= vehicle.max_duration


@inlined
def keeps_limits(problem: Problem, vehicle: VehicleRecord, distance: float, driving: float) -> bool:
    return driving <= problem.rules.vehicles[vehicle.id].max_driving and not too_long(
        problem, vehicle, distance
    )


@inlined
def _find_trips(problem: Problem, summaries: Summaries, vehicle: VehicleRecord, summary: Summary) -> bool:
    """Note each waypoint's trip. False if the vehicle may not serve these stops in these trips."""
    rules: Rules = problem.rules
    waypoints, allotment, own = summaries.waypoints, summaries.allotment, rules.vehicles[vehicle.id]
    trip, shipments, summary.trips = summary.first, 0, -1
    for row in range(summary.first + 1, summary.last + 1):
        here = waypoints[row]
        here.release = 0.0
        if here.place >= problem.features.stops:
            if shipments or (row == trip + 1 and trip > summary.first):
                return False
            trip, summary.trips, allotment.stamp = row, summary.trips + 1, allotment.stamp + 1
        else:
            task = rules.tasks[here.place]
            if not rules.may_serve[task.needs, vehicle.id]:
                return False
            waypoints[trip].release = max(waypoints[trip].release, task.release)
            if task.is_pickup:
                summaries.picked_up[here.place], shipments = allotment.stamp, shipments + 1
            elif task.is_delivery:
                if summaries.picked_up[task.partner] != allotment.stamp:
                    return False
                shipments -= 1
        here.trip, here.shipments = trip, shipments
    return summary.last - summary.first - 1 - summary.trips <= own.max_stops


@inlined
def measure(problem: Problem, summaries: Summaries, vehicle: VehicleRecord, first: int, last: int) -> None:
    """Work out the legs, stays and running totals of the waypoints after `first`."""
    rules: Rules = problem.rules
    own, previous = rules.vehicles[vehicle.id], summaries.waypoints[first]
    for row in range(first + 1, last + 1):
        here = summaries.waypoints[row]
        task, leg = rules.tasks[here.place], leg_between(problem, vehicle, previous.place, here.place)
        stay = rules.stays[own.timing, here.place, SERVICE]
        if task.address != rules.tasks[previous.place].address:
            stay += rules.stays[own.timing, here.place, SETUP]
        here.drive, here.leg_cost, here.stay = leg.drive, leg.cost, stay
        here.distance, here.driving = previous.distance + leg.length, previous.driving + leg.drive
        here.busy, here.travel_cost = previous.busy + leg.drive + stay, previous.travel_cost + leg.cost
        here.stop_cost = previous.stop_cost - task.prize
        if here.place < problem.features.stops:
            here.stop_cost += own.service_cost * stay
        previous = here
