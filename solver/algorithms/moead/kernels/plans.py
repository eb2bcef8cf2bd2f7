"""A plan as circular linked lists of visits, and the two edits that operators use: `lift` and `put`.

A stop's visit has the stop's number. Each route is a ring of its stops and one depot visit. A leg is
identified by the visit that it leaves. Stops that are tied together, as a cluster or as fixed pairs, form a
block, which always moves as a whole.
"""

from typing import NamedTuple

import numpy as np

from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import Problem, distance
from solver.kernels.records import Index, RecordArray

POOL = 0  # Not a real route: it holds the unserved stops.
NOWHERE = -1


class Visit:
    next: Index
    previous: Index
    route: Index
    tied: bool  # It is in one block with the next visit.


class Route:
    load: float
    length: float
    vehicle_type: Index
    size: Index
    changed: bool  # Since its length was measured.


class Objectives:
    distance: float
    variance: float
    unserved: float  # The load in the pool. Zero only when every stop is served.
    slots: int  # How many rows of `LinkedPlan.routes` are in use, counting the pool and empty routes.


class LinkedPlan(NamedTuple):
    stops: int
    visits: RecordArray[Visit]
    routes: RecordArray[Route]
    score: RecordArray[Objectives]  # One row: a kernel cannot return a tuple that holds a bare record.


@inlined
def signed(index: int) -> int:
    """One type for every visit's number, so that each kernel is compiled once."""
    return int(np.int64(index))


@inlined
def depot_visit(plan: LinkedPlan, route: int) -> int:
    return plan.stops + route


@inlined
def beside(plan: LinkedPlan, visit: int, forwards: bool) -> int:
    return signed(plan.visits[visit].next if forwards else plan.visits[visit].previous)


@inlined
def leg_at(plan: LinkedPlan, visit: int, forwards: bool) -> int:
    """The leg that leaves the visit if `forwards`, and otherwise the leg that enters it."""
    return visit if forwards else beside(plan, visit, False)


@inlined
def block_end(plan: LinkedPlan, stop: int, forwards: bool) -> int:
    while plan.visits[leg_at(plan, stop, forwards)].tied:
        stop = beside(plan, stop, forwards)
    return stop


@inlined
def block(plan: LinkedPlan, stop: int) -> tuple[int, int]:
    return block_end(plan, stop, False), block_end(plan, stop, True)


@inlined
def load_of(problem: Problem, plan: LinkedPlan, first: int, last: int) -> float:
    load = problem.places[first].demand
    while first != last:
        first = beside(plan, first, True)
        load += problem.places[first].demand
    return load


@inlined
def room(problem: Problem, route: Route) -> float:
    return problem.fleet[route.vehicle_type].capacity - route.load


@inlined
def place_of(problem: Problem, plan: LinkedPlan, visit: int, arriving: bool) -> int:
    if visit < plan.stops:
        return visit
    return signed(problem.fleet[plan.routes[visit - plan.stops].vehicle_type].start) + arriving


@inlined
def between(problem: Problem, plan: LinkedPlan, origin: int, destination: int) -> float:
    return distance(
        problem, place_of(problem, plan, origin, False), place_of(problem, plan, destination, True)
    )


@inlined
def link(plan: LinkedPlan, origin: int, destination: int) -> None:
    plan.visits[origin].next = destination
    plan.visits[destination].previous = origin


@kernel
def lift(problem: Problem, plan: LinkedPlan, first: int, last: int) -> None:
    """Take a run of whole blocks out of its route. It stays linked within itself, for `put`."""
    route = plan.routes[plan.visits[first].route]
    link(plan, beside(plan, first, False), beside(plan, last, True))
    route.changed = True
    while True:
        route.load -= problem.places[first].demand
        route.size -= 1
        if first == last:
            return
        first = beside(plan, first, True)


@kernel
def put(problem: Problem, plan: LinkedPlan, first: int, last: int, leg: int, turned: bool) -> None:
    """Insert a lifted run of stops into a leg, reversed if `turned`."""
    number = plan.visits[leg].route
    route = plan.routes[number]
    route.changed = True
    stop, tied_behind = first, False
    while True:
        visit, following = plan.visits[stop], beside(plan, stop, True)
        link(plan, stop, beside(plan, leg, True))
        link(plan, leg, stop)
        if turned:
            visit.tied, tied_behind = tied_behind, visit.tied
        else:
            leg = stop
        visit.route = number
        route.load += problem.places[stop].demand
        route.size += 1
        if stop == last:
            return
        stop = following


@inlined
def move(problem: Problem, plan: LinkedPlan, first: int, last: int, leg: int, turned: bool) -> None:
    lift(problem, plan, first, last)
    put(problem, plan, first, last, leg, turned)


@inlined
def eject(problem: Problem, plan: LinkedPlan, first: int, last: int) -> None:
    """Move a run of stops to the pool."""
    move(problem, plan, first, last, depot_visit(plan, POOL), False)


@kernel
def has_vehicle(problem: Problem, plan: LinkedPlan, vehicle_type: int) -> bool:
    idle = problem.fleet[vehicle_type].count
    if idle > plan.score[0].slots:
        return True
    for number in range(1, plan.score[0].slots):
        idle -= plan.routes[number].size > 0 and plan.routes[number].vehicle_type == vehicle_type
    return idle > 0


@kernel
def open_route(plan: LinkedPlan, vehicle_type: int) -> int:
    """Start an empty route, and return its only leg."""
    number = min(1, plan.score[0].slots)
    while number < plan.score[0].slots and plan.routes[number].size:
        number += 1
    plan.score[0].slots = max(plan.score[0].slots, number + 1)
    route, leg = plan.routes[number], depot_visit(plan, number)
    route.vehicle_type, route.size, route.load, route.changed = vehicle_type, 0, 0.0, True
    plan.visits[leg].route = number
    link(plan, leg, leg)
    return leg
