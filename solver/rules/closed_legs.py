"""No route drives a leg that the matrix marks as having no road."""

from collections.abc import Iterator

import numpy as np

from solver.model import CheckedRoute, Finding, Instance, Nodes, VehicleType
from solver.rules.base import AssignedRoute, Reach, Rule, StopBound


def _violations(instance: Instance, route: AssignedRoute, figures: CheckedRoute) -> Iterator[Finding]:
    if not instance.has_closed_legs:
        return
    path = instance.path_of(route.vehicle_type, route.nodes)
    for at in np.flatnonzero(np.isinf(instance.seen_by(route.vehicle_type).legs(path[:-1], path[1:]))):
        origin, end = instance.ids[path[at]], instance.ids[path[at + 1]]
        yield Finding(
            f'Route {route.number} drives from "{origin}" to "{end}", but the matrix has no road that way. '
            "The route's distance and times leave that leg out.",
            end if path[at + 1] >= instance.depots else origin,
        )


def _stop_bounds(
    instance: Instance, vehicle_type: VehicleType, stops: Nodes, reach: Reach
) -> Iterator[StopBound]:
    yield StopBound(
        np.isinf(reach.carrying).astype(float),
        0,
        "distance",
        "cannot be served: the matrix has no road from the shipment's pickup to its delivery, not even by "
        "way of other stops. Fill in that leg, or remove the shipment.",
    )
    yield StopBound(
        np.isinf(reach.time_out).astype(float),
        0,
        "distance",
        "cannot be reached: the matrix has no road to it from a depot with vehicles, not even by way of "
        "other stops. Fill in a leg that leads to it, or remove the stop.",
    )
    yield StopBound(
        np.isinf(reach.time_back).astype(float),
        0,
        "distance",
        "cannot be left: the matrix has no road from it {words}, not even by way of other stops. "
        "Fill in a leg that leads away from it, or remove the stop.",
        words="back to the depot" if vehicle_type.end is None else "to where its route must end",
    )


CLOSED_LEGS = Rule(
    label="closed legs",
    fields=("distances", "durations"),
    applies_to=lambda instance, _: instance.has_closed_legs,
    violations=_violations,
    stop_bounds=_stop_bounds,
)
