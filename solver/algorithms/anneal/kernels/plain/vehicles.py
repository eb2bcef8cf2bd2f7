"""Which vehicle type drives a route, in a mixed fleet.

Sibling types differ only in capacity, costs and limits, so a route can change between them with the same
stops and times. A route changes to its cheapest sibling when it loses stops, and to a larger sibling when an
inserted stop needs the room. For other changes of type, see `moves.handover`.
"""

import math
from typing import NamedTuple

from solver.algorithms.anneal.kernels.journal import count_route, edit_visit
from solver.algorithms.anneal.kernels.plain.routes import NO_STOP, holds, reprice
from solver.algorithms.anneal.kernels.pricing import overload_charge
from solver.algorithms.anneal.kernels.state import Route, State
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import Problem


class VehicleChoice(NamedTuple):
    charge: float  # The rise in the route's price, before any detour.
    vehicle_type: int


@inlined
def vehicle_for(problem: Problem, state: State, route: Route, stop: int) -> VehicleChoice:
    """The cheapest way for a route to carry one more stop."""
    demand = problem.places[stop].demand
    fits = holds(problem, problem.fleet[route.vehicle_type], route, stop)
    if fits and route.room >= demand:
        return VehicleChoice(0.0, route.vehicle_type)
    charge = overload_charge(state.controls, max(route.room - demand, -demand)) if fits else math.inf
    own = VehicleChoice(charge, route.vehicle_type)
    return _cheaper_sibling(problem, state, route, stop, own) if problem.features.mixed else own


@kernel
def downsize(problem: Problem, state: State) -> None:
    """Give each route that the step has changed its cheapest vehicle."""
    for entry in range(state.counters.journaled_routes):
        route = state.routes[state.old_routes[entry].id]
        if route.size:
            vehicle_type = _cheaper_sibling(
                problem, state, route, NO_STOP, VehicleChoice(0.0, route.vehicle_type)
            ).vehicle_type
            if vehicle_type != route.vehicle_type:
                change_to_sibling(problem, state, route, vehicle_type)
                reprice(problem, state, route)


@kernel
def change_to_sibling(problem: Problem, state: State, route: Route, vehicle_type: int) -> None:
    """Change the route's type. The route must be in the journal already, and be repriced afterwards."""
    count_route(state, route, -1)
    route.room = problem.fleet[vehicle_type].capacity - route.load
    route.vehicle_type = vehicle_type
    count_route(state, route, 1)
    edit_visit(state, route.start).place = problem.fleet[vehicle_type].start
    edit_visit(state, route.start + 1).place = problem.fleet[vehicle_type].end


@kernel
def _cheaper_sibling(
    problem: Problem, state: State, route: Route, stop: int, best: VehicleChoice
) -> VehicleChoice:
    own = problem.fleet[route.vehicle_type]
    load = route.load + (0.0 if stop == NO_STOP else problem.places[stop].demand)
    now = own.fixed_cost + own.distance_cost * route.distance + overload_charge(state.controls, route.room)
    for number in range(len(problem.fleet)):
        vehicle = problem.fleet[number]
        if (
            vehicle.family != own.family
            or state.used[number] >= vehicle.count
            or number == route.vehicle_type
        ):
            continue
        charge = vehicle.fixed_cost + vehicle.distance_cost * route.distance - now
        charge += overload_charge(state.controls, vehicle.capacity - load)
        within = route.distance <= vehicle.max_distance and route.duration <= vehicle.max_duration
        if charge < best.charge and within and holds(problem, vehicle, route, stop):
            best = VehicleChoice(charge, vehicle.id)
    return best
