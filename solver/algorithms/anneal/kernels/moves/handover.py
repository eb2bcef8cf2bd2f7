"""Hand a whole route to a vehicle of another type, which may have another depot, shift or speed."""

from solver.algorithms.anneal.kernels.evaluation import handover_estimate, reprice, update_route
from solver.algorithms.anneal.kernels.links import insert, make_blank, remove
from solver.algorithms.anneal.kernels.state import Route, State
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import Problem
from solver.kernels.rng import random_below


@kernel
def hand_over(problem: Problem, state: State, route: Route, limit: float) -> bool:
    """Give the route to a random vehicle type. False if no feasible move was made.

    If that type has no idle vehicle, the route exchanges vehicles with one of that type's routes.
    """
    vehicle_type = random_below(state.rng, len(problem.fleet))
    if vehicle_type == route.vehicle_type:
        return False
    change = handover_estimate(problem, state, route, vehicle_type)
    if state.used[vehicle_type] < problem.fleet[vehicle_type].count:
        return change <= limit and _change_vehicle_type(problem, state, route, vehicle_type)
    other, ours = _some_route_of(state, vehicle_type), route.vehicle_type
    if not other.size or change + handover_estimate(problem, state, other, ours) > limit:
        return False
    return _change_vehicle_type(problem, state, route, vehicle_type) and _change_vehicle_type(
        problem, state, other, ours
    )


@inlined
def _some_route_of(state: State, vehicle_type: int) -> Route:
    """A random route of this vehicle type, or the empty route 0 if there is none."""
    first = random_below(state.rng, state.counters.slots)
    for offset in range(state.counters.slots):
        route = state.routes[(first + offset) % state.counters.slots]
        if route.size and route.vehicle_type == vehicle_type:
            return route
    return state.routes[0]


@kernel
def _change_vehicle_type(problem: Problem, state: State, route: Route, vehicle_type: int) -> bool:
    """Rebuild the route with the same stops for another type. False if it then breaks a limit."""
    stops = route.size
    for position in range(stops):
        state.pending[position] = state.visits[route.start].next
        remove(problem, state, state.pending[position])
    reprice(problem, state, route)
    make_blank(problem, state, route, vehicle_type)
    for position in range(stops):
        insert(problem, state, state.pending[position], state.visits[route.start + 1].previous)
    return update_route(problem, state, route, route.start, route.start + 1)
