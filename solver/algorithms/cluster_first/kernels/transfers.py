"""Rebalancing: which stop should go to another vehicle."""

from typing import NamedTuple

import numpy as np

from solver.kernels.jit import entry, inlined, kernel
from solver.kernels.problem import Problem, distance, distance_into

NOTICEABLE = 1e-9  # A smaller share of a tour's length may be only an error of summing.


class Tours(NamedTuple):
    places: np.ndarray  # Every order, one after the other.
    bounds: np.ndarray  # Where each begins, and where the last ends.
    lengths: np.ndarray
    mean: float


class Transfer:
    """The stop at `source` in the donor's order goes to `target` in the receiver's."""

    donor: int
    source: int
    receiver: int
    target: int
    price: float  # Distance added per unit of squared deviation removed. Infinite if there is no transfer.
    evaluations: int


@entry
def choose_transfer(problem: Problem, tours: Tours, chosen: Transfer) -> None:
    """The cheapest way to lower the deviation. A tour's only stop stays, so no cluster is ever empty."""
    chosen.price, chosen.evaluations = np.inf, 0
    for donor in range(len(tours.lengths)):
        stops = tours.bounds[donor + 1] - tours.bounds[donor] - 2
        if stops > 1:
            for source in range(1, stops + 1):
                _offer(problem, tours, donor, source, chosen)


@kernel
def _offer(problem: Problem, tours: Tours, donor: int, source: int, chosen: Transfer) -> None:
    """Try this stop in every shorter tour. The longer tour of the two must get shorter."""
    places, bounds, lengths = tours.places, tours.bounds, tours.lengths
    at, margin = bounds[donor] + source, NOTICEABLE * lengths[donor]
    saved = _detour(problem, places[at - 1], places[at], places[at + 1])
    if saved <= margin:
        return
    for receiver in range(len(lengths)):
        if lengths[receiver] >= lengths[donor]:
            continue
        order = places[bounds[receiver] : bounds[receiver + 1]]
        target, added = _cheapest_place(problem, order, places[at])
        chosen.evaluations += len(order) - 1
        if lengths[receiver] + added >= lengths[donor] - margin:
            continue
        fall = _fall(tours, donor, saved, receiver, added)
        if fall > 0 and (added - saved) / fall < chosen.price:
            chosen.donor, chosen.source, chosen.receiver, chosen.target = donor, source, receiver, target
            chosen.price = (added - saved) / fall


@inlined
def _detour(problem: Problem, before: int, stop: int, after: int) -> float:
    there = distance_into(problem, stop, before)
    return there + distance(problem, stop, after) - distance(problem, before, after)


@kernel
def _cheapest_place(problem: Problem, order: np.ndarray, stop: int) -> tuple[int, float]:
    target, least = 1, np.inf
    for position in range(1, len(order)):
        added = _detour(problem, order[position - 1], stop, order[position])
        if added < least:
            target, least = position, added
    return target, least


@inlined
def _fall(tours: Tours, donor: int, saved: float, receiver: int, added: float) -> float:
    """How far the sum of squared deviations falls. The last term allows for the shift of the mean."""
    longer, shorter = tours.lengths[donor] - tours.mean, tours.lengths[receiver] - tours.mean
    fall = saved * (2 * longer - saved) - added * (2 * shorter + added)
    return float(fall + (added - saved) ** 2 / len(tours.lengths))
