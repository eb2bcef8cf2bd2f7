"""The quick tests that an exchange must pass before it is tried. See `moves.exchanges` for the moves."""

from solver.algorithms.anneal.kernels.pricing import overload_charge, relief
from solver.algorithms.anneal.kernels.state import Route, State, Visit
from solver.kernels.jit import inlined
from solver.kernels.problem import Problem, distance, travel_time


@inlined
def tails_look_good(problem: Problem, state: State, a: Visit, b: Visit, limit: float) -> bool:
    """Whether joining `a` to `b`, and what precedes `b` to what follows `a`, passes the quick tests."""
    after_a, before_b = state.visits[a.next], state.visits[b.previous]
    if problem.features.windows and (a.ready > b.latest or before_b.ready > after_a.latest):
        return False
    vehicle = problem.fleet[state.routes[a.route].vehicle_type]
    joined, rejoined = distance(problem, a.place, b.place), distance(problem, before_b.place, after_a.place)
    most = limit + relief(state, state.routes[a.route], state.routes[b.route])
    if vehicle.distance_cost * (joined + rejoined - a.leg - before_b.leg) > most:
        return False
    return not problem.features.windows or (
        a.ready + travel_time(problem, vehicle, a.place, b.place, joined) <= b.latest
        and before_b.ready + travel_time(problem, vehicle, before_b.place, after_a.place, rejoined)
        <= after_a.latest
    )


@inlined
def reversal_looks_good(problem: Problem, state: State, a: Visit, b: Visit, limit: float) -> bool:
    after_a, after_b = state.visits[a.next], state.visits[b.next]
    if b.next == a.id or a.ready > b.ready or b.ready > problem.places[after_a.place].closes:
        return False
    detour = distance(problem, a.place, b.place) + distance(problem, after_a.place, after_b.place)
    return problem.fleet[state.routes[a.route].vehicle_type].distance_cost * (detour - a.leg - b.leg) <= limit


@inlined
def handover_estimate(problem: Problem, state: State, route: Route, number: int) -> float:
    """The change in price if the route's length stayed the same."""
    vehicle = problem.fleet[number]
    cost = vehicle.fixed_cost + vehicle.distance_cost * route.distance + state.controls.route_charge
    return cost + overload_charge(state.controls, vehicle.capacity - route.load) - route.price
