"""The plan being worked on in an area, and the best one seen there."""

from typing import NamedTuple, cast

import numpy as np

from solver.algorithms.frog_leaping.kernels.area import Area
from solver.kernels.records import Index, RecordArray, column, indices, record, record_array
from solver.kernels.rng import Rng

UNPINNED = -1
NOISE = 1e-10  # Of the longest leg: smaller gains may be only floating-point error.


class Score:
    """What a route or a plan comes to."""

    length: float
    overload: float
    overrun: float  # How much shorter it must be to keep the limits on duration and distance.


class Route(Score):
    depot: int
    stops: int
    load: float
    service: float
    penalty: float


class Visit:
    """A place on a route, with the totals from the depot up to and including it."""

    place: Index
    length: float
    load: float
    service: float


class Stop:
    route: int
    position: int
    links: int  # Stands for the two places beside it, in either order.
    active: bool  # The descent has yet to look at it.


class FrogCounters:
    end: int  # One past the last route in use.
    active: int
    saved: int  # How much of `best_plan` is in use.
    pinned: int  # Stands for two stops that no move may part.
    noise: float
    overload_weight: float
    overrun_weight: float
    # Since the weights were last adapted:
    plans: int
    overloaded: int
    overrunning: int


class FrogState(NamedTuple):
    """The first routes are one idle vehicle for each depot, and stay empty. Those in use follow."""

    counters: FrogCounters
    routes: RecordArray[Route]
    visits: np.ndarray  # A row of `Visit` for each route: its start, its stops and its end.
    stops: RecordArray[Stop]
    used: np.ndarray  # The vehicles out from each depot.
    active: RecordArray[int]
    buffers: np.ndarray  # Room for the stops of two routes.
    current: Score
    best: Score
    best_plan: np.ndarray
    rng: Rng


def new_state(area: Area, rng: Rng) -> FrogState:
    depots = len(area.fleet)
    rows = depots + min(area.stops, int(column(area.fleet, "count").sum())) + 1
    routes = record_array(Route, rows)
    column(routes, "depot")[:depots] = range(depots)
    visits = cast(np.ndarray, record_array(Visit, rows * (area.stops + 2))).reshape(rows, -1)
    visits["place"][:depots, :2] = np.arange(area.stops, len(area.places)).reshape(-1, 2)
    return FrogState(
        counters=record(FrogCounters, end=depots, pinned=UNPINNED, noise=NOISE * (area.legs.max() or 1)),
        routes=routes,
        visits=visits,
        stops=record_array(Stop, area.stops),
        used=np.zeros(depots, np.int64),
        active=indices(area.stops),
        buffers=np.zeros((2, area.stops), np.uint32),
        current=record(Score),
        best=record(Score, overload=np.inf),
        best_plan=np.zeros(2 * area.stops, np.uint32),
        rng=rng,
    )
