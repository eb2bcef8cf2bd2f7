"""Measure the balance of the current plan, and straighten the routes that a step has changed."""

import math

import numpy as np

from solver.algorithms.anneal.kernels.evaluation import update_route
from solver.algorithms.anneal.kernels.front.straightening import straightened
from solver.algorithms.anneal.kernels.links import append_stop, remove, write_route
from solver.algorithms.anneal.kernels.pricing import workload_of
from solver.algorithms.anneal.kernels.state import Route, State
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import LONGEST, RANGE, Problem


@kernel
def measure(problem: Problem, state: State) -> None:
    """Set the counters' balance, with the lightest, mean and heaviest workloads."""
    counters = state.counters
    counted = max(problem.features.counted_vehicles, counters.used, 1)
    total, lightest, heaviest = 0.0, math.inf if counted == counters.used else 0.0, 0.0
    for index in range(counters.slots):
        if state.routes[index].size:
            share = workload_of(problem, state.routes[index])
            total, lightest, heaviest = total + share, min(lightest, share), max(heaviest, share)
    counters.lightest, counters.average, counters.heaviest = lightest, total / counted, heaviest
    if problem.features.measure == LONGEST:
        counters.balance = heaviest
    elif problem.features.measure == RANGE:
        counters.balance = heaviest - lightest
    else:
        squares = (counted - counters.used) * counters.average**2
        for index in range(counters.slots):
            if state.routes[index].size:
                squares += (workload_of(problem, state.routes[index]) - counters.average) ** 2
        counters.balance = squares / counted


@kernel
def straighten_changed(problem: Problem, state: State) -> bool:
    """Straighten the routes that the step has changed. False if one then breaks a limit."""
    for entry in range(state.counters.journaled_routes):
        route = state.routes[state.old_routes[entry].id]
        if route.size < 2:
            continue
        length = write_route(problem, state, route, state.spare[0], 0)
        order, known = state.spare[0, : length + 1], state.spare[2]
        order[length] = problem.fleet[route.vehicle_type].end
        if _note_known(state, route, order, known) and straightened(
            problem, state, order, state.spare[1], known
        ):
            for position in range(1, length):
                if order[position] < problem.features.stops:
                    remove(problem, state, order[position])
                append_stop(problem, state, route, order, position)
            if not update_route(problem, state, route, route.start, route.start + 1):
                return False
    return True


@inlined
def _note_known(state: State, route: Route, order: np.ndarray, known: np.ndarray) -> bool:
    """Fill `known` for straightening. False if the step gave the route no new leg."""
    for position in range(len(order) - 1):
        known[order[position]] = order[position + 1]
    relinked = False
    for entry in range(state.counters.journaled_visits):
        old = state.old_visits[entry]
        visit = state.visits[old.id]
        if visit.route == route.id and (visit.next != old.next or old.route != route.id):
            known[visit.place], relinked = visit.place, True
    return relinked
