"""Stops are served inside their windows, and routes keep to their depot's hours and their vehicle's shift."""

import math
from collections.abc import Iterator

import numpy as np

from solver.model import CheckedRoute, Finding, Instance, Nodes, VehicleType
from solver.rules.base import AssignedRoute, Reach, Rule, StopBound
from solver.rules.tolerance import exceeds
from solver.text.wording import moment, stated


def hours(instance: Instance, vehicle_type: VehicleType) -> tuple[float, float]:
    """The earliest loading and the latest end of a route. An open route need not see its depot again."""
    opens, last = float(instance.windows[vehicle_type.depot, 0]), vehicle_type.last_node
    ends = vehicle_type.latest if last is None else min(float(instance.windows[last, 1]), vehicle_type.latest)
    return max(opens, vehicle_type.earliest), ends


def _violations(instance: Instance, route: AssignedRoute, figures: CheckedRoute) -> Iterator[Finding]:
    if instance.has_windows:
        yield from _late_stops(instance, route, figures)
        yield from _out_of_hours(instance, route, figures)


def _late_stops(instance: Instance, route: AssignedRoute, figures: CheckedRoute) -> Iterator[Finding]:
    must_finish = instance.window_rule == "finish"
    closings = instance.windows[route.stops, 1].tolist()
    for stop, visit, closes in zip(figures.stops, figures.visits, closings, strict=True):
        if exceeds(served := visit.leave if must_finish else visit.start, closes):
            value, limit = stated(instance, "moment", served, closes)
            event = "finishes serving" if must_finish else "starts serving"
            window = "last window" if len(instance.windows_of(instance.node_of[stop])) > 1 else "window"
            yield Finding(
                f'Route {route.number} {event} stop "{stop}" at {value}, but its {window} closes at {limit}.'
                + _delays(instance, route, figures, visit.start),
                stop,
            )


def _out_of_hours(instance: Instance, route: AssignedRoute, figures: CheckedRoute) -> Iterator[Finding]:
    vehicle_type, name = route.vehicle_type, f"Route {route.number}"
    depot_closes = float(instance.windows[vehicle_type.depot, 1])
    if exceeds(figures.returns, end := hours(instance, vehicle_type)[1]):
        value, limit = stated(instance, "moment", figures.returns, end)
        event = "returns" if vehicle_type.last_node == vehicle_type.depot else "ends"
        place = figures.end or figures.depot
        cause = "its vehicle's shift ends" if end == vehicle_type.latest else f'depot "{place}" closes'
        delays = _delays(instance, route, figures, figures.returns)
        yield Finding(f"{name} {event} at {value}, but {cause} at {limit}.{delays}")
    elif exceeds(loads := figures.loadings[-1].start if figures.loadings else figures.leaves, depot_closes):
        value, limit = stated(instance, "moment", loads, depot_closes)
        event = "reloads" if route.reloads else "leaves"
        delays = _delays(instance, route, figures, loads)
        yield Finding(f'{name} {event} at {value}, but depot "{figures.depot}" closes at {limit}.{delays}')


def _delays(instance: Instance, route: AssignedRoute, figures: CheckedRoute, late: float) -> str:
    """Sentences on what held the route up before a late moment, and does not show in its list of stops."""
    sentences = ""
    if instance.release is not None:
        for trip, loading in zip(route.trips, figures.loadings, strict=False):
            stop = trip[instance.release[trip].argmax()]
            if loading.start <= late and 0 < instance.release[stop] == loading.start:
                ready = moment(instance, loading.start)
                sentences = f' The goods for stop "{instance.ids[stop]}" are not ready until {ready}.'
    if before := [taken for taken in figures.breaks if taken.end <= late]:
        sentences += f" Before that, it takes a break at {moment(instance, before[-1].start)}."
    return sentences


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
