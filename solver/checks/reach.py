"""How far each stop is from a depot and back: directly, and at the very least."""

from collections.abc import Callable
from functools import partial

import numpy as np

from solver.model import Floats, Instance, Nodes, VehicleType
from solver.model.distances import between
from solver.rules.base import Reach

# Shortest paths take time with the square of the nodes. Past this many legs, a margin stands in for them.
MOST_LEGS = 20_000_000
# The most that a leg can fall short of the straight line. On the globe, arccos alone loses about 1e-4.
SHORTFALL = {"none": 0.001, "ceil": 0.001, "trunc1": 0.101, "nearest": 0.501}

Legs = Callable[[Nodes | int, Nodes | int], Floats]


def direct(instance: Instance, vehicle_type: VehicleType, stops: Nodes) -> Reach:
    """The route that serves one stop alone."""
    time_out, way_out = (
        instance.travel_times(vehicle_type.depot, stops) / vehicle_type.speed,
        instance.legs(vehicle_type.depot, stops),
    )
    if vehicle_type.open:
        return Reach(time_out, np.zeros(len(stops)), way_out)
    time_back = instance.travel_times(stops, vehicle_type.depot) / vehicle_type.speed
    return Reach(time_out, time_back, way_out + instance.legs(stops, vehicle_type.depot))


def least(instance: Instance, vehicle_type: VehicleType, stops: Nodes) -> Reach:
    """Bounds that no route beats. With a matrix or rounded legs, a detour may beat the direct way."""
    straight = instance.metric in ("euclidean", "att", "sphere") and instance.rounding == "none"
    if straight and instance.durations is None:
        return direct(instance, vehicle_type, stops)
    if len(instance.fleet) * instance.size**2 > MOST_LEGS:
        out, back, distance = _with_margin(instance, vehicle_type, stops)
        if instance.has_closed_legs:
            out = out + _cut_off(instance, vehicle_type.depot, instance.travel_times)[stops]
            if not vehicle_type.open:
                back = back + _cut_off(instance, vehicle_type.depot, _reversed(instance.travel_times))[stops]
            distance = np.where(np.isinf(out + back), np.inf, distance)
        return Reach(out, back, distance)

    def times(origins: Nodes | int, destinations: Nodes | int) -> Floats:
        return instance.travel_times(origins, destinations) / vehicle_type.speed

    paths = partial(_shortest_paths, instance, vehicle_type.depot)
    nothing = np.zeros(instance.size)
    out = paths(times, instance.service)
    back = nothing if vehicle_type.open else paths(_reversed(times), instance.service)
    distance = nothing
    if vehicle_type.max_distance < np.inf:
        distance = paths(instance.legs, nothing) + (
            0 if vehicle_type.open else paths(_reversed(instance.legs), nothing)
        )
    return Reach(out[stops], back[stops], distance[stops])


def _reversed(legs: Legs) -> Legs:
    return lambda origins, destinations: legs(destinations, origins)


def _shortest_paths(instance: Instance, depot: int, legs: Legs, stop_cost: Floats) -> Floats:
    """Dijkstra's method, a row at a time so that no matrix is built. Passing a stop adds its cost."""
    settled = np.zeros(instance.size)
    pending = np.arange(instance.depots, instance.size)
    best = legs(depot, pending)
    while len(pending):
        nearest = best.argmin()
        stop = int(pending[nearest])
        settled[stop] = best[nearest]
        pending[nearest], best[nearest] = pending[-1], best[-1]
        pending = pending[:-1]
        best = np.minimum(best[:-1], settled[stop] + stop_cost[stop] + legs(stop, pending))
    return settled


def _cut_off(instance: Instance, depot: int, legs: Legs) -> Floats:
    """Infinity for each stop to which no chain of open legs leads from the depot, and zero for the others."""
    pending, reached = np.arange(instance.depots, instance.size), [depot]
    while reached and len(pending):
        is_open = np.isfinite(legs(reached.pop(), pending))
        reached += pending[is_open].tolist()
        pending = pending[~is_open]
    bounds = np.zeros(instance.size)
    bounds[pending] = np.inf
    return bounds


def _with_margin(instance: Instance, vehicle_type: VehicleType, stops: Nodes) -> Reach:
    """The straight line, less what rounding could take off every leg. A matrix promises nothing."""
    nothing = np.zeros(len(stops))
    if instance.coordinates is None or instance.distances is not None:
        return Reach(nothing, nothing, nothing)
    line = (
        between(instance.coordinates[vehicle_type.depot], instance.coordinates[stops], instance.metric)
        * instance.detour
    )
    shortfall = SHORTFALL[instance.rounding]
    way = np.maximum(line - shortfall * instance.stops, 0)
    # Service at a stop on the way gives back the time that rounding took off the leg to it.
    gains = np.maximum(shortfall / vehicle_type.speed - instance.service[instance.depots :], 0).sum()
    time = (
        np.maximum((line - shortfall) / vehicle_type.speed - gains, 0)
        if instance.durations is None
        else nothing
    )
    return Reach(time, nothing, way) if vehicle_type.open else Reach(time, time, 2 * way)
