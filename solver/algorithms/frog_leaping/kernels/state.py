"""The current plan of an area, and the best plan seen there."""

from typing import NamedTuple, cast

import numpy as np

from solver.algorithms.frog_leaping.kernels.area import Area
from solver.kernels.records import Index, RecordArray, column, indices, record, record_array
from solver.kernels.rng import Rng

UNPINNED = -1
NOISE = 1e-10  # As a share of the longest leg. Smaller gains may be only floating-point error.


class Score:
    """The length of a route or a plan, and how far it is over its limits."""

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
    links: int  # The two places beside it, as `routes.pair` combines them.
    active: bool  # The descent has yet to look at it.


class FrogCounters:
    end: int  # One past the last route in use.
    active: int
    saved: int  # How much of `best_plan` is in use.
    pinned: int  # A `routes.pair` of stops that no move may separate.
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
    used: np.ndarray  # For each depot, the number of vehicles in use.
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
