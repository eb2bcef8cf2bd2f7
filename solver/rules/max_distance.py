"""A route is at most as long as its vehicle's `max_distance`."""

import math
from collections.abc import Iterator

from solver.model import CheckedRoute, Finding, Instance, Nodes, VehicleType
from solver.rules.base import AssignedRoute, Reach, Rule, StopBound
from solver.rules.tolerance import exceeds
from solver.text.wording import stated


def _violations(instance: Instance, route: AssignedRoute, figures: CheckedRoute) -> Iterator[Finding]:
    if exceeds(figures.distance, route.vehicle_type.max_distance):
        value, limit = stated(instance, "distance", figures.distance, route.vehicle_type.max_distance)
        yield Finding(f"Route {route.number} has a distance of {value}, but the limit is {limit}.")


def _stop_bounds(
    instance: Instance, vehicle_type: VehicleType, stops: Nodes, reach: Reach
) -> Iterator[StopBound]:
    yield StopBound(
        reach.finite().distance,
        vehicle_type.max_distance,
        "distance",
        "needs a route with a distance of at least {}, but the limit is {}. "
        "Raise the limit or add a nearer depot.",
    )


MAX_DISTANCE = Rule(
    label="limits on distance",
    fields=("max_distance",),
    applies_to=lambda _, vehicle_type: vehicle_type.max_distance < math.inf,
    violations=_violations,
    stop_bounds=_stop_bounds,
)
