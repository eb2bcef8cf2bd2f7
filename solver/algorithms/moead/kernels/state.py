"""All that a search holds: the population, the child being bred, and the archive."""

from typing import NamedTuple, cast

import numpy as np

from solver.algorithms.moead.kernels.plans import LinkedPlan, Objectives, Route, Visit
from solver.kernels.jit import inlined, kernel
from solver.kernels.records import RecordArray, record, record_array
from solver.kernels.rng import Rng


class MoeadCounters:
    members: int  # Rows 0 to members - 1 hold the population, and the next one the child.
    neighbours: int
    crossover: float
    archived: int
    anchors: int
    births: int
    operations: int  # Crossovers and mutations begun.


class Scope(NamedTuple):
    """What the operators may touch."""

    counters: MoeadCounters
    rng: Rng
    searched: np.ndarray  # For each stop, whether it is in the search sector. The stops of a block all agree.
    anchors: np.ndarray  # The stops in the search sector, in the first `MoeadCounters.anchors` entries.
    # For each stop, the last operation that chose its position. The repair leaves it there.
    locked: np.ndarray


class PlanStore(NamedTuple):
    """The population, the child and the archived plans, one plan per row."""

    visits: RecordArray[RecordArray[Visit]]
    routes: RecordArray[RecordArray[Route]]
    scores: RecordArray[Objectives]
    archive: np.ndarray  # The rows of the front from shortest to fairest, then the free ones.


def new_scope(stops: int, members: int, neighbours: int, crossover: float, rng: Rng) -> Scope:
    counters = record(
        MoeadCounters,
        members=members,
        neighbours=min(neighbours, members),
        crossover=crossover,
        anchors=stops,
    )
    return Scope(counters, rng, np.ones(stops, np.bool_), np.arange(stops), np.full(stops, -1, np.int64))


def new_store(stops: int, members: int, most_archived: int) -> PlanStore:
    rows = members + most_archived + 2  # The child, and one that the archive holds until it is thinned.
    slots = stops + 2  # The pool, and a route that is opened before another is emptied.
    visits = cast(np.ndarray, record_array(Visit, rows * (stops + slots))).reshape(rows, -1)
    routes = cast(np.ndarray, record_array(Route, rows * slots)).reshape(rows, -1)
    return PlanStore(visits, routes, record_array(Objectives, rows), np.arange(members + 1, rows))


@inlined
def plan_in(store: PlanStore, row: int) -> LinkedPlan:
    visits, routes = store.visits[row], store.routes[row]
    return LinkedPlan(len(visits) - len(routes), visits, routes, store.scores[row : row + 1])  # type: ignore[index, arg-type]


@kernel
def copy(store: PlanStore, origin: int, destination: int) -> None:
    source, target = plan_in(store, origin), plan_in(store, destination)
    for visit in range(source.stops + source.score[0].slots):
        target.visits[visit] = source.visits[visit]
    for route in range(source.score[0].slots):
        target.routes[route] = source.routes[route]
    store.scores[destination] = store.scores[origin]
