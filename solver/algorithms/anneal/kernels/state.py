"""The plan that a search works on: routes as linked lists of visits, with a journal to undo a step.

Visit `s` is stop `s`; after the stops, each route has a start visit and an end visit. Route 0 holds
nothing and marks a stop that is out. Route `1 + k` is a blank of vehicle type `k`, against which a
new route is priced. Nothing here grows with more than the number of stops.
"""

from typing import NamedTuple

import numpy as np

from solver.kernels.problem import Problem
from solver.kernels.records import Index, Loads, RecordArray, indices, record, record_array
from solver.kernels.rng import Rng

UNSERVED = 0
MAX_STRINGS = 64  # Also the most routes that one step can empty.


class Visit:
    """Exactly one cache line."""

    id: Index
    place: Index
    route: Index
    previous: Index
    next: Index
    journaled: bool
    unsaved: bool  # It has changed since the best plan was copied.
    leg: float  # The distance to the next visit.
    drive: float  # The time to the next visit.
    ready: float  # The earliest departure.
    latest: float  # The latest start of service that keeps the rest of the route on time.
    busy: float  # Travel and service from the depot to this departure, without waiting.


class Route:
    id: Index
    vehicle_type: Index
    start: Index  # Its end is the visit numbered one higher.
    journaled: bool
    size: int
    scanned: int  # The last insertion that looked at it.
    room: float  # Spare capacity; negative when overloaded.
    load: float
    extra_loads: Loads
    distance: float
    busy: float
    duration: float
    cost: float
    balance_charge: float  # The charge for its workload, above that of an idle vehicle.
    price: float  # Cost and charges.


class Counters:
    cost: float
    used: int  # Routes with stops.
    overloaded: int  # Routes over capacity.
    unserved: int  # How many of `State.unserved` are in use.
    slots: int  # One more than the highest route ever opened.
    free: int  # How many of `State.free` are in use.
    unsaved: int
    cursor: int  # The first of the stops around which steps are being taken.
    # Of the workloads, when they were last measured:
    balance: float
    lightest: float
    average: float
    heaviest: float
    on_target: int  # Steps that ended with the balance at or below its target.
    # The step under way:
    change: float  # In the sum of the routes' prices.
    journaled_visits: int
    journaled_routes: int
    opened: int
    pending: int
    gaps: int
    candidates: int
    insertions: int


class Controls:
    """What Python sets between rounds of steps."""

    temperature: float
    overload_price: float  # A unit of load; infinite forbids it.
    room_price: float  # A unit of load served, while some stops must stay out.
    band_min: float  # With `cap`, the band in which a route's workload is free of charge.
    band_max: float
    band_price: float  # A unit of workload outside the band.
    fixed_excess: (
        float  # Added to any amount outside the band, so that a hair over the cap is not almost free.
    )
    squared: bool  # The charge is for the square of that.
    idle_charge: float  # What an idle vehicle pays.
    straight: bool  # A detour would pay, so routes are straightened before a step is judged.
    archiving: bool
    target: float  # For the balance.
    route_limit: int
    any_leg: bool  # Closed legs are only very long.
    removed: float
    string: float
    blink: float  # The chance that an insertion overlooks a place.
    far_routes: int  # How many more routes are tried for a stop that has no good place nearby.
    route_charge: float  # Added to the price of each route, to favour fewer or more of them.


class Best:
    """How good the saved plan is: the first field that differs decides."""

    shortfall: int  # Stops left out, and vehicles left idle that should not be.
    primary: float  # The number of routes or the longest one, where that is the objective.
    cost: float
    fewest_routes: bool
    shortest_longest: bool


class State(NamedTuple):
    counters: Counters
    controls: Controls
    rng: Rng
    visits: RecordArray[Visit]
    routes: RecordArray[Route]
    used: RecordArray[int]  # Routes with stops, by vehicle type.
    free: RecordArray[int]  # A stack of empty routes.
    unserved: RecordArray[int]  # Stops in no route.
    absences: np.ndarray  # How many steps each stop has spent out.
    pending: RecordArray[int]  # Stops that the step has removed.
    keys: np.ndarray  # Their order of insertion.
    gaps: RecordArray[int]  # The visits after which they were cut.
    candidates: RecordArray[int]  # The visits around which an insertion looks.
    old_visits: RecordArray[Visit]
    old_routes: RecordArray[Route]
    spare: np.ndarray  # Three rows for straightening, each with room for every place.
    best: Best
    best_next: RecordArray[int]  # With `best_place`, the links of the saved plan.
    best_place: RecordArray[int]
    unsaved: RecordArray[int]


def new_state(problem: Problem, rng: Rng) -> State:
    """A state with no saved plan. It is ready for a search once `load` has been called on it."""
    stops, types = int(problem.features.stops), len(problem.fleet)
    routes = 1 + types + stops + MAX_STRINGS
    visits = stops + 2 * routes
    everyone = np.arange(visits)
    return State(
        counters=record(Counters),
        controls=record(Controls, overload_price=np.inf, band_max=np.inf, route_limit=stops),
        rng=rng,
        visits=record_array(Visit, visits, id=everyone, place=everyone * (everyone < stops), latest=np.inf),
        routes=record_array(Route, routes, id=np.arange(routes), start=stops + 2 * np.arange(routes)),
        used=indices(types),
        free=indices(routes),
        unserved=indices(stops),
        absences=np.zeros(stops, np.int64),
        pending=indices(stops),
        keys=np.zeros(stops),
        gaps=indices(2 * MAX_STRINGS),
        candidates=indices(2 * MAX_STRINGS + routes),
        old_visits=record_array(Visit, visits),
        old_routes=record_array(Route, routes),
        spare=np.zeros((3, len(problem.places)), np.uint32),
        best=record(Best, shortfall=np.iinfo(np.int64).max),
        best_next=indices(visits),
        best_place=indices(visits),
        unsaved=indices(visits),
    )
