"""Routes laid out in arrays, with what an insertion needs to know of each point along them.

A route's waypoints are its departure, then each trip's loading and stops, and then its end. An empty route
has only the first and the last. The linked visits of `state` remain the plan itself. Waypoints are worked
out from them, and are not in the journal: undoing a step only marks its routes as stale.
"""

from typing import NamedTuple

import numpy as np

from solver.kernels.problem import Problem
from solver.kernels.records import Index, RecordArray, indices, record, record_array

ABOARD, PEAK, RISE = range(3)  # The last axis of `Summaries.loads`.
SPARE_ROWS = 4  # A route's block has half as many rows again as it needs, and this many more.


class Waypoint:
    place: Index
    visit: Index  # The visit that a stop inserted after this waypoint would follow.
    trip: Index  # The row of its trip's loading. A loading is its own.
    shipments: Index  # How many are aboard on leaving.
    leg_cost: float  # Of the leg that leads here.
    drive: float
    ready: float  # The earliest departure.
    latest: float  # The latest arrival that keeps the rest of the route on time.
    due: float  # The latest such departure.
    stay: float  # Setup and service, or loading.
    release: float  # For a loading, the latest release among the trip's stops.
    # From the route's beginning to the departure from here:
    distance: float
    driving: float
    busy: float  # Driving and stays, without waiting or breaks.
    travel_cost: float
    stop_cost: float  # The cost of setup and service, less the prizes.


class Summary:
    """Where a route's waypoints are, and what they add up to beyond the totals at its end."""

    first: int
    last: int
    room: int  # The rows of its block.
    trips: int
    duration: float


class Allotment:
    taken: int  # The rows that have been given out.
    scratch: int  # The rows from here on are for trials.
    stamp: int  # Counts the trips that have been checked.


class Summaries(NamedTuple):
    allotment: Allotment
    routes: RecordArray[Summary]  # By route, and one more for trials.
    waypoints: RecordArray[Waypoint]
    # By waypoint and load dimension: the load on leaving, the highest so far on this trip, and how much the
    # load has yet to rise on this trip.
    loads: np.ndarray
    # By waypoint and the number of breaks that have been taken: `Waypoint.ready` and `Waypoint.due`.
    ready: np.ndarray
    due: np.ndarray
    row_of: RecordArray[int]  # By stop.
    picked_up: np.ndarray  # By stop: the stamp of the last trip on which it was seen.


def new_summaries(problem: Problem, routes: int) -> Summaries:
    """Memory grows in proportion to the stops, even if every stop has a route or a trip of its own."""
    stops, rules = int(problem.features.stops), problem.rules
    longest = 2 * stops + 4
    scratch = 4 * longest + (6 + SPARE_ROWS) * (len(problem.fleet) + stops)
    rows, states = scratch + longest, 1 + int(rules.vehicles["breaks"].max())
    return Summaries(
        allotment=record(Allotment, scratch=scratch),
        routes=record_array(Summary, routes + 1),
        waypoints=record_array(Waypoint, rows),
        loads=np.zeros((rows, rules.goods.shape[1], 3)),
        ready=np.zeros((rows, states)),
        due=np.zeros((rows, states)),
        row_of=indices(stops),
        picked_up=np.zeros(stops, np.int64),
    )
