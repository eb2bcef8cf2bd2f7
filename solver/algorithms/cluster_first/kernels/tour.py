"""One vehicle's tour, and the move that all three searches share: reversing a stretch of it.

An order is an array of places: the vehicle's start, its stops, and its end.
"""

from typing import NamedTuple

import numpy as np

from solver.kernels.jit import entry, inlined, kernel
from solver.kernels.problem import Problem, distance
from solver.kernels.records import record
from solver.kernels.rng import Rng, random_below, shuffle


class Lengths:
    current: float
    best: float


class Tour(NamedTuple):
    order: np.ndarray
    best: np.ndarray  # The shortest order seen.
    skew: np.ndarray  # How much longer the legs up to each position are when driven backwards.
    lengths: Lengths


def new_tour(problem: Problem, order: np.ndarray) -> Tour:
    tour = Tour(order.copy(), order.copy(), np.zeros(len(order)), record(Lengths, best=np.inf))
    remeasure(problem, tour)
    return tour


@entry
def draw_order(problem: Problem, order: np.ndarray, rng: Rng, nearest: bool) -> None:
    """Shuffle the stops. With `nearest`, build a nearest-neighbour tour from a random first stop."""
    shuffle(rng, order[1:-1])
    if not nearest:
        return
    for position in range(2, len(order) - 2):
        chosen, least = position, np.inf
        for other in range(position, len(order) - 1):
            leg = distance(problem, order[position - 1], order[other])
            if leg < least:
                chosen, least = other, leg
        order[position], order[chosen] = order[chosen], order[position]


@entry
def remeasure(problem: Problem, tour: Tour) -> None:
    """Bring the tour's figures up to date with its order."""
    order = tour.order
    tour.lengths.current = length_of(problem, order)
    if not problem.features.reversible:
        for position in range(2, len(order) - 1):
            a, b = order[position - 1], order[position]
            tour.skew[position] = tour.skew[position - 1] + distance(problem, b, a) - distance(problem, a, b)
    keep_if_best(tour, order, tour.lengths.current)


@kernel
def length_of(problem: Problem, order: np.ndarray) -> float:
    length = 0.0
    for position in range(1, len(order)):
        length += distance(problem, order[position - 1], order[position])
    return length


@inlined
def keep_if_best(tour: Tour, order: np.ndarray, length: float) -> None:
    if length < tour.lengths.best:
        tour.lengths.best = length
        copy_order(order, tour.best)


@inlined
def copy_order(source: np.ndarray, target: np.ndarray) -> None:
    for position in range(len(source)):
        target[position] = source[position]


@inlined
def draw_stretch(rng: Rng, order: np.ndarray) -> tuple[int, int]:
    """The first and last position of two or more stops in a row."""
    stops = len(order) - 2
    one, other = random_below(rng, stops), random_below(rng, stops - 1)
    other += other >= one
    return 1 + min(one, other), 1 + max(one, other)


@inlined
def reversal_change(problem: Problem, tour: Tour, first: int, last: int) -> float:
    before, head, tail, after = (
        tour.order[first - 1],
        tour.order[first],
        tour.order[last],
        tour.order[last + 1],
    )
    added = distance(problem, before, tail) + distance(problem, head, after)
    dropped = distance(problem, before, head) + distance(problem, tail, after)
    return added - dropped + float(tour.skew[last] - tour.skew[first])


@inlined
def reverse(order: np.ndarray, first: int, last: int) -> None:
    for step in range((last - first + 1) // 2):
        order[first + step], order[last - step] = order[last - step], order[first + step]
