"""Choose the routes in which to look for a position, and make an insertion.

A shipment goes by the name of its pickup, and is inserted whole.
"""

from solver.algorithms.anneal.kernels.general.positions import Insertion, best_in_route
from solver.algorithms.anneal.kernels.general.summary import update_route
from solver.algorithms.anneal.kernels.journal import edit_visit
from solver.algorithms.anneal.kernels.links import insert, open_route
from solver.algorithms.anneal.kernels.pricing import POOR
from solver.algorithms.anneal.kernels.state import NOWHERE, Route, State
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import Problem
from solver.kernels.rng import random_below


@inlined
def no_insertion(problem: Problem, state: State, stop: int, limit: float) -> Insertion:
    """A placeholder that only insertions cheaper than `limit` will beat. An optional stop must also pay."""
    if problem.rules.tasks[stop].optional and state.counters.forced <= 0:
        limit = min(limit, state.counters.allowance)
    return Insertion(limit, NOWHERE, NOWHERE, False, False, 0.0)


@inlined
def best_in_new_route(problem: Problem, state: State, stop: int, best: Insertion) -> Insertion:
    """Try the stop alone on an idle vehicle of each type."""
    state.counters.candidates = 0
    if state.counters.used < state.controls.route_limit:
        for number in range(len(problem.fleet)):
            if state.used[number] < problem.fleet[number].count:
                state.candidates[state.counters.candidates] = 1 + number
                state.counters.candidates += 1
    return _among_candidates(problem, state, stop, best) if state.counters.candidates else best


@inlined
def best_nearby(problem: Problem, state: State, stop: int, best: Insertion) -> Insertion:
    """Try the routes that this step has changed, and the routes of the stop's neighbours.

    If the result is poor, `Controls.far_routes` other routes are tried too.
    """
    counters, task = state.counters, problem.rules.tasks[stop]
    counters.insertions += 1
    counters.candidates = 0
    for entry in range(counters.journaled_routes):
        _consider(problem, state, stop, state.routes[state.old_routes[entry].id])
    for end in range(1 + task.is_pickup):
        for neighbour in problem.neighbours[task.partner if end else stop]:
            _consider(problem, state, stop, state.routes[state.visits[neighbour].route])
    best = _among_candidates(problem, state, stop, best)
    is_poor = best.after == NOWHERE or best.detour > POOR * problem.places[stop].depot_distance
    if state.controls.far_routes and is_poor:
        counters.candidates = 0
        first = random_below(state.rng, counters.slots)
        for offset in range(min(state.controls.far_routes, counters.slots)):
            _consider(problem, state, stop, state.routes[(first + offset) % counters.slots])
        best = _among_candidates(problem, state, stop, best)
    return best


@inlined
def best_anywhere(problem: Problem, state: State, stop: int, best: Insertion) -> Insertion:
    """Try every route."""
    state.counters.insertions += 1
    state.counters.candidates = 0
    for index in range(state.counters.slots):
        _consider(problem, state, stop, state.routes[index])
    return _among_candidates(problem, state, stop, best)


@inlined
def _consider(problem: Problem, state: State, stop: int, route: Route) -> None:
    """List the route, unless it is listed, empty or full. The tests are written so as to need no branch."""
    counters = state.counters
    state.candidates[counters.candidates] = route.id
    wanted = (
        (route.scanned != counters.insertions)
        & (route.size > 0)
        & (route.room >= problem.places[stop].demand)
    )
    counters.candidates += wanted
    route.scanned = counters.insertions


@kernel
def _among_candidates(problem: Problem, state: State, stop: int, best: Insertion) -> Insertion:
    for position in range(state.counters.candidates):
        best = best_in_route(problem, state, state.routes[state.candidates[position]], stop, best)
    return best


@inlined
def apply_insertion(problem: Problem, state: State, stop: int, insertion: Insertion) -> bool:
    """Insert the stop, and its delivery if it has one. False if the route then breaks a rule."""
    route = state.routes[state.visits[insertion.after].route]
    after = insertion.after
    task = problem.rules.tasks[stop]
    if route.id <= len(problem.fleet):
        route = open_route(problem, state, route.vehicle_type)
        after = route.start
    if insertion.leads_trip:
        edit_visit(state, state.visits[after].next).reloads = insertion.own_trip
    insert(problem, state, stop, after)
    state.visits[stop].reloads = insertion.leads_trip and after != route.start
    if task.is_pickup:
        insert(problem, state, task.partner, insertion.delivery_after)
        state.visits[task.partner].reloads = False
    state.counters.forced -= task.optional
    return update_route(problem, state, route, route.start, route.start)


@inlined
def adds_closed_leg(problem: Problem, state: State, stop: int, insertion: Insertion) -> bool:
    return 2 * insertion.detour > problem.features.closed_length
