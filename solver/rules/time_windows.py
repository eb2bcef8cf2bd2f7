"""Stops are served inside their windows, and routes keep to their depot's hours and their vehicle's shift."""

import math
from collections.abc import Iterator

import numpy as np

from solver.model import CheckedRoute, Finding, Instance, Nodes, VehicleType
from solver.rules.base import AssignedRoute, Reach, Rule, StopBound
from solver.rules.tolerance import exceeds
from solver.text.wording import stated


def hours(instance: Instance, vehicle_type: VehicleType) -> tuple[float, float]:
    """The earliest departure and the latest end of a route. An open route need not see its depot again."""
    opens, closes = instance.windows[vehicle_type.depot].tolist()
    ends = vehicle_type.latest if vehicle_type.open else min(closes, vehicle_type.latest)
    return max(opens, vehicle_type.earliest), ends


def _violations(instance: Instance, route: AssignedRoute, figures: CheckedRoute) -> Iterator[Finding]:
    if instance.has_windows:
        yield from _late_stops(instance, route, figures)
        yield from _out_of_hours(instance, route, figures)


def _late_stops(instance: Instance, route: AssignedRoute, figures: CheckedRoute) -> Iterator[Finding]:
    must_finish = instance.window_rule == "finish"
    closings = instance.windows[route.stops, 1].tolist()
    for stop, visit, closes in zip(figures.stops, figures.visits, closings, strict=True):
        if exceeds(moment := visit.leave if must_finish else visit.start, closes):
            value, limit = stated(instance, "moment", moment, closes)
            event = "finishes serving" if must_finish else "starts serving"
            yield Finding(
                f'Route {route.number} {event} stop "{stop}" at {value}, but its window closes at {limit}.',
                stop,
            )


def _out_of_hours(instance: Instance, route: AssignedRoute, figures: CheckedRoute) -> Iterator[Finding]:
    vehicle_type, name = route.vehicle_type, f"Route {route.number}"
    depot_closes = float(instance.windows[vehicle_type.depot, 1])
    if exceeds(figures.returns, end := hours(instance, vehicle_type)[1]):
        value, limit = stated(instance, "moment", figures.returns, end)
        event = "ends" if vehicle_type.open else "returns"
        cause = (
            "its vehicle's shift ends" if end == vehicle_type.latest else f'depot "{figures.depot}" closes'
        )
        yield Finding(f"{name} {event} at {value}, but {cause} at {limit}.")
    elif exceeds(figures.leaves, depot_closes):
        value, limit = stated(instance, "moment", figures.leaves, depot_closes)
        yield Finding(f'{name} leaves at {value}, but depot "{figures.depot}" closes at {limit}.')


def _stop_bounds(
    instance: Instance, vehicle_type: VehicleType, stops: Nodes, reach: Reach
) -> Iterator[StopBound]:
    out, back, _ = np.nan_to_num(reach, posinf=0)
    departs, ends = hours(instance, vehicle_type)
    opens, closes = instance.windows[stops].T
    service = instance.service[stops]
    finishes = np.maximum(departs + out, opens) + service
    finish_by = closes if instance.window_rule == "finish" else math.inf
    yield StopBound(
        service,
        finish_by - opens,
        "duration",
        "takes {} to serve, but service must finish inside a window that lasts {}. "
        "Widen the window, or ask only that service starts inside it.",
        clock=float(opens.max(initial=0)),
    )
    yield StopBound(
        departs + out,
        closes,
        "moment",
        "cannot be reached before {}, but its window closes at {}. "
        "Close the window later or let vehicles leave earlier.",
    )
    yield StopBound(
        finishes,
        finish_by,
        "moment",
        "cannot be finished before {}, but its window closes at {}. "
        "Close the window later, or ask only that service starts inside it.",
    )
    yield StopBound(
        finishes + back,
        ends,
        "moment",
        "needs a route that ends at {} or later, but routes must end by {}. "
        "Open its window earlier, or extend the hours of the depot and its vehicles.",
    )


TIME_WINDOWS = Rule(
    label="time windows",
    fields=("windows", "window_rule", "earliest", "latest"),
    applies_to=lambda instance, _: instance.has_windows,
    violations=_violations,
    stop_bounds=_stop_bounds,
)
