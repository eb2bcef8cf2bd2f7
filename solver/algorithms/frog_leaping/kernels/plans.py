"""Loading, writing and scoring plans. In an array, each route is its start place, then its stops."""

import numpy as np

from solver.algorithms.frog_leaping.kernels.area import Area
from solver.algorithms.frog_leaping.kernels.pricing import copy_score
from solver.algorithms.frog_leaping.kernels.routes import clear, deactivate_all, open_route, set_route, visit
from solver.algorithms.frog_leaping.kernels.state import FrogState
from solver.kernels.jit import entry, kernel


@entry
def load(area: Area, state: FrogState, plan: np.ndarray) -> None:
    """Make this the current plan, with no stop active. It must serve every stop within the fleet."""
    clear(area, state)
    start = 0
    for end in range(1, len(plan) + 1):
        if end == len(plan) or plan[end] >= area.stops:
            set_route(area, state, open_route(state, (plan[start] - area.stops) // 2), plan[start + 1 : end])
            start = end
    deactivate_all(state)
    evaluate(area, state)


@entry
def write(area: Area, state: FrogState, plan: np.ndarray) -> int:
    """Write the current plan into the array, and return its length."""
    size = 0
    for index in range(len(area.fleet), state.counters.end):
        for position in range(state.routes[index].stops + 1):
            plan[size] = visit(state, index, position).place
            size += 1
    return size


@kernel
def evaluate(area: Area, state: FrogState) -> None:
    """Total the routes, and save the plan if it is the best: least over its limits, then shortest."""
    counters, current, best = state.counters, state.current, state.best
    current.length = current.overload = current.overrun = 0.0
    for index in range(len(area.fleet), counters.end):
        current.length += state.routes[index].length
        current.overload += state.routes[index].overload
        current.overrun += state.routes[index].overrun
    excess, least = current.overload + current.overrun, best.overload + best.overrun
    if excess < least or (excess == least and current.length < best.length - counters.noise):
        copy_score(current, best)
        counters.saved = write(area, state, state.best_plan)


@kernel
def count_violations(state: FrogState) -> None:
    """Count which limits the plan breaks, so that the penalty weights can be adapted."""
    state.counters.plans += 1
    state.counters.overloaded += state.current.overload > 0
    state.counters.overrunning += state.current.overrun > 0
