"""How far each stop is from a route's start and from its end: directly, and at the very least.

The functions here take the instance as the vehicle type sees it.
"""

import math
from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np

from solver.model import Floats, Instance, Nodes, VehicleType
from solver.model.distances import between
from solver.rules.base import Reach
from solver.rules.route.stops import ends_of, least_work

# Shortest paths take time with the square of the nodes. Past this many legs, a margin stands in for them.
MOST_LEGS = 20_000_000
# Shipments each need shortest paths of their own, and get them while those settle no more nodes than this.
MOST_SETTLED = 20_000
# The most that a leg can fall short of the straight line. On the globe, arccos alone loses about 1e-4.
SHORTFALL = {"none": 0.001, "ceil": 0.001, "trunc1": 0.101, "nearest": 0.501}

Legs = Callable[[Nodes | int, Nodes | int], Floats]
_Method = Literal["direct", "shortest paths", "margin"]


class _Measure(NamedTuple):
    """Something that adds up along a route."""

    legs: Legs
    passing: Floats
    """What each node on the way adds."""
    per_distance: float
    """What a unit of the straight line adds, or zero if the legs come from a matrix."""

    def backwards(self) -> "_Measure":
        return self._replace(legs=lambda origins, destinations: self.legs(destinations, origins))


def direct(instance: Instance, vehicle_type: VehicleType, stops: Nodes) -> Reach:
    """The route that serves one stop alone, or one shipment."""
    return _reach(instance, vehicle_type, stops, "direct")


def least(instance: Instance, vehicle_type: VehicleType, stops: Nodes) -> Reach:
    """Bounds that no route beats. With a matrix or rounded legs, a detour may beat the direct way."""
    straight = instance.metric in ("euclidean", "att", "sphere") and instance.rounding == "none"
    if straight and instance.durations is None:
        return direct(instance, vehicle_type, stops)
    is_large = len(instance.fleet) * instance.size**2 > MOST_LEGS
    return _reach(instance, vehicle_type, stops, "margin" if is_large else "shortest paths")


def _reach(instance: Instance, vehicle_type: VehicleType, stops: Nodes, method: _Method) -> Reach:
    firsts, lasts = ends_of(instance, stops)
    nothing, speed = np.zeros(instance.size), vehicle_type.speed
    per_distance = float(instance.coordinates is not None and instance.distances is None)
    times = _Measure(
        lambda origins, destinations: instance.travel_times(origins, destinations) / speed,
        instance.service,
        per_distance / speed if instance.durations is None else 0,
    )

    def parts(measure: _Measure) -> tuple[Floats, Floats, Floats]:
        """To the first stop, from there to the last, and from there to the end."""
        out = back = np.zeros(len(stops))
        if not vehicle_type.open_start:
            out = _from_node(instance, measure, method, vehicle_type.depot, firsts)
        if (end := vehicle_type.last_node) is not None:
            reloads = vehicle_type.most_trips > 1 and end != vehicle_type.depot
            by_way_of = [vehicle_type.depot] if reloads else []
            back = _from_node(instance, measure.backwards(), method, end, lasts, by_way_of)
        return out, _between_ends(instance, measure, method, firsts, lasts), back

    def total(measure: _Measure, limit: float) -> Floats:
        is_needed = limit < math.inf or method == "direct"
        return np.sum(parts(measure), axis=0) if is_needed else np.zeros(len(stops))

    out, carrying, back = parts(times)
    work = least_work(instance)
    return Reach(
        time_out=out + np.where(stops == firsts, 0, work[firsts] + carrying),
        time_back=back + np.where(stops == lasts, 0, carrying + work[lasts]),
        distance=total(_Measure(instance.legs, nothing, per_distance), vehicle_type.max_distance),
        driving=total(times._replace(passing=nothing), vehicle_type.max_driving),
        carrying=carrying,
    )


def _from_node(
    instance: Instance,
    measure: _Measure,
    method: _Method,
    origin: int,
    stops: Nodes,
    by_way_of: list[int] | None = None,
) -> Floats:
    """The way from one node to each of the stops. It may pass any other stop, and the depots `by_way_of`."""
    if method == "direct":
        return measure.legs(origin, stops)
    passed = np.array([*(by_way_of or ()), *range(instance.depots, instance.size)], np.intp)
    if method == "shortest paths":
        return _shortest_paths(instance, measure, origin, passed)[stops]
    closed = _cut_off(instance, measure.legs, origin, passed)[stops] if instance.has_closed_legs else 0
    return _with_margin(instance, measure, origin, stops, passed) + closed


def _between_ends(
    instance: Instance, measure: _Measure, method: _Method, firsts: Nodes, lasts: Nodes
) -> Floats:
    """The way from each shipment's pickup to its delivery, and zero for any other stop."""
    ways, rows = np.zeros(len(firsts)), np.flatnonzero(firsts != lasts)
    if not len(rows):
        return ways
    pickups, stops = np.unique(firsts[rows]), np.arange(instance.depots, instance.size)
    if method == "direct":
        ways[rows] = measure.legs(firsts[rows], lasts[rows])
    elif method == "margin" or len(instance.fleet) * len(pickups) * instance.size > MOST_SETTLED:
        ways[rows] = _with_margin(instance, measure, firsts[rows], lasts[rows], stops)
    else:
        for pickup in pickups.tolist():
            own = firsts == pickup
            ways[own] = _shortest_paths(instance, measure, pickup, stops)[lasts[own]]
    return ways


def _shortest_paths(instance: Instance, measure: _Measure, origin: int, passed: Nodes) -> Floats:
    """Dijkstra's method, a row at a time so that no matrix is built."""
    settled, pending = np.zeros(instance.size), passed.copy()
    best = measure.legs(origin, pending)
    while len(pending):
        nearest = best.argmin()
        node = int(pending[nearest])
        settled[node] = best[nearest]
        pending[nearest], best[nearest] = pending[-1], best[-1]
        pending = pending[:-1]
        best = np.minimum(best[:-1], settled[node] + measure.passing[node] + measure.legs(node, pending))
    return settled


def _cut_off(instance: Instance, legs: Legs, origin: int, pending: Nodes) -> Floats:
    """Infinity for each node to which no chain of open legs leads from the origin, and otherwise zero."""
    reached = [origin]
    while reached and len(pending):
        is_open = np.isfinite(legs(reached.pop(), pending))
        reached += pending[is_open].tolist()
        pending = pending[~is_open]
    bounds = np.zeros(instance.size)
    bounds[pending] = np.inf
    return bounds


def _with_margin(
    instance: Instance, measure: _Measure, origins: Nodes | int, stops: Nodes, passed: Nodes
) -> Floats:
    """The straight line, less what rounding could take off every leg. A matrix promises nothing."""
    if instance.coordinates is None or not measure.per_distance:
        return np.zeros(len(stops))
    line = between(instance.coordinates[origins], instance.coordinates[stops], instance.metric)
    shortfall = SHORTFALL[instance.rounding] * measure.per_distance
    # Service at a stop on the way gives back the time that rounding took off the leg to it.
    gains = np.maximum(shortfall - measure.passing[passed], 0).sum()
    return np.asarray(np.maximum(line * instance.detour * measure.per_distance - shortfall - gains, 0))
