"""A route's price: its cost, plus the charges with which the search steers.

There are charges for overload, for a workload outside the band (see `anneal.front.band`), and for the route
itself when the search favours fewer or more routes. While it favours optional stops, each stop earns a
reward. `Controls` holds their rates.
"""

from solver.algorithms.anneal.kernels.state import Controls, Route, State
from solver.kernels.jit import inlined
from solver.kernels.problem import DISTANCE, DURATION, LOAD, Problem

POOR = 0.3  # An insertion is poor if it adds more than this share of the drive from the depot.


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
def relief(state: State, ours: Route, theirs: Route) -> float:
    """The most by which an exchange between two routes can lower their charges for balance."""
    return ours.balance_charge + theirs.balance_charge + 2 * state.controls.idle_charge


@inlined
def add_charges(problem: Problem, state: State, route: Route) -> None:
    """Set the price of a route with stops from its cost, and add it to the step's change."""
    controls = state.controls
    route.balance_charge = (
        balance_charge(controls, workload_of(problem, route)) if controls.band_price else 0.0
    )
    route.price = (
        route.cost + overload_charge(controls, route.room) + route.balance_charge + controls.route_charge
    )
    route.price -= controls.stop_reward * route.size
    state.counters.change += route.price


@inlined
def time_counts(problem: Problem) -> bool:
    return problem.features.workload == DURATION or problem.fleet[0].duration_cost > 0
