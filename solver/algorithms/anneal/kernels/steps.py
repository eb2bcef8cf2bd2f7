"""The three kinds of search step. Python calls each for a round of many steps.

- `anneal` lowers the price of the routes, under simulated annealing.
- `reinsert_unserved` looks for room for unserved stops, whatever the cost.
- `swap_unserved` chooses which stops stay unserved when not all of them fit.

All three remove strings of stops, insert the stops again, and then keep or undo the result.
"""

from solver.algorithms.anneal.kernels.best import save_if_best
from solver.algorithms.anneal.kernels.closed_legs import drives_closed_leg
from solver.algorithms.anneal.kernels.evaluation import is_optional, reprice, worth
from solver.algorithms.anneal.kernels.front.archive import Archive, offer
from solver.algorithms.anneal.kernels.front.balance import straighten_changed
from solver.algorithms.anneal.kernels.journal import commit, roll_back
from solver.algorithms.anneal.kernels.moves.exchanges import exchange
from solver.algorithms.anneal.kernels.moves.recreate import (
    idle_vehicles,
    reinsert_all,
    reinsert_what_fits,
    shuffle_pending,
)
from solver.algorithms.anneal.kernels.moves.ruin import remove_strings
from solver.algorithms.anneal.kernels.state import UNSERVED, State
from solver.kernels.jit import entry, inlined, kernel
from solver.kernels.problem import Problem
from solver.kernels.rng import acceptance_threshold, random_below, uniform

EXCHANGES = 2  # Tried after each rebuild.
CACHED = 150  # Up to this many stops fit in the processor's cache, so steps may begin anywhere.
WINDOW = 64  # On larger instances, a step begins at one of this many stops after the cursor.
STEPS_PER_ADVANCE = 4  # Steps before the cursor moves on by a stop.
RETRIED = 10  # The most unserved stops that a step of `reinsert_unserved` tries to insert.
SWAPPED = 2  # The most unserved stops that a step of `swap_unserved` tries to insert.


@entry
def anneal(problem: Problem, state: State, archive: Archive, steps: int) -> int:
    """Improve the routes of the served stops. Returns how many steps ended with no overload."""
    _apply_controls(problem, state)
    within_capacity = state.counters.on_target = 0
    for step in range(steps if state.counters.used or state.counters.prizes else 0):
        state.counters.cursor += step % STEPS_PER_ADVANCE == 0 and problem.features.stops > CACHED
        # Drawn first, so that a rebuild which is already too costly can stop early.
        limit = acceptance_threshold(state.rng, state.controls.temperature)
        centre = _near_cursor(problem, state)
        rebuilt = remove_strings(problem, state, centre) and reinsert_all(problem, state, limit)
        _accept_or_undo(problem, state, archive, rebuilt, limit)
        for _ in range(EXCHANGES):
            limit = acceptance_threshold(state.rng, state.controls.temperature)
            moved = exchange(problem, state, _near_cursor(problem, state), limit)
            _accept_or_undo(problem, state, archive, moved, limit)
        within_capacity += state.counters.overloaded == 0
        state.counters.on_target += state.counters.balance <= state.controls.target
    return within_capacity


@inlined
def _near_cursor(problem: Problem, state: State) -> int:
    """A random served or optional stop near the cursor.

    Stops are numbered along a space-filling curve, and the cursor advances slowly through them. So successive
    steps work in the same area, whose data is still in the processor's cache.
    """
    counters, stops = state.counters, problem.features.stops
    while True:
        if counters.cursor >= stops:
            counters.cursor = 0
        stop = counters.cursor + random_below(state.rng, WINDOW if stops > CACHED else stops)
        stop -= stops if stop >= stops else 0
        if state.visits[stop].route != UNSERVED or is_optional(problem, stop):
            return stop
        counters.cursor += state.visits[counters.cursor].route == UNSERVED


@inlined
def _accept_or_undo(problem: Problem, state: State, archive: Archive, feasible: bool, limit: float) -> None:
    accepted = feasible and state.counters.change <= limit and idle_vehicles(problem, state) == 0
    if accepted and state.controls.straight:
        accepted = straighten_changed(problem, state) and state.counters.change <= limit
    if not accepted or drives_closed_leg(problem, state):
        roll_back(state)
        return
    commit(state)
    save_if_best(problem, state)
    if state.controls.archiving:
        offer(problem, state, archive)


@entry
def reinsert_unserved(problem: Problem, state: State, steps: int) -> None:
    """Take steps until every stop is served, and every vehicle is used if that is required."""
    _apply_controls(problem, state)
    while steps and state.counters.unserved + idle_vehicles(problem, state):
        _reinsert_unserved_once(problem, state)
        steps -= 1


@inlined
def _reinsert_unserved_once(problem: Problem, state: State) -> None:
    """Accept a rebuild that leaves fewer stops unserved, or stops with fewer absences.

    Absences count how often a stop has failed to fit. Stops that are hard to place thus end up in the routes,
    and easy ones take their turn outside (Christiaens and Vanden Berghe, 2020).
    """
    counters = state.counters
    others = _draw_unserved(state, RETRIED)
    retried = counters.unserved - others
    shortfall, absences = retried + idle_vehicles(problem, state), 0
    centre = random_below(state.rng, problem.features.stops)
    if retried and uniform(state.rng) < 0.5:
        centre = state.unserved[counters.unserved - 1]
    for position in range(others, counters.unserved):
        absences += state.absences[state.unserved[position]]
    feasible = _rebuild_with_unserved(problem, state, centre, others)
    for position in range(counters.pending):
        absences -= state.absences[state.pending[position]]
    idle = idle_vehicles(problem, state)
    if feasible and (
        counters.pending + idle < shortfall or absences > 0 or idle + counters.pending == shortfall > retried
    ):
        _leave_pending_unserved(problem, state, others)
    else:
        roll_back(state)
    for position in range(others, counters.unserved):
        state.absences[state.unserved[position]] += 1


@entry
def swap_unserved(problem: Problem, state: State, steps: int) -> None:
    """Accept a rebuild that leaves less worth unserved, or equally much if annealing accepts its price."""
    _apply_controls(problem, state)
    counters = state.counters
    for _ in range(steps):
        if not counters.unserved:
            break
        others = _draw_unserved(state, SWAPPED)
        limit = acceptance_threshold(state.rng, state.controls.temperature)
        idle = idle_vehicles(problem, state)
        feasible = _rebuild_with_unserved(problem, state, state.unserved[counters.unserved - 1], others)
        more_missed = _more_missed(problem, state, others) + idle_vehicles(problem, state) - idle
        freed = 0.0
        for position in range(counters.pending):
            freed += problem.places[state.pending[position]].demand
        for position in range(others, counters.unserved):
            freed -= problem.places[state.unserved[position]].demand
        if feasible and (more_missed, counters.change - state.controls.room_price * freed) <= (0, limit):
            _leave_pending_unserved(problem, state, others)
        else:
            roll_back(state)


@inlined
def _draw_unserved(state: State, count: int) -> int:
    """Move up to `count` random unserved stops to the end of their list. Returns how many precede them."""
    others = max(state.counters.unserved - count, 0)
    for last in range(state.counters.unserved - 1, others - 1, -1):
        drawn = random_below(state.rng, last + 1)
        state.unserved[last], state.unserved[drawn] = state.unserved[drawn], state.unserved[last]
    return others


@kernel
def _rebuild_with_unserved(problem: Problem, state: State, centre: int, others: int) -> bool:
    """Ruin, then reinsert together with the drawn stops. What does not fit stays pending."""
    feasible = remove_strings(problem, state, centre)
    for position in range(others, state.counters.unserved):
        state.pending[state.counters.pending] = state.unserved[position]
        state.counters.pending += 1
    shuffle_pending(problem, state)
    return feasible and reinsert_what_fits(problem, state)


@inlined
def _more_missed(problem: Problem, state: State, others: int) -> int:
    """By how much the pending stops are worth more than the unserved ones that the step has drawn."""
    more = 0
    for position in range(state.counters.pending):
        more += worth(problem, state.pending[position])
    for position in range(others, state.counters.unserved):
        more -= worth(problem, state.unserved[position])
    return more


@inlined
def _leave_pending_unserved(problem: Problem, state: State, others: int) -> None:
    state.counters.missed += _more_missed(problem, state, others)
    state.counters.unserved = others + state.counters.pending
    for position in range(state.counters.pending):
        state.unserved[others + position] = state.pending[position]
    commit(state)
    save_if_best(problem, state)


@kernel
def _apply_controls(problem: Problem, state: State) -> None:
    """Price every route again, since the controls may have changed."""
    state.counters.cost = state.counters.prizes
    for index in range(state.counters.slots):
        route = state.routes[index]
        route.price = 0.0
        reprice(problem, state, route)
        state.counters.cost += route.cost
    state.counters.change = 0.0
