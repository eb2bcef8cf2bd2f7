"""Copy whole plans into and out of a state, as the arrays that `solver.kernels.coding` describes."""

import numpy as np

from solver.algorithms.anneal.kernels.best import save_if_best
from solver.algorithms.anneal.kernels.closed_legs import drives_closed_leg
from solver.algorithms.anneal.kernels.journal import commit, edit_visit, roll_back
from solver.algorithms.anneal.kernels.links import insert, make_blank, open_route, update_route
from solver.algorithms.anneal.kernels.moves.recreate import reinsert_what_fits
from solver.algorithms.anneal.kernels.state import UNSERVED, State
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
        while position < len(plan) and plan[position] < problem.features.stops:
            insert(problem, state, plan[position], state.visits[route.start + 1].previous)
            position += 1
        in_fleet = state.used[vehicle_type] <= problem.fleet[vehicle_type].count
        fits = route.room >= 0 or state.controls.overload_price < np.inf
        drivable = not drives_closed_leg(problem, state)
        if (
            in_fleet
            and fits
            and drivable
            and update_route(problem, state, route, route.start, route.start + 1)
        ):
            commit(state)
        else:
            roll_back(state)
    for stop in range(problem.features.stops):
        if state.visits[stop].route == UNSERVED:
            state.unserved[state.counters.unserved] = stop
            state.counters.unserved += 1
    save_if_best(problem, state)


@entry
def complete(problem: Problem, state: State, order: np.ndarray) -> None:
    """Insert as many unserved stops as fit. `order` lists all stops, in the order in which to try them."""
    counters = state.counters
    counters.unserved = 0
    for stop in order:
        if state.visits[stop].route == UNSERVED:
            state.pending[0], counters.pending = stop, 1
            if reinsert_what_fits(problem, state) and counters.pending == 0:
                commit(state)
            else:
                roll_back(state)
                state.unserved[counters.unserved] = stop
                counters.unserved += 1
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
                plan[length] = visit
                length += 1
                visit = state.best_next[visit]
    return length


@entry
def write_current(state: State, plan: np.ndarray) -> int:
    """Write the current plan into `plan`, in the order of `state.routes`, and return its length."""
    length = 0
    for index in range(state.counters.slots):
        visit = state.visits[state.routes[index].start]
        for _ in range(state.routes[index].size + (state.routes[index].size > 0)):
            plan[length] = visit.place
            length += 1
            visit = state.visits[visit.next]
    return length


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
    counters.cost = 0.0
    counters.used = counters.overloaded = counters.unserved = 0
