"""A route's travel, waiting and service together take at most its vehicle's `max_duration`."""

import math
from collections.abc import Iterator

import numpy as np

from solver.model import CheckedRoute, Finding, Instance, Nodes, VehicleType
from solver.rules.base import AssignedRoute, LimitedFleet, Reach, Rule, StopBound
from solver.rules.time_windows import hours
from solver.rules.tolerance import MARGIN, TOLERANCE
from solver.text.wording import stated


def _violations(instance: Instance, route: AssignedRoute, figures: CheckedRoute) -> Iterator[Finding]:
    longest = route.vehicle_type.max_duration
    # A duration is a difference of two times, so its error grows with them.
    if figures.duration > longest + TOLERANCE * max(longest, figures.returns):
        value, limit = stated(instance, "duration", figures.duration, longest)
        yield Finding(f"Route {route.number} has a duration of {value}, but the limit is {limit}.")


def _stop_bounds(
    instance: Instance, vehicle_type: VehicleType, stops: Nodes, reach: Reach
) -> Iterator[StopBound]:
    out, back, _ = np.nan_to_num(reach, posinf=0)
    yield StopBound(
        out + instance.service[stops] + back,
        vehicle_type.max_duration,
        "duration",
        "needs a route with a duration of at least {}, but the limit is {}. "
        "Raise the limit or add a nearer depot.",
        clock=max(hours(instance, vehicle_type)[0], float(instance.windows[:, 0].max())),
    )


def _too_much_service(instance: Instance, fleet: LimitedFleet) -> Iterator[Finding]:
    """A vehicle's hours limit its working time too, so this proof also serves where only they are given."""
    room = error = 0.0
    last_opening = float(instance.windows[:, 0].max())
    for vehicle_type, count in fleet.counts:
        departs, ends = hours(instance, vehicle_type)
        room += count * max(min(vehicle_type.max_duration, ends - departs), 0)
        error += count * max(departs, last_opening) * (MARGIN - 1)
    if (total := math.fsum(instance.service.tolist())) > room * MARGIN + error:
        needed, available = stated(instance, "duration", total, room)
        yield Finding(
            f"Service alone takes {needed} in all, but {fleet} can work for {available}. "
            "Add vehicles or allow longer routes."
        )


MAX_DURATION = Rule(
    label="limits on duration",
    fields=("max_duration",),
    applies_to=lambda _, vehicle_type: vehicle_type.max_duration < math.inf,
    violations=_violations,
    stop_bounds=_stop_bounds,
    fleet_proof=_too_much_service,
)
