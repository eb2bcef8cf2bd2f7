"""The frogs of an area, and the evolution of a memeplex."""

from typing import NamedTuple

import numpy as np

from solver.algorithms.frog_leaping.kernels.area import Area
from solver.algorithms.frog_leaping.kernels.descent import descend
from solver.algorithms.frog_leaping.kernels.keys import Decoder, new_decoder, read_keys, write_keys
from solver.algorithms.frog_leaping.kernels.plans import count_violations
from solver.algorithms.frog_leaping.kernels.pricing import copy_score, price
from solver.algorithms.frog_leaping.kernels.routes import activate, deactivate_all
from solver.algorithms.frog_leaping.kernels.state import FrogState, Score
from solver.kernels.jit import entry, inlined, kernel
from solver.kernels.records import RecordArray, record_array
from solver.kernels.rng import random_below, uniform


class Frogs(NamedTuple):
    keys: np.ndarray  # A row for each frog.
    links: np.ndarray  # `Stop.links` in each frog's plan.
    scores: RecordArray[Score]
    trial: np.ndarray  # The keys of a leap that has yet to be judged.
    drawn: np.ndarray  # Which ranks of a memeplex are in the sub-memeplex.
    decoder: Decoder


def new_frogs(area: Area, state: FrogState, count: int) -> Frogs:
    return Frogs(
        keys=np.zeros((count, area.stops)),
        links=np.zeros((count, area.stops), np.int64),
        scores=record_array(Score, count),
        trial=np.zeros(area.stops),
        drawn=np.zeros(count, np.bool_),
        decoder=new_decoder(area, state),
    )


@entry
def adopt(area: Area, state: FrogState, frogs: Frogs, frog: int) -> None:
    """Store the current plan in this frog."""
    write_keys(area, state, frogs.keys[frog])
    copy_score(state.current, frogs.scores[frog])
    for stop in range(area.stops):
        frogs.links[frog, stop] = state.stops[stop].links


@entry
def settle(area: Area, state: FrogState, frogs: Frogs, frog: int) -> None:
    """Decode the frog's keys, improve the plan by local search, and store it in the frog."""
    read_keys(area, state, frogs.decoder, frogs.keys[frog])
    for stop in range(area.stops):
        activate(state, stop)
    descend(area, state)
    adopt(area, state, frogs, frog)


@entry
def spawn(area: Area, state: FrogState, frogs: Frogs, frog: int) -> None:
    """Replace a frog by one with each stop at its nearest depot, in random order."""
    for stop in range(area.stops):
        frogs.keys[frog, stop] = area.near_depots[stop, 0] + 0.5 * uniform(state.rng)
    settle(area, state, frogs, frog)


@entry
def evolve(area: Area, state: FrogState, frogs: Frogs, memeplex: np.ndarray, sample: int, leader: int) -> int:
    """One generation. The memeplex is kept in order, best first. Returns the best frog of all."""
    first, last = _draw(state, frogs, len(memeplex), sample)
    best, worst = memeplex[first], memeplex[last]
    if not (_leap(area, state, frogs, worst, best) or _leap(area, state, frogs, worst, leader)):
        spawn(area, state, frogs, worst)
    _rerank(state, frogs, memeplex, last)
    return int(worst) if _price(state, frogs, worst) < _price(state, frogs, leader) else leader


@inlined
def _price(state: FrogState, frogs: Frogs, frog: int) -> float:
    return price(state.counters, frogs.scores[frog])


@inlined
def _draw(state: FrogState, frogs: Frogs, size: int, sample: int) -> tuple[int, int]:
    """Draw a sub-memeplex, and return its best and worst rank. A rank's chance falls linearly."""
    frogs.drawn[:size] = False
    first, last = size, 0
    while sample:
        rank = min(random_below(state.rng, size), random_below(state.rng, size + 1))
        if not frogs.drawn[rank]:
            frogs.drawn[rank] = True
            first, last, sample = min(first, rank), max(last, rank), sample - 1
    return first, last


@kernel
def _leap(area: Area, state: FrogState, frogs: Frogs, frog: int, guide: int) -> bool:
    """Copy the guide's keys in a random range, then descend. Keep a result that is better and not a copy."""
    own, theirs = frogs.keys[frog], frogs.keys[guide]
    low, high = theirs[random_below(state.rng, area.stops)], theirs[random_below(state.rng, area.stops)]
    for stop in range(area.stops):
        key = theirs[stop]
        taken = low <= key <= high if low <= high else not high < key < low
        frogs.trial[stop] = key if taken else own[stop]
    read_keys(area, state, frogs.decoder, frogs.trial)
    deactivate_all(state)
    for stop in range(area.stops):
        # A stop with the same neighbours as in either frog has been through a descent already.
        links = state.stops[stop].links
        known = links == frogs.links[frog, stop] or links == frogs.links[guide, stop]
        if not known or state.routes[state.stops[stop].route].penalty > 0:
            activate(state, stop)
    descend(area, state)
    count_violations(state)
    landed, noise = price(state.counters, state.current), state.counters.noise
    if landed >= _price(state, frogs, frog) - noise or abs(landed - _price(state, frogs, guide)) <= noise:
        return False
    adopt(area, state, frogs, frog)
    return True


@inlined
def _rerank(state: FrogState, frogs: Frogs, memeplex: np.ndarray, rank: int) -> None:
    frog = memeplex[rank]
    own = _price(state, frogs, frog)
    while rank > 0 and _price(state, frogs, memeplex[rank - 1]) > own:
        memeplex[rank] = memeplex[rank - 1]
        rank -= 1
    while rank + 1 < len(memeplex) and _price(state, frogs, memeplex[rank + 1]) < own:
        memeplex[rank] = memeplex[rank + 1]
        rank += 1
    memeplex[rank] = frog
