"""A route has at most as many stops as its vehicle's `max_stops`."""

from collections.abc import Iterator

import numpy as np

from solver.model import CheckedRoute, Finding, Instance, Nodes, VehicleType
from solver.rules.base import AssignedRoute, LimitedFleet, Reach, RoutesInUse, Rule, StopBound
from solver.rules.route.stops import ends_of


def _violations(instance: Instance, route: AssignedRoute, figures: CheckedRoute) -> Iterator[Finding]:
    if len(route.stops) > (limit := route.vehicle_type.max_stops):
        yield Finding(f"Route {route.number} has {len(route.stops):,} stops, but the limit is {limit:,.0f}.")


def _stop_bounds(
    instance: Instance, vehicle_type: VehicleType, stops: Nodes, reach: Reach
) -> Iterator[StopBound]:
    yield StopBound(
        np.where(np.equal(*ends_of(instance, stops)), 1.0, 2.0),
        vehicle_type.max_stops,
        "load",
        "needs a route whose limit on stops is at least {}, but the limit is {}. Raise that limit.",
    )


def _too_many_stops(instance: Instance, fleet: LimitedFleet) -> Iterator[Finding]:
    most = sum(vehicle_type.max_stops * count for vehicle_type, count in fleet.counts)
    if len(fleet.stops) > most:
        yield Finding(
            f"There are {len(fleet.stops):,} stops{fleet.which_stops}, but {fleet} may serve only "
            f"{most:,.0f}. Add vehicles or raise their limit on stops."
        )


def _why_left_out(instance: Instance, stop: int, routes: RoutesInUse) -> str | None:
    limits = np.array([vehicle_type.max_stops for vehicle_type in instance.fleet])[routes.vehicle_types]
    added = 2 if stop in instance.shipment_of else 1
    if (routes.have_room & (routes.stops + added <= limits)).any():
        return None
    return (
        "is left out because every vehicle that could carry it has reached its limit on stops. "
        "Add a vehicle or raise that limit."
    )


MAX_STOPS = Rule(
    label="limits on stops",
    fields=("max_stops",),
    applies_to=lambda instance, vehicle_type: vehicle_type.max_stops < instance.stops,
    violations=_violations,
    stop_bounds=_stop_bounds,
    fleet_proof=_too_many_stops,
    why_left_out=_why_left_out,
)
