"""A route's whole day, from its first loading to its end, takes at most its vehicle's `max_duration`."""

import math
from collections.abc import Iterator

import numpy as np

from solver.model import CheckedRoute, Finding, Floats, Instance, Nodes, VehicleType
from solver.rules.base import AssignedRoute, LimitedFleet, Reach, Rule, StopBound
from solver.rules.route.stops import least_work
from solver.rules.time_windows import hours
from solver.rules.tolerance import MARGIN, TOLERANCE
from solver.text.wording import stated


def _violations(instance: Instance, route: AssignedRoute, figures: CheckedRoute) -> Iterator[Finding]:
    longest = route.vehicle_type.max_duration
    # A duration is a difference of two times, so its error grows with them.
    if figures.duration > longest + TOLERANCE * max(longest, figures.returns):
        value, limit = stated(instance, "duration", figures.duration, longest)
        yield Finding(f"Route {route.number} has a duration of {value}, but the limit is {limit}.")


def least_duration(instance: Instance, vehicle_type: VehicleType, stops: Nodes, reach: Reach) -> Floats:
    """Of a route that serves each stop, without its breaks."""
    return (
        instance.loading_time(vehicle_type) + reach.time_out + least_work(instance)[stops] + reach.time_back
    )


def last_opening(instance: Instance, vehicle_type: VehicleType) -> float:
    """The latest moment for which a route may have to wait. The error of its duration grows with that."""
    breaks = (each.windows[-1][0] for each in vehicle_type.breaks)
    return max(vehicle_type.earliest, instance.last_opening, *breaks)


def _stop_bounds(
    instance: Instance, vehicle_type: VehicleType, stops: Nodes, reach: Reach
) -> Iterator[StopBound]:
    yield StopBound(
        least_duration(instance, vehicle_type, stops, reach.finite()),
        vehicle_type.max_duration,
        "duration",
        "needs a route with a duration of at least {}{words}, but the limit is {}. "
        "Raise the limit or add a nearer depot.",
        clock=last_opening(instance, vehicle_type),
        words=" with its loading time" if instance.loading_time(vehicle_type) else "",
    )


def _too_much_service(instance: Instance, fleet: LimitedFleet) -> Iterator[Finding]:
    """A vehicle's hours limit its working time too, so this proof also serves where only they are given."""
    room = error = 0.0
    for vehicle_type, count in fleet.counts:
        departs, ends = hours(instance, vehicle_type)
        room += count * max(min(vehicle_type.max_duration, ends - departs) - vehicle_type.break_time, 0)
        error += count * last_opening(instance, vehicle_type) * (MARGIN - 1)
    views = {instance.seen_by(vehicle_type) for vehicle_type, _ in fleet.counts}
    work = np.min([least_work(view)[fleet.stops] for view in views], axis=0)
    if (total := math.fsum(work.tolist())) > room * MARGIN + error:
        needed, available = stated(instance, "duration", total, room)
        at = f" at the stops{fleet.which_stops}" if fleet.which_stops else ""
        besides = " besides breaks" if any(each.breaks for each, _ in fleet.counts) else ""
        yield Finding(
            f"Service alone takes {needed} in all{at}, but {fleet} can work for {available}{besides}. "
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
