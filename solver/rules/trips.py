"""A vehicle makes at most its number of trips. Each begins with loading at its depot."""

from collections.abc import Iterator

from solver.model import CheckedRoute, Finding, Instance
from solver.rules.base import AssignedRoute, Rule


def _violations(instance: Instance, route: AssignedRoute, figures: CheckedRoute) -> Iterator[Finding]:
    if (trips := len(route.reloads) + 1) > (limit := route.vehicle_type.most_trips):
        yield Finding(f"Route {route.number} makes {trips:,} trips, but the limit is {limit:,.0f}.")


SEVERAL_TRIPS = Rule(
    label="several trips per vehicle",
    fields=("max_trips",),
    applies_to=lambda _, vehicle_type: vehicle_type.most_trips > 1,
    violations=_violations,
)

LOADING_TIMES = Rule(
    label="loading times",
    fields=("service",),
    applies_to=lambda instance, vehicle_type: instance.loading_time(vehicle_type) > 0,
)
