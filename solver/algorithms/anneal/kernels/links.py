"""The edits from which every move is made: remove a stop, insert a stop, and open a route.

Each edit keeps the route's distance, load and size up to date. Times and prices cost more to compute, so a
move calls `evaluation.update_route` once after its edits to a route.
"""

import numpy as np

from solver.algorithms.anneal.kernels.journal import count_route, edit_route, edit_visit
from solver.algorithms.anneal.kernels.state import UNSERVED, Route, State, Visit
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import Problem, distance, travel_time


@inlined
def remove(problem: Problem, state: State, stop: int) -> None:
    visit, place = edit_visit(state, stop), problem.places[stop]
    route = edit_route(state, visit.route)
    route.distance -= visit.leg
    route.busy -= visit.drive + place.service
    route.room += place.demand
    route.load -= place.demand
    for dimension in range(problem.features.extra_dimensions):
        route.extra_loads[dimension] -= problem.extra_loads[stop, dimension]
    route.size -= 1
    if route.size == 0:
        count_route(state, route, -1)
    _link(problem, route, edit_visit(state, visit.previous), edit_visit(state, visit.next))
    visit.route = UNSERVED


@inlined
def insert(problem: Problem, state: State, stop: int, after: int) -> None:
    visit, place = edit_visit(state, stop), problem.places[stop]
    before = edit_visit(state, after)
    route = edit_route(state, before.route)
    if route.size == 0:
        count_route(state, route, 1)
    route.size += 1
    route.room -= place.demand
    route.load += place.demand
    for dimension in range(problem.features.extra_dimensions):
        route.extra_loads[dimension] += problem.extra_loads[stop, dimension]
    route.busy += place.service
    visit.route = route.id
    visit.leg = visit.drive = 0.0
    _link(problem, route, visit, edit_visit(state, before.next))
    _link(problem, route, before, visit)


@kernel
def open_route(problem: Problem, state: State, vehicle_type: int) -> Route:
    """Take a route from the free ones, and make it an empty route of this vehicle type."""
    state.counters.free -= 1
    state.counters.opened += 1
    route = edit_route(state, state.free[state.counters.free])
    state.counters.slots = max(state.counters.slots, route.id + 1)
    edit_visit(state, route.start)
    edit_visit(state, route.start + 1)
    make_blank(problem, state, route, vehicle_type)
    return route


@kernel
def make_blank(problem: Problem, state: State, route: Route, vehicle_type: int) -> None:
    """Reset the route to an empty one of this vehicle type."""
    route.vehicle_type = vehicle_type
    route.size, route.stale = 0, True
    route.room = problem.fleet[vehicle_type].capacity
    route.load = route.distance = route.busy = route.duration = 0.0
    for dimension in range(problem.features.extra_dimensions):
        route.extra_loads[dimension] = 0.0
    route.cost = route.stop_cost = route.balance_charge = route.price = 0.0
    start, end = state.visits[route.start], state.visits[route.start + 1]
    start.place, end.place = problem.fleet[vehicle_type].start, problem.fleet[vehicle_type].end
    start.next, end.previous = end.id, start.id
    for visit in (start, end):
        visit.route = route.id
        visit.leg = visit.drive = visit.busy = 0.0
        visit.ready = problem.places[start.place].opens
        visit.latest = problem.places[visit.place].closes


@inlined
def _link(problem: Problem, route: Route, origin: Visit, destination: Visit) -> None:
    origin.next, destination.previous = destination.id, origin.id
    leg = distance(problem, origin.place, destination.place)
    route.distance += leg - origin.leg
    origin.leg = leg
    if problem.features.limited:
        drive = travel_time(problem, problem.fleet[route.vehicle_type], origin.place, destination.place, leg)
        route.busy += drive - origin.drive
        origin.drive = drive


@inlined
def write_route(problem: Problem, state: State, route: Route, plan: np.ndarray, length: int) -> int:
    """Add a route with stops to the first `length` entries of a plan array, and return the new length."""
    visit = state.visits[route.start]
    for _ in range(route.size + 1):
        if visit.reloads and visit.id < problem.features.stops and visit.previous != route.start:
            plan[length] = problem.fleet[route.vehicle_type].end
            length += 1
        plan[length] = visit.place
        length += 1
        visit = state.visits[visit.next]
    return length


@inlined
def append_stop(problem: Problem, state: State, route: Route, plan: np.ndarray, position: int) -> None:
    """Put the stop at this position of a plan array at the end of the route. A reload adds nothing."""
    if plan[position] < problem.features.stops:
        insert(problem, state, plan[position], state.visits[route.start + 1].previous)
        state.visits[plan[position]].reloads = plan[position - 1] == problem.fleet[route.vehicle_type].end
