"""Tabu search on one tour: make the best reversal that restores no recently removed leg."""

from typing import NamedTuple

import numpy as np

from solver.algorithms.cluster_first.kernels.tour import Tour, remeasure, reversal_change, reverse
from solver.kernels.jit import entry, inlined, kernel
from solver.kernels.problem import Problem
from solver.kernels.records import Index, RecordArray, record, record_array
from solver.kernels.rng import Rng, random_below

SURELY_SHORTER = 1 - 1e-12  # The best tour, summed in another order, must not pass for a better one.


class Ban:
    """A leg, in either direction, that may not come back before move number `until`."""

    low: Index
    high: Index
    until: int


class Scan:
    """The progress of the scan over all reversals, so that it can pause after any evaluation."""

    moves: int
    first: int
    last: int
    chosen_first: int
    chosen_last: int
    chosen_change: float


class TabuMemory(NamedTuple):
    scan: Scan
    bans: RecordArray[Ban]  # A ring buffer, with two entries per move of the longest tenure.


def new_memory(tenure: int) -> TabuMemory:
    return TabuMemory(record(Scan, first=1, last=2, chosen_change=np.inf), record_array(Ban, 2 * tenure))


@entry
def tabu_search(problem: Problem, tour: Tour, memory: TabuMemory, rng: Rng, evaluations: int) -> None:
    scan, stops = memory.scan, len(tour.order) - 2
    first, last = scan.first, scan.last
    for _ in range(evaluations):
        change = reversal_change(problem, tour, first, last)
        if change < scan.chosen_change and _allowed(tour, memory, first, last, change):
            scan.chosen_first, scan.chosen_last, scan.chosen_change = first, last, change
        if last < stops:
            last += 1
        elif first < stops - 1:
            first, last = first + 1, first + 2
        else:
            _move(problem, tour, memory, rng)
            first, last = 1, 2
    scan.first, scan.last = first, last


@kernel
def _allowed(tour: Tour, memory: TabuMemory, first: int, last: int, change: float) -> bool:
    """A tabu reversal is allowed only if it gives the shortest tour yet."""
    if tour.lengths.current + change < tour.lengths.best * SURELY_SHORTER:
        return True
    order = tour.order
    return not (
        _banned(memory, order[first - 1], order[last]) or _banned(memory, order[first], order[last + 1])
    )


@inlined
def _banned(memory: TabuMemory, one: int, other: int) -> bool:
    low, high = min(one, other), max(one, other)
    for slot in range(len(memory.bans)):
        ban = memory.bans[slot]
        if ban.low == low and ban.high == high and memory.scan.moves < ban.until:
            return True
    return False


@kernel
def _move(problem: Problem, tour: Tour, memory: TabuMemory, rng: Rng) -> None:
    """Where every reversal is tabu, the tour stays as it is and the bans grow older."""
    scan, order = memory.scan, tour.order
    scan.moves += 1
    if scan.chosen_change == np.inf:
        return
    tenure = len(memory.bans) // 2
    for side, position in enumerate((scan.chosen_first - 1, scan.chosen_last)):
        ban = memory.bans[2 * (scan.moves % tenure) + side]
        ban.low = min(order[position], order[position + 1])
        ban.high = max(order[position], order[position + 1])
        # The tenure is random, because with a fixed one the search soon cycles.
        ban.until = scan.moves + tenure - random_below(rng, tenure / 2)
    reverse(order, scan.chosen_first, scan.chosen_last)
    remeasure(problem, tour)
    scan.chosen_change = np.inf
