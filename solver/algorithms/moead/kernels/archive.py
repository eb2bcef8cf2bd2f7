"""MOEA/D's external population: the plans met so far that no other beats in both objectives."""

import math

from solver.algorithms.moead.kernels.state import MoeadCounters, PlanStore, copy
from solver.kernels.jit import inlined, kernel
from solver.model.front import TOLERANCE


@kernel
def offer(store: PlanStore, counters: MoeadCounters, row: int) -> None:
    new, rows, rank = store.scores[row], store.archive, 0
    if new.unserved:
        return
    while rank < counters.archived and store.scores[rows[rank]].distance <= new.distance * (1 + TOLERANCE):
        rank += 1
    if rank and store.scores[rows[rank - 1]].variance <= new.variance * (1 + TOLERANCE):
        return
    while rank and store.scores[rows[rank - 1]].distance >= new.distance * (1 - TOLERANCE):
        rank -= 1
    while rank < counters.archived and store.scores[rows[rank]].variance >= new.variance:
        _drop(store, counters, rank)
    free = rows[counters.archived]
    for later in range(counters.archived, rank, -1):
        rows[later] = rows[later - 1]
    rows[rank] = free
    counters.archived += 1
    copy(store, row, free)
    if counters.archived == len(rows):
        _drop(store, counters, _most_crowded(store))


@inlined
def _drop(store: PlanStore, counters: MoeadCounters, rank: int) -> None:
    rows = store.archive
    counters.archived -= 1
    for later in range(rank, counters.archived):
        rows[later], rows[later + 1] = rows[later + 1], rows[later]


@inlined
def _most_crowded(store: PlanStore) -> int:
    """The rank of the inner plan that adds least to the hypervolume."""
    scores, rows, chosen, least = store.scores, store.archive, 1, math.inf
    for rank in range(1, len(rows) - 1):
        shorter, plan, fairer = scores[rows[rank - 1]], scores[rows[rank]], scores[rows[rank + 1]]
        area = (fairer.distance - plan.distance) * (shorter.variance - plan.variance)
        if area < least:
            chosen, least = rank, area
    return chosen
