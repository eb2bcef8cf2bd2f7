"""A route's distance is at most its vehicle's `max_distance`, and its travel time at most `max_driving`."""

import math
from collections.abc import Iterator

from solver.model import CheckedRoute, Finding, Instance, Nodes, VehicleType
from solver.rules.base import AssignedRoute, Reach, Rule, StopBound
from solver.rules.tolerance import exceeds
from solver.text.wording import Quantity, stated


def _limit_on(figure: str, field: str, noun: str, quantity: Quantity) -> Rule:
    """The rule that a `figure` of `CheckedRoute` and of `Reach` is at most a `field` of `VehicleType`."""

    def violations(instance: Instance, route: AssignedRoute, figures: CheckedRoute) -> Iterator[Finding]:
        reached, allowed = getattr(figures, figure), getattr(route.vehicle_type, field)
        if exceeds(reached, allowed):
            value, limit = stated(instance, quantity, reached, allowed)
            yield Finding(f"Route {route.number} has a {noun} of {value}, but the limit is {limit}.")

    def stop_bounds(
        instance: Instance, vehicle_type: VehicleType, stops: Nodes, reach: Reach
    ) -> Iterator[StopBound]:
        yield StopBound(
            getattr(reach.finite(), figure),
            getattr(vehicle_type, field),
            quantity,
            f"needs a route with a {noun} of at least {{}}, but the limit is {{}}. "
            "Raise the limit or add a nearer depot.",
        )

    return Rule(
        label=f"limits on {noun}",
        fields=(field,),
        applies_to=lambda _, vehicle_type: getattr(vehicle_type, field) < math.inf,
        violations=violations,
        stop_bounds=stop_bounds,
    )


MAX_DISTANCE = _limit_on("distance", "max_distance", "distance", "distance")
MAX_DRIVING = _limit_on("driving", "max_driving", "driving time", "duration")
