"""Copy whole plans into and out of a state, as the arrays that `solver.kernels.coding` describes."""

import numpy as np

from solver.algorithms.anneal.kernels.best import save_if_best
from solver.algorithms.anneal.kernels.closed_legs import drives_closed_leg
from solver.algorithms.anneal.kernels.evaluation import is_inserted_alone, is_optional, update_route, worth
from solver.algorithms.anneal.kernels.journal import commit, edit_visit, roll_back
from solver.algorithms.anneal.kernels.links import append_stop, make_blank, open_route, write_route
from solver.algorithms.anneal.kernels.moves.recreate import reinsert_what_fits
from solver.algorithms.anneal.kernels.state import NOWHERE, UNSERVED, State
from solver.kernels.jit import entry, inlined
from solver.kernels.problem import Problem


@entry
def load(problem: Problem, state: State, plan: np.ndarray) -> None:
    """Make `plan` the current plan. The stops of a route that breaks a limit become unserved."""
    _clear(problem, state)
    position = 0
    while position < len(plan):
        vehicle_type = (plan[position] - problem.features.stops) // 2
        route = open_route(problem, state, vehicle_type)
        position += 1
        while position < len(plan) and not _starts_route(problem, plan[position]):
            append_stop(problem, state, route, plan, position)
            position += 1
        in_fleet = state.used[vehicle_type] <= problem.fleet[vehicle_type].count
        fits = route.room >= 0 or state.controls.overload_price < np.inf
        sound = in_fleet and fits and update_route(problem, state, route, route.start, route.start + 1)
        if sound and not drives_closed_leg(problem, state):
            commit(state)
        else:
            roll_back(state)
    for stop in range(problem.features.stops):
        if state.visits[stop].route == UNSERVED:
            _note_unserved(problem, state, stop)
    save_if_best(problem, state)


@entry
def complete(problem: Problem, state: State, order: np.ndarray, forced: bool) -> None:
    """Insert as many unserved stops as fit. `order` lists all stops, in the order in which to try them.

    An optional stop is inserted only if it pays, unless `forced`.
    """
    counters = state.counters
    counters.unserved = counters.missed = 0
    for stop in order:
        if state.visits[stop].route == UNSERVED and is_inserted_alone(problem, stop):
            counters.forced = forced
            state.pending[0], counters.pending = stop, 1
            if reinsert_what_fits(problem, state) and counters.pending == 0:
                commit(state)
            else:
                roll_back(state)
                _note_unserved(problem, state, stop)
    save_if_best(problem, state)


@entry
def write_best(problem: Problem, state: State, plan: np.ndarray) -> int:
    """Write the saved plan into `plan`, and return its length."""
    length = 0
    for index in range(1 + len(problem.fleet), len(state.routes)):
        start = state.routes[index].start
        visit = state.best_next[start]
        if state.best_place[start] != 0 and visit != start + 1:
            plan[length] = state.best_place[start]
            length += 1
            while visit != start + 1:
                if state.best_place[visit] == NOWHERE and visit != state.best_next[start]:
                    plan[length] = state.best_place[start] + 1
                    length += 1
                plan[length] = visit
                length += 1
                visit = state.best_next[visit]
    return length


@entry
def write_current(problem: Problem, state: State, plan: np.ndarray) -> int:
    """Write the current plan into `plan`, in the order of `state.routes`, and return its length."""
    length = 0
    for index in range(state.counters.slots):
        if state.routes[index].size:
            length = write_route(problem, state, state.routes[index], plan, length)
    return length


@inlined
def _starts_route(problem: Problem, place: int) -> bool:
    return place >= problem.features.stops and (place - problem.features.stops) % 2 == 0


@inlined
def _note_unserved(problem: Problem, state: State, stop: int) -> None:
    if is_inserted_alone(problem, stop) and not is_optional(problem, stop):
        state.unserved[state.counters.unserved] = stop
        state.counters.unserved += 1
        state.counters.missed += worth(problem, stop)


@inlined
def _clear(problem: Problem, state: State) -> None:
    counters, blanks = state.counters, len(problem.fleet)
    for stop in range(problem.features.stops):
        visit = edit_visit(state, stop)
        visit.route = UNSERVED
    for index in range(1 + blanks, counters.slots):
        edit_visit(state, state.routes[index].start)
        make_blank(problem, state, state.routes[index], 0)
    commit(state)
    for vehicle_type in range(blanks):
        make_blank(problem, state, state.routes[1 + vehicle_type], vehicle_type)
        state.used[vehicle_type] = 0
    counters.free = len(state.routes) - 1 - blanks
    for position in range(counters.free):
        state.free[position] = len(state.routes) - 1 - position
    counters.cost = counters.prizes
    counters.used = counters.overloaded = counters.served = counters.unserved = counters.missed = 0
