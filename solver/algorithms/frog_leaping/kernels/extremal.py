"""Extremal optimisation: force a badly placed stop to move, whatever the cost, then descend from there.

Stops are ranked from the worst placed to the best, and rank k is drawn with a probability proportional to k
to the power -tau.
"""

from typing import NamedTuple

import numpy as np

from solver.algorithms.frog_leaping.kernels.area import Area
from solver.algorithms.frog_leaping.kernels.descent import SIZES, descend, sized
from solver.algorithms.frog_leaping.kernels.ordering import sort_by
from solver.algorithms.frog_leaping.kernels.plans import count_violations, load, write
from solver.algorithms.frog_leaping.kernels.pricing import price
from solver.algorithms.frog_leaping.kernels.routes import has_vehicle, pair, visit
from solver.algorithms.frog_leaping.kernels.state import UNPINNED, FrogState
from solver.algorithms.frog_leaping.kernels.strings import String, apart, exchange
from solver.kernels.jit import entry, inlined, kernel
from solver.kernels.rng import Rng, random_below, uniform

TO_A_DEPOT = 0.05  # The share of moves that go to an idle vehicle, where there is one.


class ExtremalWalk(NamedTuple):
    odds: np.ndarray  # The running total of the power law, by rank.
    ideal: np.ndarray  # For each stop: the two shortest legs that it could have.
    fitness: np.ndarray
    ranking: np.ndarray  # The stops, from the least fit.
    plan: np.ndarray  # The plan before the last move.


def new_walk(area: Area, tau: float) -> ExtremalWalk:
    stops = np.arange(area.stops, dtype=np.uint32)
    legs = np.column_stack([area.legs[stops[:, None], area.near[:, :2]], area.legs[stops, area.stops :]])
    return ExtremalWalk(
        odds=np.cumsum((stops + 1.0) ** -tau),
        ideal=np.sort(legs)[:, :2].sum(axis=1),
        fitness=np.zeros(area.stops),
        ranking=stops,
        plan=np.zeros(2 * area.stops, np.uint32),
    )


@entry
def readjust(area: Area, state: FrogState, walk: ExtremalWalk, moves: int, stray: float) -> None:
    """Make `moves` extremal moves from the current plan, staying within `stray` mean legs of the best."""
    counters = state.counters
    size = write(area, state, walk.plan)
    load(area, state, walk.plan[:size])  # The weights may have changed.
    rank_stops(area, state, walk)
    for _ in range(moves):
        margin = stray * state.best.length / counters.saved
        limit = max(price(counters, state.current), price(counters, state.best) + margin)
        stop = walk.ranking[_power_law(state.rng, walk, area.stops)]
        if _force(area, state, walk, stop):
            descend(area, state)
            counters.pinned = UNPINNED
            if price(counters, state.current) <= limit:
                size = write(area, state, walk.plan)
                rank_stops(area, state, walk)
            else:
                load(area, state, walk.plan[:size])
        count_violations(state)


@kernel
def rank_stops(area: Area, state: FrogState, walk: ExtremalWalk) -> None:
    """Rank stops by how far their legs exceed their two shortest, plus their share of any penalty."""
    for stop in range(area.stops):
        index, position = state.stops[stop].route, state.stops[stop].position
        legs = visit(state, index, position + 1).length - visit(state, index, position - 1).length
        walk.fitness[stop] = walk.ideal[stop] - legs - state.routes[index].penalty / state.routes[index].stops
    sort_by(walk.ranking, walk.fitness)


@inlined
def _power_law(rng: Rng, walk: ExtremalWalk, ranks: int) -> int:
    drawn, rank = uniform(rng) * walk.odds[ranks - 1], 0
    while walk.odds[rank] < drawn:
        rank += 1
    return rank


@inlined
def _force(area: Area, state: FrogState, walk: ExtremalWalk, stop: int) -> bool:
    """Put the stop beside a neighbour and pin it there, so that the descent cannot simply undo the move."""
    rng, here = state.rng, state.stops[stop]
    size, other_size = SIZES[random_below(rng, len(SIZES))]
    step = 2 * random_below(rng, 2) - 1
    one = sized(state, String(here.route, here.position - step, step, 0), size)
    depot = area.near_depots[stop, random_below(rng, area.near_depots.shape[1])]
    if uniform(rng) < TO_A_DEPOT and has_vehicle(area, state, depot):
        other, partner = String(depot, 0, 1, 0), area.fleet[depot].start
    elif area.stops == 1:
        return False
    else:
        partner = area.near[stop, random_below(rng, area.near.shape[1])]
        there = state.stops[partner]
        other = sized(state, String(there.route, there.position, 2 * random_below(rng, 2) - 1, 0), other_size)
    if not apart(one, other):
        return False
    exchange(area, state, one, other)
    state.counters.pinned = pair(stop, partner)
    return True
