"""Which stops a step has to insert, where there are shipments, trips, priorities or prizes.

An optional stop is in no list while it is left out. A route's cost includes minus the prizes of its stops, so
leaving one out is priced like any other change.
"""

from solver.algorithms.anneal.kernels.general.summary import update_route
from solver.algorithms.anneal.kernels.journal import edit_visit
from solver.algorithms.anneal.kernels.links import remove
from solver.algorithms.anneal.kernels.state import UNSERVED, Route, State
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import Problem
from solver.kernels.rng import random_below, uniform

# A cluster may pay where none of its stops does alone. So this share of steps insert their first optional
# stops at any price, and the others may lose up to ALLOWANCE times the temperature each.
FORCING, MOST_FORCED, ALLOWANCE = 0.3, 3, 3.0
UNSORTED = 0.2  # The share of steps in which a stop of less worth may take the place of one of more.


@inlined
def is_optional(problem: Problem, stop: int) -> bool:
    return bool(problem.rules.tasks[stop].optional)


@inlined
def worth(problem: Problem, stop: int) -> int:
    return int(problem.rules.tasks[stop].worth)


@inlined
def is_inserted_alone(problem: Problem, stop: int) -> bool:
    return not problem.rules.tasks[stop].is_delivery


@kernel
def close_gap(problem: Problem, state: State, route: Route, first: int, last: int) -> bool:
    """After a string is removed, remove the other ends of its shipments too, and then update the route."""
    kept = 0
    for position in range(state.counters.pending):
        stop = state.pending[position]
        task = problem.rules.tasks[stop]
        _pass_on_reload(problem, state, stop)
        if (task.is_pickup or task.is_delivery) and state.visits[task.partner].route != UNSERVED:
            remove(problem, state, task.partner)
            _pass_on_reload(problem, state, task.partner)
            stop = task.partner if task.is_delivery else stop
        if is_inserted_alone(problem, stop):
            state.pending[kept] = stop
            kept += 1
    state.counters.pending = kept
    return update_route(problem, state, route, route.start, route.start)


@inlined
def _pass_on_reload(problem: Problem, state: State, stop: int) -> None:
    """If a removed stop led a trip, the next stop that remains does so now."""
    visit = state.visits[stop]
    if visit.reloads:
        visit.reloads = False
        while visit.route == UNSERVED:
            visit = state.visits[visit.next]
        edit_visit(state, visit.id).reloads = visit.previous < problem.features.stops


@inlined
def add_optional(problem: Problem, state: State, centre: int) -> None:
    """Add optional stops near the centre that are left out, and draw how readily the step takes them."""
    counters, controls = state.counters, state.controls
    if not counters.prizes:
        return
    wanted = random_below(state.rng, controls.removed + 1)
    for stop in problem.adjacent[centre]:
        task = problem.rules.tasks[stop]
        pickup = task.partner if task.is_delivery else stop
        visit = state.visits[pickup]
        # A stop that is in the journal but in no route is pending already.
        if task.optional and visit.route == UNSERVED and not visit.journaled:
            edit_visit(state, pickup)
            state.pending[counters.pending] = pickup
            counters.pending += 1
            wanted -= 1
            if wanted < 0:
                break
    if uniform(state.rng) < FORCING:
        counters.forced = 1 + random_below(state.rng, MOST_FORCED)
    counters.allowance = ALLOWANCE * controls.temperature * uniform(state.rng)


@inlined
def put_important_first(problem: Problem, state: State) -> None:
    """Sort the pending stops by falling worth, and keep their order otherwise."""
    if not (state.counters.prizes or state.counters.unserved) or uniform(state.rng) < UNSORTED:
        return
    for count in range(state.counters.pending):
        stop, position = state.pending[count], count
        while position > 0 and worth(problem, state.pending[position - 1]) < worth(problem, stop):
            state.pending[position] = state.pending[position - 1]
            position -= 1
        state.pending[position] = stop
