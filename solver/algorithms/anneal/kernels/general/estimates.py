"""The quick tests that an exchange must pass before it is tried. See `moves.exchanges` for the moves."""

import math

from solver.algorithms.anneal.kernels.general.rules import leg_between
from solver.algorithms.anneal.kernels.general.summary import summary_of
from solver.algorithms.anneal.kernels.pricing import relief
from solver.algorithms.anneal.kernels.state import Route, State, Visit
from solver.kernels.jit import inlined
from solver.kernels.problem import Problem


@inlined
def tails_look_good(problem: Problem, state: State, a: Visit, b: Visit, limit: float) -> bool:
    ours, theirs, waypoints = state.routes[a.route], state.routes[b.route], state.summaries.waypoints
    for route in (ours, theirs, ours):  # The second may take the first one's block.
        summary_of(problem, state, route)
    cut, other = int(state.summaries.row_of[a.id]), int(state.summaries.row_of[b.id]) - 1
    other -= b.reloads and b.previous != theirs.start
    head = waypoints[cut]
    tail = waypoints[cut + 1]
    other_head = waypoints[other]
    other_tail = waypoints[other + 1]
    if (
        head.shipments
        or other_head.shipments
        or head.ready > other_tail.latest
        or other_head.ready > tail.latest
    ):
        return False
    our_vehicle, their_vehicle = problem.fleet[ours.vehicle_type], problem.fleet[theirs.vehicle_type]
    joined = leg_between(problem, our_vehicle, head.place, other_tail.place)
    rejoined = leg_between(problem, their_vehicle, other_head.place, tail.place)
    may_serve, tasks = problem.rules.may_serve, problem.rules.tasks
    return bool(
        joined.cost + rejoined.cost - tail.leg_cost - other_tail.leg_cost
        <= limit + relief(state, ours, theirs)
        and head.ready + joined.drive <= other_tail.latest
        and other_head.ready + rejoined.drive <= tail.latest
        and may_serve[tasks[b.id].needs, our_vehicle.id]
        and may_serve[tasks[tail.place].needs, their_vehicle.id]
    )


@inlined
def reversal_looks_good(problem: Problem, state: State, a: Visit, b: Visit, limit: float) -> bool:
    route, waypoints = state.routes[a.route], state.summaries.waypoints
    summary_of(problem, state, route)
    first, last = int(state.summaries.row_of[a.id]), int(state.summaries.row_of[b.id])
    before = waypoints[first]
    opening = waypoints[first + 1]
    closing = waypoints[last]
    after = waypoints[last + 1]
    if first > last or before.trip != closing.trip or closing.ready > problem.places[opening.place].closes:
        return False
    vehicle = problem.fleet[route.vehicle_type]
    cost = (
        leg_between(problem, vehicle, a.id, b.id).cost
        + leg_between(problem, vehicle, opening.place, after.place).cost
    )
    return bool(cost - opening.leg_cost - after.leg_cost <= limit)


@inlined
def handover_estimate(problem: Problem, state: State, route: Route, number: int) -> float:
    """Another type may travel by other matrices and rates, so only trying it tells."""
    return -math.inf
