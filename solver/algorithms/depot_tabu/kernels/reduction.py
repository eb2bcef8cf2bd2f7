"""The paper's neighbourhood reductions: a stop may move only to a depot that it is near in some sense."""

import math
from typing import NamedTuple

import numpy as np

from solver.algorithms.depot_tabu.kernels.territories import NONE, Territories, gather
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import Problem, distance
from solver.kernels.records import record

UNREDUCED, NR1, NR2 = range(3)


class ReductionRule:
    reduction: int
    keep: float
    threshold: float


class Neighbourhood(NamedTuple):
    rule: ReductionRule
    reach: np.ndarray  # The distance from each depot to each stop, from `measure_reach`.
    gaps: np.ndarray  # By depot and stop: what the threshold applies to. Infinite where there is no move.
    spare: np.ndarray


def new_neighbourhood(reach: np.ndarray, reduction: int, keep: float) -> Neighbourhood:
    rule = record(ReductionRule, reduction=reduction, keep=1 if reduction == UNREDUCED else keep)
    return Neighbourhood(rule, reach, np.zeros_like(reach), np.zeros(reach.size))


@inlined
def allows(neighbourhood: Neighbourhood, stop: int, depot: int) -> bool:
    return bool(neighbourhood.gaps[depot, stop] <= neighbourhood.rule.threshold)


@kernel
def measure(problem: Problem, territories: Territories, neighbourhood: Neighbourhood, depot: int) -> None:
    """NR1 measures from the depot. NR2 measures from the nearest of its stops, if it has any."""
    members = territories.members[: gather(territories, depot, NONE)]
    for stop in range(problem.features.stops):
        gap = neighbourhood.reach[depot, stop]
        if territories.depot_of[stop] == depot:
            gap = math.inf
        elif neighbourhood.rule.reduction == NR2 and len(members) and gap < math.inf:
            gap = math.inf
            for member in members:
                gap = min(gap, distance(problem, member, stop))
        neighbourhood.gaps[depot, stop] = gap


@kernel
def set_threshold(neighbourhood: Neighbourhood) -> bool:
    """Set the least threshold that keeps the wanted share of moves. False if no stop can move."""
    moves = 0
    for gap in neighbourhood.gaps.flat:
        neighbourhood.spare[moves] = gap
        moves += gap < math.inf
    if moves:
        kept = max(1, round(neighbourhood.rule.keep * moves))
        neighbourhood.rule.threshold = _select(neighbourhood.spare[:moves], kept - 1)
    return moves > 0


@inlined
def _select(values: np.ndarray, rank: int) -> float:
    """The value that sorting would put at this rank, by Hoare's method. NumPy's would allocate."""
    low, high = 0, len(values) - 1
    while low < high:
        pivot, left, right = values[(low + high) // 2], low, high
        while left <= right:
            while values[left] < pivot:
                left += 1
            while values[right] > pivot:
                right -= 1
            if left <= right:
                values[left], values[right] = values[right], values[left]
                left, right = left + 1, right - 1
        if right < rank:
            low = left
        if rank < left:
            high = right
    return float(values[rank])
