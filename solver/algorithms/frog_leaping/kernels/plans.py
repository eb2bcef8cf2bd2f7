"""Loading, writing and scoring plans. In an array, each route is its start place, then its stops."""

import numpy as np

from solver.algorithms.frog_leaping.kernels.area import Area
from solver.algorithms.frog_leaping.kernels.pricing import copy_score
from solver.algorithms.frog_leaping.kernels.routes import clear, deactivate_all, open_route, set_route, visit
from solver.algorithms.frog_leaping.kernels.state import FrogState
from solver.kernels.jit import entry, kernel


@entry
def load(area: Area, state: FrogState, plan: np.ndarray) -> None:
    """Work on this plan, which serves every stop within the fleet. No stop is awake."""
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
    """Returns how much of the array it took."""
    size = 0
    for index in range(len(area.fleet), state.counters.end):
        for position in range(state.routes[index].stops + 1):
            plan[size] = visit(state, index, position).place
            size += 1
    return size


@kernel
def evaluate(area: Area, state: FrogState) -> None:
    """Total the routes, and keep the plan if it is the best: the nearest to its limits, then the shortest."""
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
    """Note which limits the plan breaks, for the adapting of the weights."""
    state.counters.plans += 1
    state.counters.overloaded += state.current.overload > 0
    state.counters.overrunning += state.current.overrun > 0
