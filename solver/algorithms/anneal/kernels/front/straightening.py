"""Straightening: a local search that reorders a route's own stops until no move shortens the route.

The range and variance of route lengths can be lowered by making short routes longer with pointless detours.
Straightening removes such detours before a plan is judged. Its moves are reversing a block of stops (2-opt),
moving a block (Or-opt) and swapping two stops.

Here a route is an array of places, from its start to its end, and `trial` is a buffer of that size. `known`
gives each place's successor when the route was last straight. A move that cuts only such legs was tried then,
and is skipped.
"""

import numpy as np

from solver.algorithms.anneal.kernels.evaluation import is_straighter
from solver.algorithms.anneal.kernels.pricing import time_counts
from solver.algorithms.anneal.kernels.state import State
from solver.kernels.jit import entry, inlined, kernel
from solver.kernels.problem import Problem, distance

SHORT_BLOCK = 3  # The most stops that move together on a long route.
ANY_BLOCK = 12  # On a route with up to this many stops, a block of any length may move.
# A pass looks at about this many pairs of stops. On a route with over 500 stops, only pairs at nearby
# positions are tried.
PAIRS = 250_000
REVERSAL_REACH = 4  # Reversals are cheaper to test, so they reach this many times as far.
MOST_PASSES = 100
TOLERANCE = 1e-10


@entry
def straighten(problem: Problem, state: State, route: np.ndarray) -> None:
    """Straighten a route in place, with no leg taken as known."""
    trial, known = state.spare[1], state.spare[2]
    for place in route:
        known[place] = place
    straightened(problem, state, route, trial, known)


@kernel
def straightened(
    problem: Problem, state: State, route: np.ndarray, trial: np.ndarray, known: np.ndarray
) -> bool:
    """Straighten a route that keeps its limits, and say whether it changed."""
    least_gain = 0.0
    for at in range(len(route) - 1):
        least_gain += TOLERANCE * distance(problem, route[at], route[at + 1])
    for passes in range(MOST_PASSES):
        if not (
            _reverse_blocks(problem, state, route, trial, known, least_gain)
            or _move_blocks(problem, state, route, trial, known, least_gain)
            or _swap_stops(problem, state, route, trial, known, least_gain)
        ):
            return passes > 0
    return True


@inlined
def _beyond(route: np.ndarray, first: int, reach: int) -> int:
    """The first position that a move from `first` may not touch."""
    return min(len(route) - 1, first + reach * max(PAIRS // len(route), ANY_BLOCK))


@inlined
def _reverse_blocks(
    problem: Problem, state: State, route: np.ndarray, trial: np.ndarray, known: np.ndarray, least_gain: float
) -> bool:
    changed = False
    for first in range(1, len(route) - 2):
        inside = 0.0  # What the block's own legs gain, where a leg is not as long in both directions.
        for last in range(first + 1, _beyond(route, first, REVERSAL_REACH)):
            before, a, b, after = route[first - 1], route[first], route[last], route[last + 1]
            if not _may_precede(problem, b, a):
                break
            if not problem.features.reversible:
                inside += distance(problem, route[last - 1], b) - distance(problem, b, route[last - 1])
            elif known[before] == a and known[b] == after:
                continue
            gain = inside + _around(problem, before, a, b, after) - _around(problem, before, b, a, after)
            if _promising(problem, gain, least_gain):
                _copy(route, trial, 0, 0, len(route), False)
                _copy(route, trial, first, first, last + 1 - first, True)
                if _adopted(problem, state, route, trial, gain > least_gain):
                    changed = True
                    break
    return changed


@inlined
def _move_blocks(
    problem: Problem, state: State, route: np.ndarray, trial: np.ndarray, known: np.ndarray, least_gain: float
) -> bool:
    """Try swapping two adjacent blocks, of which at least one is short."""
    changed, short = False, ANY_BLOCK if len(route) - 2 <= ANY_BLOCK else SHORT_BLOCK
    for first in range(1, len(route) - 2):
        beyond = _beyond(route, first, 1)
        for middle in range(first + 1, beyond):
            new = _is_new(route, known, first) or _is_new(route, known, middle)
            for end in range(
                middle + 1, 1 + (beyond if middle - first <= short else min(beyond, middle + short))
            ):
                if not _may_precede(problem, route[end - 1], route[first]):
                    break
                if new or _is_new(route, known, end):
                    changed |= _swap_blocks(problem, state, route, trial, first, middle, end, least_gain)
    return changed


@inlined
def _swap_blocks(
    problem: Problem,
    state: State,
    route: np.ndarray,
    trial: np.ndarray,
    first: int,
    middle: int,
    end: int,
    least_gain: float,
) -> bool:
    """Try the block from `middle` to `end` before that from `first` to `middle`. One may be reversed."""
    before, after = route[first - 1], route[end]
    cut = _around(problem, before, route[first], route[end - 1], after)
    cut += distance(problem, route[middle - 1], route[middle])
    # Most blocks are so far apart that one new leg is longer than the three old ones.
    if (
        min(distance(problem, before, route[middle]), distance(problem, before, route[end - 1])) > cut
        or min(distance(problem, route[middle - 1], after), distance(problem, route[first], after)) > cut
    ):
        return False
    for turned in range(3 if problem.features.reversible else 1):
        a, b = (route[middle - 1], route[first]) if turned == 1 else (route[first], route[middle - 1])
        c, d = (route[end - 1], route[middle]) if turned == 2 else (route[middle], route[end - 1])
        gain = cut - _around(problem, before, c, b, after) - distance(problem, d, a)
        if _promising(problem, gain, least_gain):
            _copy(route, trial, 0, 0, len(route), False)
            _copy(route, trial, middle, first, end - middle, turned == 2)
            _copy(route, trial, first, first + end - middle, middle - first, turned == 1)
            if _adopted(problem, state, route, trial, gain > least_gain):
                return True
    return False


@inlined
def _swap_stops(
    problem: Problem, state: State, route: np.ndarray, trial: np.ndarray, known: np.ndarray, least_gain: float
) -> bool:
    changed = False
    for first in range(1, len(route) - 3):
        for last in range(first + 2, _beyond(route, first, 1)):
            a, b = route[first], route[last]
            if not _may_precede(problem, b, a):
                break
            if not (
                _is_new(route, known, first)
                or _is_new(route, known, first + 1)
                or _is_new(route, known, last)
                or _is_new(route, known, last + 1)
            ):
                continue
            gain = 0.0
            for at, other in ((first, b), (last, a)):
                gain += _around(problem, route[at - 1], route[at], route[at], route[at + 1])
                gain -= _around(problem, route[at - 1], other, other, route[at + 1])
            if _promising(problem, gain, least_gain):
                _copy(route, trial, 0, 0, len(route), False)
                trial[first], trial[last] = b, a
                changed |= _adopted(problem, state, route, trial, gain > least_gain)
    return changed


@inlined
def _is_new(route: np.ndarray, known: np.ndarray, at: int) -> bool:
    """Whether the leg into this position is new since the route was last straight."""
    return bool(known[route[at - 1]] != route[at])


@inlined
def _around(problem: Problem, before: int, first: int, last: int, after: int) -> float:
    """The legs into and out of a block."""
    return distance(problem, before, first) + distance(problem, last, after)


@inlined
def _may_precede(problem: Problem, earlier: int, later: int) -> bool:
    return problem.places[earlier].opens <= problem.places[later].closes


@inlined
def _promising(problem: Problem, gain: float, least_gain: float) -> bool:
    """Where time counts, an order of the same length may still wait less."""
    return gain > least_gain or (gain >= 0 and time_counts(problem))


@kernel
def _copy(source: np.ndarray, target: np.ndarray, origin: int, to: int, count: int, turned: bool) -> None:
    for step in range(count):
        target[to + step] = source[origin + (count - 1 - step if turned else step)]


@inlined
def _adopted(problem: Problem, state: State, route: np.ndarray, trial: np.ndarray, shorter: bool) -> bool:
    """Replace the route by the trial order if that is better and keeps the rules, and say whether it did."""
    better: bool = is_straighter(problem, state, route, trial, shorter)
    if better:
        _copy(trial, route, 0, 0, len(route), False)
    return better
