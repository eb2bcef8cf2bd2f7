"""A route's price: its cost, plus the charges with which the search steers.

There are charges for overload, for a workload outside the band (see `anneal.front.band`), and for the route
itself when the search favours fewer or more routes. `Controls` holds their rates.
"""

from solver.algorithms.anneal.kernels.closed_legs import too_long
from solver.algorithms.anneal.kernels.plain.timing import duration_of
from solver.algorithms.anneal.kernels.state import Controls, Route, State
from solver.kernels.jit import inlined
from solver.kernels.problem import DISTANCE, DURATION, LOAD, Problem


@inlined
def overload_charge(controls: Controls, room: float) -> float:
    return -room * controls.overload_price if room < 0 else 0.0


@inlined
def balance_charge(controls: Controls, workload: float) -> float:
    """The charge for a workload outside the band, less the charge that an idle vehicle would have."""
    outside = max(workload - controls.band_max, controls.band_min - workload, 0.0)
    if outside > 0:
        outside = outside * outside if controls.squared else outside + controls.fixed_excess
    return controls.band_price * outside - controls.idle_charge


@inlined
def rebate(controls: Controls, route: Route) -> float:
    """The most by which more work can lower a route's price, by bringing it up into the band."""
    return route.balance_charge + controls.idle_charge if controls.band_min > 0 else 0.0


@inlined
def workload(problem: Problem, distance: float, duration: float, load: float, stops: int) -> float:
    if problem.features.workload == DISTANCE:
        return distance
    if problem.features.workload == DURATION:
        return duration
    return load if problem.features.workload == LOAD else float(stops)


@inlined
def workload_of(problem: Problem, route: Route) -> float:
    return workload(problem, route.distance, route.duration, route.load, route.size)


@inlined
def reprice(problem: Problem, state: State, route: Route) -> bool:
    """Price a changed route, and return whether it keeps its vehicle's limits on duration and distance."""
    vehicle, controls = problem.fleet[route.vehicle_type], state.controls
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
    route.balance_charge = (
        balance_charge(controls, workload_of(problem, route)) if controls.band_price else 0.0
    )
    route.price = (
        route.cost + overload_charge(controls, route.room) + route.balance_charge + controls.route_charge
    )
    state.counters.change += route.price
    return route.duration <= vehicle.max_duration and not too_long(problem, vehicle, route.distance)
