"""The non-dominated plans found so far, ordered from cheapest to fairest.

An entry holds a plan's cost and balance, and points to a row of `Archive.plans`, so inserting an entry moves
no plan. When the archive is full, the inner entry that adds least to the hypervolume is dropped.
"""

import math
from typing import NamedTuple

import numpy as np

from solver.algorithms.anneal.kernels.front.balance import measure
from solver.algorithms.anneal.kernels.links import write_route
from solver.algorithms.anneal.kernels.state import State
from solver.kernels.jit import entry, inlined, kernel
from solver.kernels.problem import LONGEST, VARIANCE, Problem
from solver.kernels.records import RecordArray, record, record_array
from solver.model.front import TOLERANCE

NO_SLOT = -1


class ArchiveEntry:
    cost: float
    balance: float
    noise: float  # Balances that differ by less than this count as equal.
    slot: int  # Its row of `Archive.plans`. The unused entries hold the free rows.


class ArchiveSize:
    held: int
    most: int


class Archive(NamedTuple):
    size: ArchiveSize
    # There are two more than `most`: one to insert before thinning, and a spare for moving entries.
    points: RecordArray[ArchiveEntry]
    plans: np.ndarray
    lengths: np.ndarray  # Of each row of `plans`.


def new_archive(stops: int, most: int) -> Archive:
    points = record_array(ArchiveEntry, most + 2, slot=np.arange(most + 2))
    plans = np.zeros((most + 1, 2 * stops), np.uint32)
    return Archive(record(ArchiveSize, most=most), points, plans, np.zeros(len(plans), np.int64))


def plan_at(archive: Archive, rank: int) -> np.ndarray:
    point = archive.points[rank]
    return np.array(archive.plans[point.slot, : archive.lengths[point.slot]])


@entry
def offer_current(problem: Problem, state: State, archive: Archive) -> None:
    """`offer`, for Python to call."""
    offer(problem, state, archive)


@entry
def merge(archive: Archive, other: Archive) -> None:
    """Offer every plan of `other` to `archive`."""
    for at in range(other.size.held):
        point = other.points[at]
        slot = _admit(archive, point.cost, point.balance, point.noise)
        if slot != NO_SLOT:
            archive.lengths[slot] = other.lengths[point.slot]
            for position in range(archive.lengths[slot]):
                archive.plans[slot, position] = other.plans[point.slot, position]


@kernel
def offer(problem: Problem, state: State, archive: Archive) -> None:
    """Measure the current plan, and keep it if it obeys every rule and belongs on the front."""
    measure(problem, state)
    counters, features = state.counters, problem.features
    # A lone route has nothing to differ from, and would pass as perfectly even.
    lone = features.measure != LONGEST and max(features.counted_vehicles, counters.used) == 1
    if counters.overloaded or counters.unserved or lone:
        return
    noise = TOLERANCE * counters.heaviest
    if features.measure == VARIANCE:
        noise *= math.sqrt(counters.balance) + noise
    slot = _admit(archive, counters.cost, counters.balance, noise)
    if slot == NO_SLOT:
        return
    length = 0
    for index in range(counters.slots):
        if state.routes[index].size:
            length = write_route(problem, state, state.routes[index], archive.plans[slot], length)
    archive.lengths[slot] = length


@kernel
def _admit(archive: Archive, cost: float, balance: float, noise: float) -> int:
    """Add an entry and drop those that it dominates. Returns the row for its plan, or NO_SLOT if rejected."""
    extent, points = archive.size, archive.points
    at, beyond = 0, extent.held
    while at < beyond:
        middle = (at + beyond) // 2
        if points[middle].cost <= cost * (1 + TOLERANCE):
            at = middle + 1
        else:
            beyond = middle
    if at > 0 and points[at - 1].balance <= balance + noise:
        return NO_SLOT
    while at > 0 and points[at - 1].cost >= cost * (1 - TOLERANCE):
        at -= 1
    while at < extent.held and points[at].balance >= balance - noise:
        _drop(archive, at)
    new = points[extent.held]
    new.cost, new.balance, new.noise = cost, balance, noise
    slot = new.slot
    _move(points, extent.held, at)
    extent.held += 1
    if extent.held > extent.most:
        least = _least_useful(archive)
        _drop(archive, least)
        if least == at:
            return NO_SLOT
    return slot


@inlined
def _least_useful(archive: Archive) -> int:
    """The inner entry that adds least to the hypervolume."""
    points, least, smallest = archive.points, 1, math.inf
    for at in range(1, archive.size.held - 1):
        area = (points[at + 1].cost - points[at].cost) * (points[at - 1].balance - points[at].balance)
        if area < smallest:
            least, smallest = at, area
    return least


@inlined
def _drop(archive: Archive, at: int) -> None:
    archive.size.held -= 1
    _move(archive.points, at, archive.size.held)


@kernel
def _move(points: RecordArray[ArchiveEntry], origin: int, destination: int) -> None:
    spare, step = len(points) - 1, 1 if origin < destination else -1
    points[spare] = points[origin]
    for at in range(origin, destination, step):
        points[at] = points[at + step]
    points[destination] = points[spare]
