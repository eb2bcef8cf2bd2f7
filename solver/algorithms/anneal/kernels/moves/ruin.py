"""Ruin: remove strings of stops from neighbouring routes (Christiaens and Vanden Berghe, 2020).

A string is a run of consecutive stops on one route. Starting from a centre stop and going outwards by
distance, each route that is met loses a string around the stop at which it was met. That frees capacity and
time in several routes in the same area, so their stops can be shared out differently. A split string keeps a
block of stops in its middle, and removes only those on either side.
"""

from solver.algorithms.anneal.kernels.evaluation import add_optional, close_gap, downsize
from solver.algorithms.anneal.kernels.links import remove
from solver.algorithms.anneal.kernels.state import MAX_STRINGS, UNSERVED, Route, State
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import Problem
from solver.kernels.rng import random_below, uniform

SPLIT_RATE = 0.5  # The share of strings that are split.
BLOCK_END = 0.05  # After each stop of a split string's block, the chance that the block ends.
CUT_TWICE = 25  # A route with at least this many stops may lose more than one string.


@kernel
def remove_strings(problem: Problem, state: State, centre: int) -> bool:
    """Move stops near `centre` to `state.pending`. False if that made a route break a limit."""
    controls, counters = state.controls, state.counters
    longest = min(controls.string, counters.served / max(counters.used, 1))
    strings = min(1 + random_below(state.rng, max(4 * controls.removed / (1 + longest) - 1, 1)), MAX_STRINGS)
    for stop in problem.adjacent[centre]:
        route = state.routes[state.visits[stop].route]
        if route.id == UNSERVED or (route.journaled and route.size < CUT_TWICE):
            continue
        if not _cut_string(
            problem, state, route, stop, 1 + random_below(state.rng, min(route.size, longest))
        ):
            return False
        strings -= 1
        if strings == 0:
            break
    if problem.features.mixed:
        downsize(problem, state)
    add_optional(problem, state, centre)
    return True


@inlined
def _cut_string(problem: Problem, state: State, route: Route, stop: int, length: int) -> bool:
    """Remove `length` stops from a stretch of the route that includes `stop`."""
    kept, keep_from = 0, 0
    if 1 < length < route.size and uniform(state.rng) < SPLIT_RATE:
        kept, keep_from = 1, 1 + random_below(state.rng, length - 1)
        while length + kept < route.size and uniform(state.rng) > BLOCK_END:
            kept += 1
    visit = state.visits[_start_of_stretch(state, route, stop, length + kept)]
    first = visit.previous
    _note_gap(state, first)
    for position in range(length + kept):
        if not keep_from <= position < keep_from + kept:
            remove(problem, state, visit.id)
            state.pending[state.counters.pending] = visit.id
            state.counters.pending += 1
        elif position == keep_from + kept - 1:
            _note_gap(state, visit.id)
        visit = state.visits[visit.next]
    return close_gap(problem, state, route, first, visit.id)


@inlined
def _start_of_stretch(state: State, route: Route, stop: int, length: int) -> int:
    """The first stop of a random stretch of `length` stops around `stop`."""
    visits = state.visits
    first = last = stop
    ahead = random_below(state.rng, length)
    for _ in range(length - 1):
        if visits[first].previous == route.start or (ahead > 0 and visits[last].next != route.start + 1):
            last = visits[last].next
            ahead -= 1
        else:
            first = visits[first].previous
    return first


@inlined
def _note_gap(state: State, visit: int) -> None:
    state.gaps[state.counters.gaps] = visit
    state.counters.gaps += 1
