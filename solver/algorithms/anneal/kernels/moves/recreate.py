"""Recreate: insert the removed stops one by one, each at its cheapest position."""

import math
from typing import Any

from solver.algorithms.anneal.kernels.closed_legs import drives_closed_leg
from solver.algorithms.anneal.kernels.evaluation import (
    adds_closed_leg,
    apply_insertion,
    best_anywhere,
    best_in_new_route,
    best_nearby,
    is_optional,
    no_insertion,
    put_important_first,
)
from solver.algorithms.anneal.kernels.state import NOWHERE, State
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import Place, Problem
from solver.kernels.rng import Rng, uniform


@kernel
def reinsert_all(problem: Problem, state: State, limit: float) -> bool:
    """Insert the pending stops. False if a required one does not fit, or costs more than `limit` allows."""
    counters = state.counters
    # If later insertions can only raise the price, a position that exceeds the limit is useless.
    rising = problem.features.triangular and state.controls.band_min <= 0
    shuffle_pending(problem, state)
    for position in range(counters.pending):
        stop = state.pending[position]
        insertion = no_insertion(problem, state, stop, limit - counters.change if rising else math.inf)
        insertion = best_in_new_route(problem, state, stop, insertion)
        if counters.pending - position > idle_vehicles(problem, state):
            insertion = best_nearby(problem, state, stop, insertion)
        if insertion.after == NOWHERE and is_optional(problem, stop):
            continue
        if insertion.after == NOWHERE or not apply_insertion(problem, state, stop, insertion):
            return False
    return True


@kernel
def reinsert_what_fits(problem: Problem, state: State) -> bool:
    """Insert the pending stops that fit, and keep the other required ones. False if a limit is broken."""
    left = 0
    for position in range(state.counters.pending):
        stop = state.pending[position]
        insertion = _any_place(problem, state, stop, state.counters.pending - position)
        if insertion.after == NOWHERE:
            state.pending[left] = stop
            left += not is_optional(problem, stop)
        elif not apply_insertion(problem, state, stop, insertion):
            return False
    state.counters.pending = left
    return not drives_closed_leg(problem, state)


@inlined
def _any_place(problem: Problem, state: State, stop: int, remaining: int) -> Any:
    """Prefer a nearby position to a distant one or a new route, unless an idle vehicle needs the stop."""
    none = no_insertion(problem, state, stop, math.inf)
    alone = _if_open(problem, state, stop, best_in_new_route(problem, state, stop, none))
    if alone.after != NOWHERE and remaining <= idle_vehicles(problem, state):
        return alone
    insertion = _if_open(problem, state, stop, best_nearby(problem, state, stop, none))
    if insertion.after == NOWHERE and not is_optional(problem, stop):
        insertion = _if_open(problem, state, stop, best_anywhere(problem, state, stop, alone))
    return alone if insertion.after == NOWHERE else insertion


@kernel
def _if_open(problem: Problem, state: State, stop: int, insertion: Any) -> Any:
    """The insertion, unless it adds a closed leg and those are not allowed."""
    closed = insertion.after != NOWHERE and adds_closed_leg(problem, state, stop, insertion)
    return (
        no_insertion(problem, state, stop, math.inf) if closed and not state.controls.any_leg else insertion
    )


@inlined
def idle_vehicles(problem: Problem, state: State) -> int:
    """How many vehicles must still be given a stop."""
    idle = 0
    if problem.features.use_all:
        for vehicle_type in range(len(problem.fleet)):
            idle += problem.fleet[vehicle_type].count - state.used[vehicle_type]
    return idle


@kernel
def shuffle_pending(problem: Problem, state: State) -> None:
    """Sort the pending stops by a rule drawn at random. An insertion sort suits so few."""
    rule = uniform(state.rng) * (17 if problem.features.windows else 11)
    for count in range(state.counters.pending):
        stop = state.pending[count]
        key, position = _key(problem.places[stop], rule, state.rng), count
        while position > 0 and state.keys[position - 1] > key:
            state.keys[position], state.pending[position] = (
                state.keys[position - 1],
                state.pending[position - 1],
            )
            position -= 1
        state.keys[position], state.pending[position] = key, stop
    put_important_first(problem, state)


@inlined
def _key(place: Place, rule: float, rng: Rng) -> float:
    """The stop's sort key under the rule that was drawn.

    The rules and their weights are: random (4), heaviest first (4), farthest from a depot first (2) and
    nearest first (1). Time windows add narrowest first, earliest opening first and latest closing first (2
    each).
    """
    if rule < 4:
        return uniform(rng)
    if rule < 8:
        return -place.demand
    if rule < 10:
        return -place.depot_distance
    if rule < 11:
        return place.depot_distance
    if rule < 13:
        return place.closes - place.opens
    return place.opens if rule < 15 else -place.closes
