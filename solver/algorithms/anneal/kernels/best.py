"""Save the best plan, copying only the links that changed since the last one."""

from solver.algorithms.anneal.kernels.moves.recreate import idle_vehicles
from solver.algorithms.anneal.kernels.state import NOWHERE, State
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import Problem


@kernel
def save_if_best(problem: Problem, state: State) -> None:
    """Save the current plan if no route is overloaded and it beats the saved plan."""
    counters, best = state.counters, state.best
    if counters.overloaded:
        return
    shortfall, first = counters.missed + idle_vehicles(problem, state), 0.0
    if best.fewest_routes:
        first = counters.used
    elif best.shortest_longest:
        first = _longest(state)
    # Running sums drift in their last digits, so the same plan may return with a slightly different value.
    if abs(first - best.primary) <= 1e-11 * first:
        first = best.primary
    if (shortfall, first, counters.cost * (1 + 1e-11)) < (best.shortfall, best.primary, best.cost):
        best.shortfall, best.primary, best.cost = shortfall, first, counters.cost
        for entry in range(counters.unsaved):
            visit = state.visits[state.unsaved[entry]]
            visit.unsaved = False
            state.best_next[visit.id], state.best_place[visit.id] = visit.next, visit.place
            if visit.reloads and visit.id < problem.features.stops:
                state.best_place[visit.id] = NOWHERE
        counters.unsaved = 0


@inlined
def _longest(state: State) -> float:
    longest = 0.0
    for index in range(state.counters.slots):
        longest = max(longest, state.routes[index].distance)
    return longest
