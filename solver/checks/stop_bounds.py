"""Stops that no vehicle can serve, even on a route of their own.

Each rule gives bounds on what a stop needs of a vehicle type. A stop is unservable if, with every type, it or
the other end of its shipment breaks some bound.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solver.checks.reach import direct, least
from solver.model import Finding, Floats, Instance, Nodes, VehicleType
from solver.rules import RULES
from solver.rules.base import Reach, StopBound
from solver.rules.route.stops import ends_of
from solver.rules.tolerance import MARGIN
from solver.text.wording import counted, stated

MOST_STOPS_NAMED = 10


class _Miss(NamedTuple):
    """How near one vehicle type came to serving a stop or a shipment."""

    closeness: tuple[int, float]
    """How many bounds were kept before the first that was broken, and by how little that one was."""
    bound: StopBound
    row: int
    stop: int
    """The stop that broke the bound."""


def unservable_stops(instance: Instance, fleet: list[VehicleType]) -> list[Finding]:
    """Only those that must be served, with one finding for both ends of a shipment."""
    causes = list(dict.fromkeys(causes_by_stop(instance, fleet, instance.required_stops).values()))
    more = len(causes) - MOST_STOPS_NAMED
    rest = [Finding(f"And {counted(more, 'more stop')} cannot be served either.")] if more > 0 else []
    return causes[:MOST_STOPS_NAMED] + rest


def servable_alone(instance: Instance, vehicle_type: VehicleType, stops: Nodes) -> np.ndarray:
    """For each stop, whether the route that goes straight to it, and on to its end, keeps every bound."""
    firsts, lasts = ends_of(instance, stops)
    ends = np.union1d(firsts, lasts)
    broken = ends[_first_broken(_bounds(instance, vehicle_type, ends, direct))[0] >= 0]
    return ~(np.isin(firsts, broken) | np.isin(lasts, broken))


def causes_by_stop(instance: Instance, fleet: list[VehicleType], stops: Nodes) -> dict[int, Finding]:
    """Those of the stops that are unservable, each explained by the vehicle type that came closest.

    The two ends of a shipment share a finding, which is about one of them.
    """
    # A stop that a vehicle can serve directly is cleared at once. Only the rest need the costlier bounds.
    for vehicle_type in fleet:
        if len(stops):
            stops = stops[~servable_alone(instance, vehicle_type, stops)]
    closest: dict[int, _Miss] = {}
    for vehicle_type in fleet:
        if not len(stops):
            return {}
        misses = _misses(instance, vehicle_type, stops)
        for first, miss in misses.items():
            if first not in closest or miss.closeness > closest[first].closeness:
                closest[first] = miss
        stops = stops[np.isin(ends_of(instance, stops)[0], list(misses))]
    pairs = zip(stops.tolist(), ends_of(instance, stops)[0].tolist(), strict=True)
    return {stop: _cause(instance, closest[first]) for stop, first in pairs if first in closest}


def hopeful_types(instance: Instance, fleet: list[VehicleType], stops: Nodes) -> dict[int, VehicleType]:
    """For each of the stops that is not unservable, the first vehicle type that no bound rules out."""
    hopeful: dict[int, VehicleType] = {}
    for vehicle_type in fleet:
        if len(stops):
            missed = np.isin(ends_of(instance, stops)[0], list(_misses(instance, vehicle_type, stops)))
            hopeful |= dict.fromkeys(stops[~missed].tolist(), vehicle_type)
            stops = stops[missed]
    return hopeful


def _misses(instance: Instance, vehicle_type: VehicleType, stops: Nodes) -> dict[int, _Miss]:
    """For those of the stops that the type cannot serve. A shipment is listed under its pickup."""
    ends = np.union1d(*ends_of(instance, stops))
    firsts = ends_of(instance, ends)[0].tolist()
    bounds = _bounds(instance, vehicle_type, ends, least)
    broken, excess = _first_broken(bounds)
    misses: dict[int, _Miss] = {}
    for row in np.flatnonzero(broken >= 0).tolist():
        miss = _Miss((int(broken[row]), -float(excess[row])), bounds[broken[row]], row, int(ends[row]))
        other = misses.get(firsts[row], miss)
        misses[firsts[row]] = min(miss, other, key=lambda each: (each.closeness[0], each.stop != firsts[row]))
    return misses


def _bounds(
    instance: Instance,
    vehicle_type: VehicleType,
    stops: Nodes,
    measure: Callable[[Instance, VehicleType, Nodes], Reach],
) -> list[StopBound]:
    view = instance.seen_by(vehicle_type)
    reach = measure(view, vehicle_type, stops)
    return [
        bound
        for rule in RULES
        if rule.stop_bounds
        for bound in rule.stop_bounds(view, vehicle_type, stops, reach)
    ]


def _first_broken(bounds: list[StopBound]) -> tuple[Nodes, Floats]:
    """For each stop, the first bound that it breaks (-1 for none), and by how much."""
    excess = np.array([each.needed - each.allowed * MARGIN - each.clock * (MARGIN - 1) for each in bounds])
    first = (excess > 0).argmax(axis=0)
    amount = excess[first, np.arange(len(first))]
    return np.where(amount > 0, first, -1), amount


def _cause(instance: Instance, miss: _Miss) -> Finding:
    bound, name = miss.bound, instance.ids[miss.stop]
    allowed = np.broadcast_to(bound.allowed, bound.needed.shape)
    needed, limit = stated(instance, bound.quantity, bound.needed[miss.row], allowed[miss.row])
    words = bound.words(miss.stop) if callable(bound.words) else bound.words
    subject = f'Stop "{name}"'
    if shipment := instance.shipment_of.get(miss.stop):
        is_pickup = miss.stop == shipment.pickup
        role, other = ("pickup for", shipment.delivery) if is_pickup else ("delivery from", shipment.pickup)
        subject += f', the {role} "{instance.ids[other]}",'
    return Finding(f"{subject} {bound.sentence.format(needed, limit, words=words)}", name)
