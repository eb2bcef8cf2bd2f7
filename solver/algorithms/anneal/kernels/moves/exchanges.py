"""Moves that change few legs, but move more stops than a removed string holds.

They are the tail swap between two routes (2-opt*), the reversal within a route (2-opt), and splitting a route
in two. Each first estimates its change in price from the legs alone, and edits the plan only if that is
within the acceptance threshold, `limit`.
"""

from solver.algorithms.anneal.kernels.evaluation import reversal_looks_good, tails_look_good, update_route
from solver.algorithms.anneal.kernels.links import insert, open_route, remove
from solver.algorithms.anneal.kernels.moves.handover import hand_over
from solver.algorithms.anneal.kernels.pricing import overload_charge
from solver.algorithms.anneal.kernels.state import UNSERVED, State, Visit
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import Problem, distance
from solver.kernels.rng import uniform

REACH = 20  # How many of a stop's neighbours it may be joined to.
SPLIT_RATE = 0.05  # The share of tries that split a route, while workloads are priced.
HANDOVER_RATE = 0.1  # The share of tries that give a route to another vehicle type, in a mixed fleet.
LONGEST_MOVE = 200  # The most stops that a move shifts, which keeps a step fast on very long routes.


@kernel
def exchange(problem: Problem, state: State, stop: int, limit: float) -> bool:
    """Try to put the stop next to one of its neighbours. False if no feasible move was made."""
    if state.visits[stop].route == UNSERVED:
        return False
    if state.controls.band_price and uniform(state.rng) < SPLIT_RATE:
        return _split(problem, state, state.visits[stop], limit)
    if problem.features.mixed and uniform(state.rng) < HANDOVER_RATE:
        return hand_over(problem, state, state.routes[state.visits[stop].route], limit)
    for partner in problem.neighbours[stop, :REACH]:
        a, b = state.visits[stop], state.visits[partner]
        if a.next == b.id or b.route == UNSERVED:
            continue
        if a.route != b.route:
            if tails_look_good(problem, state, a, b, limit):
                return _swap_tails(problem, state, a, b, limit)
        elif problem.features.reversible and reversal_looks_good(problem, state, a, b, limit):
            return _reverse(problem, state, a, b)
    return False


@kernel
def _swap_tails(problem: Problem, state: State, a: Visit, b: Visit, limit: float) -> bool:
    """Give `a`'s route the stops from `b` on, and `b`'s route those after `a`. Each keeps its depot."""
    ours, theirs = state.routes[a.route], state.routes[b.route]
    before_b = state.visits[b.previous]
    gained = -_list_tail(problem, state, a.next)
    given = state.counters.pending
    gained += _list_tail(problem, state, b.id)
    # Most swaps overload a vehicle, which shows before anything is moved.
    charge = overload_charge(state.controls, ours.room - gained)
    charge += overload_charge(state.controls, theirs.room + gained)
    saving = a.leg + before_b.leg + ours.price - ours.cost + theirs.price - theirs.cost
    saving += 2 * state.controls.idle_charge
    if state.counters.pending > LONGEST_MOVE or charge > limit + saving:
        return False
    for position in range(state.counters.pending):
        stop = state.pending[position]
        remove(problem, state, stop)
    for position in range(state.counters.pending):
        route = theirs if position < given else ours
        insert(problem, state, state.pending[position], state.visits[route.start + 1].previous)
    return update_route(problem, state, ours, a.id, ours.start + 1) and update_route(
        problem, state, theirs, before_b.id, theirs.start + 1
    )


@kernel
def _split(problem: Problem, state: State, a: Visit, limit: float) -> bool:
    """Give the stops after `a` to an idle vehicle of the same type."""
    ours, controls = state.routes[a.route], state.controls
    vehicle = problem.fleet[ours.vehicle_type]
    if state.used[ours.vehicle_type] == vehicle.count or state.counters.used >= controls.route_limit:
        return False
    home = distance(problem, a.place, vehicle.end)
    out = distance(problem, vehicle.start, state.visits[a.next].place)
    if (
        vehicle.distance_cost * (home + out - a.leg)
        > limit + ours.price - ours.cost + 2 * controls.idle_charge
    ):
        return False
    _list_tail(problem, state, a.next)
    if not 0 < state.counters.pending <= LONGEST_MOVE:
        return False
    new = open_route(problem, state, ours.vehicle_type)
    for position in range(state.counters.pending):
        remove(problem, state, state.pending[position])
        insert(problem, state, state.pending[position], state.visits[new.start + 1].previous)
    return update_route(problem, state, ours, a.id, ours.start + 1) and update_route(
        problem, state, new, new.start, new.start + 1
    )


@inlined
def _list_tail(problem: Problem, state: State, first: int) -> float:
    """Add the stops from `first` to its route's end to `state.pending`, and return their load."""
    load, visit = 0.0, state.visits[first]
    while visit.id < problem.features.stops and state.counters.pending <= LONGEST_MOVE:
        state.pending[state.counters.pending] = visit.id
        state.counters.pending += 1
        load += problem.places[visit.place].demand
        visit = state.visits[visit.next]
    return load


@kernel
def _reverse(problem: Problem, state: State, a: Visit, b: Visit) -> bool:
    """Reverse the stops after `a` up to `b`. False unless `b` follows `a` within LONGEST_MOVE stops."""
    visit = a
    for _ in range(LONGEST_MOVE):
        visit = state.visits[visit.next]
        if visit.id == b.id or visit.id >= problem.features.stops:
            break
    if visit.id != b.id:
        return False
    last = b.next
    while a.next != b.id:
        stop = a.next
        remove(problem, state, stop)
        insert(problem, state, stop, b.id)
    return update_route(problem, state, state.routes[a.route], a.id, last)
