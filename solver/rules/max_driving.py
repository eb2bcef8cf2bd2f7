"""A route's travel takes at most its vehicle's `max_driving`."""

import math
from collections.abc import Iterator

from solver.model import CheckedRoute, Finding, Instance, Nodes, VehicleType
from solver.rules.base import AssignedRoute, Reach, Rule, StopBound
from solver.rules.tolerance import exceeds
from solver.text.wording import stated


def _violations(instance: Instance, route: AssignedRoute, figures: CheckedRoute) -> Iterator[Finding]:
    if exceeds(figures.driving, route.vehicle_type.max_driving):
        value, limit = stated(instance, "duration", figures.driving, route.vehicle_type.max_driving)
        yield Finding(f"Route {route.number} has a driving time of {value}, but the limit is {limit}.")


def _stop_bounds(
    instance: Instance, vehicle_type: VehicleType, stops: Nodes, reach: Reach
) -> Iterator[StopBound]:
    yield StopBound(
        reach.finite().driving,
        vehicle_type.max_driving,
        "duration",
        "needs a route with a driving time of at least {}, but the limit is {}. "
        "Raise the limit or add a nearer depot.",
    )


MAX_DRIVING = Rule(
    label="limits on driving time",
    fields=("max_driving",),
    applies_to=lambda _, vehicle_type: vehicle_type.max_driving < math.inf,
    violations=_violations,
    stop_bounds=_stop_bounds,
)
