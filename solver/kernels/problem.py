"""An instance as kernels read it, and the one way to ask it for a distance.

A place is a stop, or the start or the end of a vehicle type's routes. With n stops, places 0 to n - 1 are the
stops, in an order that keeps near stops near in memory. Vehicle type k starts at place n + 2k and ends at
place n + 2k + 1. Because each type has its own start and end, a shift is only the time window of those
places, and an open route only an end at no distance from anywhere.

`packing.pack` makes a `Problem`. `Place`, `VehicleRecord` and `Features` are records: see `records`.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from solver.kernels.jit import inlined
from solver.kernels.records import Index, Loads, RecordArray
from solver.model.distances import EARTH_RADIUS, GEO_RADIUS

MATRIX, EUCLIDEAN, ATT, GEO, SPHERE = range(5)
UNROUNDED, NEAREST, CEIL, TRUNC1 = range(4)
LONGEST, VARIANCE, RANGE = range(3)
DISTANCE, DURATION, LOAD, STOPS = range(4)


class Place:
    x: float
    y: float
    demand: float
    service: float
    opens: float
    closes: float  # The latest start of service.
    depot_distance: float  # The distance from the nearest depot.
    node: Index  # The instance's number for it.
    anywhere: bool  # The start or end of a route that has none. It is at no distance from any place.


class VehicleRecord:
    """A vehicle type. Its costs are the objective's, which need not be the fleet's.

    In kernels, `vehicle` is such a record, and `vehicle_type` is its index in `Problem.fleet`.
    """

    id: Index
    start: Index
    end: Index
    family: Index  # Equal for types with the same depot, shift, speed and kind of end (open or not).
    count: int
    capacity: float
    extra_capacity: Loads  # Its capacity in the extra load dimensions.
    max_duration: float
    max_distance: float
    pace: float  # One over the speed.
    fixed_cost: float
    distance_cost: float
    duration_cost: float
    driving_cost: float  # Without `Problem.rules` it is charged on service too, which every plan has alike.


class Features:
    """The instance's size and which features it uses, so that kernels can skip the work for the others."""

    stops: int
    metric: int
    detour: float
    rounding: int
    windows: bool
    durations: bool  # Durations are limited or priced.
    limited: bool  # There are windows, or a route's time or length is limited or its time is priced.
    own_times: bool  # Travel times have a matrix of their own.
    reversible: bool  # A string of stops costs the same in either direction.
    triangular: bool  # No insertion shortens a route by more than rounding does.
    closed_length: float  # The length that stands for a closed leg. Infinite if there are none.
    use_all: bool
    mixed: bool  # Some depot has vehicles of several types.
    extra_dimensions: int  # How many load dimensions there are beyond the first.
    # As in `Balance`:
    measure: int
    workload: int
    counted_vehicles: int


class Problem(NamedTuple):
    features: Features
    places: RecordArray[Place]
    fleet: RecordArray[VehicleRecord]
    outbound: np.ndarray  # The distance matrix, or empty where distances are computed.
    inbound: np.ndarray  # Its transpose: the same array when it is symmetric.
    times: np.ndarray
    extra_loads: np.ndarray  # Each stop's demand in the extra load dimensions.
    adjacent: np.ndarray  # For each stop: itself, then near stops by rising distance.
    neighbours: np.ndarray  # For each stop: the stops most likely to come just before or after it.
    rules: Any = None  # What else an algorithm's kernels need to know. See `jit.either`.


@inlined
def distance(problem: Problem, origin: int, destination: int) -> float:
    if problem.features.metric == MATRIX:
        return float(problem.outbound[origin, destination])
    return _computed(problem.features, problem.places[origin], problem.places[destination])


@inlined
def distance_into(problem: Problem, destination: int, origin: int) -> float:
    """The same as `distance`, but reads memory in order in a loop over origins."""
    if problem.features.metric == MATRIX:
        return float(problem.inbound[destination, origin])
    return _computed(problem.features, problem.places[origin], problem.places[destination])


@inlined
def travel_time(
    problem: Problem, vehicle: VehicleRecord, origin: int, destination: int, length: float
) -> float:
    """The time of a leg whose distance, `length`, is already known."""
    return vehicle.pace * (
        float(problem.times[origin, destination]) if problem.features.own_times else length
    )


@inlined
def _computed(features: Features, a: Place, b: Place) -> float:
    if b.anywhere:
        return 0.0
    square = (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y)
    if features.metric == GEO:
        length = _on_the_globe(a, b)
    elif features.metric == SPHERE:
        half_chord = math.sqrt(square / ((1 + a.x * a.x + a.y * a.y) * (1 + b.x * b.x + b.y * b.y)))
        length = 2 * EARTH_RADIUS * math.asin(min(half_chord, 1.0)) * features.detour
    else:
        length = math.sqrt(square / 10 if features.metric == ATT else square)
    if features.rounding == NEAREST:
        return float(np.floor(length + 0.5))
    if features.rounding == CEIL:
        return float(np.ceil(length))
    if features.rounding == TRUNC1:
        return float(np.floor(length * 10) / 10)
    return length


@inlined
def _on_the_globe(a: Place, b: Place) -> float:
    across = math.cos(a.y - b.y)
    cosine = 0.5 * ((1 + across) * math.cos(a.x - b.x) - (1 - across) * math.cos(a.x + b.x))
    return GEO_RADIUS * math.acos(min(1.0, max(-1.0, cosine)))
