"""Some stops and the depots that serve them: a cluster, or the whole instance."""

from typing import NamedTuple, cast

import numpy as np

from solver.kernels.problem import Place, Problem, VehicleRecord
from solver.kernels.records import RecordArray, column

NEIGHBOURS = 16
NEAR_DEPOTS = 3


class Area(NamedTuple):
    """A part of a `Problem`, with its places renumbered in the same way. Each depot has one vehicle type."""

    stops: int
    members: np.ndarray  # For each place, its number in the problem. In rising order.
    places: RecordArray[Place]
    fleet: RecordArray[VehicleRecord]
    legs: np.ndarray
    near: np.ndarray  # For each stop: the nearest others, by rising distance.
    near_depots: np.ndarray  # For each stop: the nearest depots, with those that cannot serve it last.


def area_of(problem: Problem, stops: np.ndarray, depots: np.ndarray) -> Area:
    """The area of these stops and of these depots' vehicle types. Both must be in rising order."""
    count = len(stops)
    fleet = cast(np.ndarray, problem.fleet)[depots]
    members = np.concatenate([stops, np.column_stack([fleet["start"], fleet["end"]]).ravel()])
    fleet["start"] = count + 2 * np.arange(len(depots))
    fleet["end"] = fleet["start"] + 1
    places = cast(np.ndarray, problem.places)[members]
    legs = problem.outbound[np.ix_(members, members)]
    legs[count:, count:] = 0  # An idle vehicle goes nowhere.
    return Area(
        count,
        members.astype(np.uint32),
        cast(RecordArray[Place], places),
        cast(RecordArray[VehicleRecord], fleet),
        legs,
        _nearest(legs[:count, :count].copy()),
        _near_depots(places[:count], fleet, legs[:count]),
    )


def whole_area(problem: Problem) -> Area:
    """Every stop, and every depot that has a vehicle."""
    return area_of(problem, np.arange(problem.features.stops), np.flatnonzero(column(problem.fleet, "count")))


def _nearest(legs: np.ndarray) -> np.ndarray:
    np.fill_diagonal(legs, np.inf)
    count = min(NEIGHBOURS, len(legs) - 1)
    nearest = legs.argpartition(count)[:, :count]
    order = np.take_along_axis(legs, nearest, axis=1).argsort(kind="stable")
    return np.array(np.take_along_axis(nearest, order, axis=1), np.uint32, order="C")


def _near_depots(stops: np.ndarray, fleet: np.ndarray, legs: np.ndarray) -> np.ndarray:
    out = legs[:, fleet["start"]]
    trip = out + legs[:, fleet["end"]]
    unfit = (
        (stops["demand"][:, None] > fleet["capacity"])
        | (trip > fleet["max_distance"])
        | (stops["service"][:, None] + trip * fleet["pace"] > fleet["max_duration"])
    )
    return np.array(np.lexsort((out, unfit))[:, :NEAR_DEPOTS], np.int64, order="C")
