"""The plan that a search works on: routes as linked lists of visits, with a journal to undo a step.

Visit `s` is stop `s`. After the stops come a start visit and an end visit for each route. Route 0 is not a
real route: a stop that has it as its route is unserved. Route `1 + k` is a blank, which is an empty route of
vehicle type `k`. It stays empty, and lets an insertion into a new route be priced like any other. The real
routes follow the blanks. Memory grows only in proportion to the number of stops.

A route's *cost* is its part of the objective. Its *price* adds the search's penalties, which are called
charges here. Steps are accepted by price, and the best plan is chosen by cost.
"""

from typing import Any, NamedTuple, cast

import numpy as np

from solver.algorithms.anneal.kernels.general.waypoints import new_summaries
from solver.kernels.problem import Problem
from solver.kernels.records import Index, Loads, RecordArray, indices, record, record_array
from solver.kernels.rng import Rng

UNSERVED = 0
NOWHERE = cast(int, np.uint32(2**32 - 1))  # No visit. It has the type of a visit's id.
MAX_STRINGS = 64  # Also the most routes that one step can empty.


class Visit:
    """A stop, or a route's start or end, as a node of a linked list. It fills exactly one cache line."""

    id: Index
    place: Index
    route: Index
    previous: Index
    next: Index
    journaled: bool
    unsaved: bool  # It has changed since the best plan was copied.
    reloads: bool  # The vehicle returns to its depot just before this stop, unless it is the first.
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
    stale: bool  # Its waypoints, which only the general evaluation has, are out of date.
    size: int
    scanned: int  # The value of `Counters.insertions` when the route was last listed as a candidate.
    room: float  # Spare capacity; negative when overloaded.
    load: float
    extra_loads: Loads
    distance: float
    busy: float  # Travel and service, without waiting.
    duration: float
    cost: float
    stop_cost: float  # The part of its cost that comes from setup, service and prizes.
    balance_charge: float  # The charge for its workload, above that of an idle vehicle.
    price: float  # Cost and charges.


class Counters:
    """Running totals of the current plan, and how much of each array of `State` is in use."""

    cost: float
    prizes: float  # Of all stops. This is the cost of a plan without routes.
    used: int  # Routes with stops.
    overloaded: int  # Routes over capacity.
    served: int  # Stops in routes.
    unserved: int  # Stops that should be in a route but are not. A shipment counts once.
    missed: int  # Their worth, which is 1 each unless they have priorities.
    slots: int  # One more than the highest route ever opened.
    free: int  # Empty routes that can be opened.
    unsaved: int
    cursor: int  # The first of the stops around which steps are being taken.
    # The routes' workloads, as last measured:
    balance: float
    lightest: float
    average: float
    heaviest: float
    on_target: int  # Steps that ended with the balance at or below its target.
    # The current step:
    change: float  # How much the sum of the routes' prices has changed.
    journaled_visits: int
    journaled_routes: int
    opened: int  # Routes that it has opened.
    pending: int
    gaps: int
    forced: int  # So many more optional stops are inserted even if they do not pay.
    allowance: float  # How much the others may lose.
    candidates: int
    insertions: int  # Counts the searches for a position, over all steps.


class Controls:
    """What Python sets between rounds of steps."""

    temperature: float
    overload_price: float  # Per unit of load over capacity. Infinity forbids overload.
    room_price: float  # Per unit of load served, while not all stops fit.
    band_min: float  # A route's workload is free of charge between `band_min` and `band_max`.
    band_max: float
    band_price: float  # Per unit of workload outside the band.
    fixed_excess: float  # Added to any excess outside the band, so that a tiny excess is not almost free.
    squared: bool  # Charge for the square of the excess.
    idle_charge: float  # The charge for the zero workload of an idle vehicle.
    straight: bool  # A detour would pay, so routes are straightened before a step is judged.
    archiving: bool  # Offer every accepted plan to the archive.
    target: float  # The balance that the search aims at.
    route_limit: int  # The most routes that the plan may have.
    any_leg: bool  # Allow closed legs, as very long ones.
    removed: float  # The mean number of stops that a step removes.
    string: float  # The most stops in a removed string.
    blink: float  # The chance that an insertion skips a position, which varies the greedy rebuild.
    far_routes: int  # How many more routes are tried for a stop that has no good position nearby.
    route_charge: float  # Added to the price of each route, to favour fewer or more of them.
    stop_reward: float  # Taken off the price for each stop that is served, to favour optional ones.


class Best:
    """How good the saved plan is: the first field that differs decides."""

    shortfall: int  # The worth of the unserved stops, and vehicles left idle that should not be.
    primary: float  # The number of routes or the longest route's length, where that is the objective.
    cost: float
    fewest_routes: bool
    shortest_longest: bool


class State(NamedTuple):
    """All that one annealer's kernels read and write, apart from the problem and the archive."""

    counters: Counters
    controls: Controls
    rng: Rng
    visits: RecordArray[Visit]
    routes: RecordArray[Route]
    used: RecordArray[int]  # Routes with stops, by vehicle type.
    free: RecordArray[int]  # A stack of empty routes.
    unserved: RecordArray[int]
    absences: np.ndarray  # For each stop, how many attempts to insert it have ended with it unserved.
    pending: RecordArray[int]  # Stops that the step has removed and has yet to insert.
    keys: np.ndarray  # The keys by which the pending stops are sorted.
    gaps: RecordArray[int]  # The visits after which strings were removed.
    candidates: RecordArray[int]  # The visits around which an insertion looks.
    old_visits: RecordArray[Visit]  # With `old_routes`, the journal: records as they were before the step.
    old_routes: RecordArray[Route]
    spare: np.ndarray  # Three rows for straightening, each with room for every place and reload.
    best: Best
    best_next: RecordArray[int]  # With `best_place`, the links of the saved plan.
    best_place: RecordArray[int]  # NOWHERE for a stop that follows a reload.
    unsaved: RecordArray[int]  # The visits that have changed since the best plan was saved.
    summaries: Any  # The `Summaries` of the general evaluation, or None.


def new_state(problem: Problem, rng: Rng) -> State:
    """A state with no saved plan. It is ready for a search once `load` has been called on it."""
    stops, types = int(problem.features.stops), len(problem.fleet)
    routes = 1 + types + stops + MAX_STRINGS
    visits = stops + 2 * routes
    everyone = np.arange(visits)
    return State(
        counters=record(Counters, prizes=problem.rules.tasks["prize"].sum() if problem.rules else 0),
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
        spare=np.zeros((3, len(problem.places) + stops), np.uint32),
        best=record(Best, shortfall=np.iinfo(np.int64).max),
        best_next=indices(visits),
        best_place=indices(visits),
        unsaved=indices(visits),
        summaries=new_summaries(problem, routes) if problem.rules else None,
    )
