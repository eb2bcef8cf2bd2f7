"""Bring a changed route's times and price up to date, and check it against its vehicle's limits."""

from solver.algorithms.anneal.kernels.closed_legs import too_long
from solver.algorithms.anneal.kernels.plain.timing import duration_of, retime
from solver.algorithms.anneal.kernels.pricing import add_charges
from solver.algorithms.anneal.kernels.state import Route, State
from solver.kernels.jit import inlined
from solver.kernels.problem import Problem, VehicleRecord

NO_STOP = -1


@inlined
def update_route(problem: Problem, state: State, route: Route, first: int, last: int) -> bool:
    """Retime and reprice a route that changed between two visits. False if it breaks a hard limit."""
    if problem.features.windows and not retime(problem, state, route, first, last):
        return False
    return reprice(problem, state, route) and holds(
        problem, problem.fleet[route.vehicle_type], route, NO_STOP
    )


@inlined
def reprice(problem: Problem, state: State, route: Route) -> bool:
    """Price a changed route, and return whether it keeps its vehicle's limits on duration and distance."""
    vehicle = problem.fleet[route.vehicle_type]
    state.counters.change -= route.price
    if route.size == 0:
        route.cost = route.balance_charge = route.price = route.duration = route.distance = 0.0
        return True
    if problem.features.durations:
        route.duration = duration_of(problem, state, route)
    route.cost = (
        vehicle.fixed_cost + vehicle.distance_cost * route.distance + vehicle.duration_cost * route.duration
    )
    route.cost += vehicle.driving_cost * route.busy
    add_charges(problem, state, route)
    return route.duration <= vehicle.max_duration and not too_long(problem, vehicle, route.distance)


@inlined
def holds(problem: Problem, vehicle: VehicleRecord, route: Route, stop: int) -> bool:
    """Whether the route's extra load dimensions fit, with `stop` added unless that is NO_STOP.

    Only the first dimension may be overloaded at a price. The extra ones are hard limits.
    """
    for dimension in range(problem.features.extra_dimensions):
        more = 0.0 if stop == NO_STOP else problem.extra_loads[stop, dimension]
        if route.extra_loads[dimension] + more > vehicle.extra_capacity[dimension]:
            return False
    return True
