"""Stops that no vehicle can serve, even on a route of their own.

Each rule gives bounds on what a stop needs of a vehicle type. A stop is unservable if it breaks some bound
with every type.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solver.checks.reach import direct, least
from solver.model import Finding, Floats, Instance, Nodes, VehicleType
from solver.rules import RULES
from solver.rules.base import Reach, StopBound
from solver.rules.tolerance import MARGIN
from solver.text.wording import counted, stated

MOST_STOPS_NAMED = 10


class _Miss(NamedTuple):
    """How near one vehicle type came to serving a stop."""

    closeness: tuple[int, float]
    """How many bounds were kept before the first that was broken, and by how little that one was."""
    bound: StopBound
    row: int


def unservable_stops(instance: Instance, fleet: list[VehicleType]) -> list[Finding]:
    causes = list(causes_by_stop(instance, fleet, np.arange(instance.depots, instance.size)).values())
    more = len(causes) - MOST_STOPS_NAMED
    rest = [Finding(f"And {counted(more, 'more stop')} cannot be served either.")] if more > 0 else []
    return causes[:MOST_STOPS_NAMED] + rest


def servable_alone(instance: Instance, vehicle_type: VehicleType, stops: Nodes) -> np.ndarray:
    """For each stop, whether a vehicle of the type can go straight there and back."""
    return np.asarray(_first_broken(_bounds(instance, vehicle_type, stops, direct))[0] < 0)


def causes_by_stop(instance: Instance, fleet: list[VehicleType], stops: Nodes) -> dict[int, Finding]:
    """Those of the stops that are unservable, each explained by the vehicle type that came closest."""
    # A stop that a vehicle can serve directly is cleared at once. Only the rest need the costlier bounds.
    for vehicle_type in fleet:
        stops = stops[~servable_alone(instance, vehicle_type, stops)]
    closest: dict[int, _Miss] = {}
    for vehicle_type in fleet:
        if not len(stops):
            return {}
        bounds = _bounds(instance, vehicle_type, stops, least)
        broken, excess = _first_broken(bounds)
        for row in np.flatnonzero(broken >= 0).tolist():
            miss = _Miss((int(broken[row]), -float(excess[row])), bounds[broken[row]], row)
            if stops[row] not in closest or miss.closeness > closest[stops[row]].closeness:
                closest[stops[row]] = miss
        stops = stops[broken >= 0]
    return {stop: _cause(instance, stop, closest[stop]) for stop in stops.tolist()}


def _bounds(
    instance: Instance,
    vehicle_type: VehicleType,
    stops: Nodes,
    measure: Callable[[Instance, VehicleType, Nodes], Reach],
) -> list[StopBound]:
    reach = measure(instance, vehicle_type, stops)
    return [
        bound
        for rule in RULES
        if rule.stop_bounds
        for bound in rule.stop_bounds(instance, vehicle_type, stops, reach)
    ]


def _first_broken(bounds: list[StopBound]) -> tuple[Nodes, Floats]:
    """For each stop, the first bound that it breaks (-1 for none), and by how much."""
    excess = np.array([each.needed - each.allowed * MARGIN - each.clock * (MARGIN - 1) for each in bounds])
    first = (excess > 0).argmax(axis=0)
    amount = excess[first, np.arange(len(first))]
    return np.where(amount > 0, first, -1), amount


def _cause(instance: Instance, stop: int, miss: _Miss) -> Finding:
    bound, name = miss.bound, instance.ids[stop]
    allowed = np.broadcast_to(bound.allowed, bound.needed.shape)
    needed, limit = stated(instance, bound.quantity, bound.needed[miss.row], allowed[miss.row])
    return Finding(f'Stop "{name}" {bound.sentence.format(needed + bound.where, limit)}', name)
