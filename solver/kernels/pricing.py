"""What a route costs, and what the search charges on top for the limits that it may bend."""

from solver.kernels.jit import inlined
from solver.kernels.problem import Problem
from solver.kernels.state import Controls, Route, State
from solver.kernels.timing import duration_of


@inlined
def overload_charge(controls: Controls, room: float) -> float:
    return -room * controls.overload_price if room < 0 else 0.0


@inlined
def length_charge(controls: Controls, distance: float) -> float:
    return (distance - controls.cap) * controls.cap_price if distance > controls.cap else 0.0


@inlined
def reprice(problem: Problem, state: State, route: Route) -> bool:
    """Price a changed route, and say whether it keeps to its vehicle's duration and distance."""
    kind, controls = problem.kinds[route.kind], state.controls
    state.tally.change -= route.price
    if route.size == 0:
        route.cost = route.price = route.duration = route.distance = 0.0
        return True
    if problem.traits.durations:
        route.duration = duration_of(problem, state, route)
    route.cost = kind.fixed_cost + kind.distance_cost * route.distance + kind.duration_cost * route.duration
    route.price = route.cost + overload_charge(controls, route.room) + length_charge(controls, route.distance)
    state.tally.change += route.price
    return route.duration <= kind.max_duration and route.distance <= kind.max_distance
