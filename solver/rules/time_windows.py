"""Stops are served inside their windows, and routes keep to their depot's hours and their vehicle's shift."""

import math
from collections.abc import Iterator

import numpy as np

from solver.model import CheckedRoute, Finding, Floats, Instance, Nodes, VehicleType, Window
from solver.rules.base import AssignedRoute, Reach, Rule, StopBound
from solver.rules.route.stops import ends_of, least_work, ready_at
from solver.rules.tolerance import MARGIN, exceeds
from solver.text.wording import moment, series, stated


def hours(instance: Instance, vehicle_type: VehicleType) -> tuple[float, float]:
    """The earliest start and the latest end of a route. An open route need not see its depot again."""
    last = vehicle_type.last_node
    ends = vehicle_type.latest if last is None else min(float(instance.windows[last, 1]), vehicle_type.latest)
    return max(depot_hours(instance, vehicle_type)[0], vehicle_type.earliest), ends


def depot_hours(instance: Instance, vehicle_type: VehicleType) -> Window:
    """When loading may start. A route that begins at its first stop need not see its depot open."""
    return (0.0, math.inf) if vehicle_type.open_start else instance.windows_of(vehicle_type.depot)[0]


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
    depot_closes = depot_hours(instance, vehicle_type)[1]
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
    reach, work = reach.finite(), least_work(instance)
    opens, ends = hours(instance, vehicle_type)
    loading, ready = instance.loading_time(vehicle_type), ready_at(instance, stops)
    closes = instance.windows[stops, 1]
    must_finish = instance.window_rule == "finish"
    longest = closes - instance.windows[stops, 0]
    for row, windows in _with_several(instance, stops):
        longest[row] = max(last - first for first, last in windows)
    yield StopBound(
        work[stops],
        longest if must_finish else math.inf,
        "duration",
        "takes {} to serve, but service must finish inside a window that lasts {}. "
        "Widen the window, or ask only that service starts inside it.",
        clock=instance.last_opening,
    )
    yield StopBound(
        ready,
        depot_hours(instance, vehicle_type)[1],
        "moment",
        "has a release time of {}, but the depot closes at {}. Release its goods earlier.",
    )

    def held_up(stop: int) -> str:
        """Why the vehicle cannot set out as soon as its depot opens."""
        release = float(ready[stops == stop][0])
        causes = [f"its goods are not ready until {moment(instance, release)}"] if release > opens else []
        if loading:
            causes.append(f"loading at the depot takes {stated(instance, 'duration', loading, 0)[0]}")
        return f", since {series(causes)}" if causes else ""

    firsts = ends_of(instance, stops)[0]
    collected = np.where(firsts == stops, 0, instance.windows[firsts, 0] + work[firsts] + reach.carrying)
    arrives = np.maximum(np.maximum(opens, ready) + loading + reach.time_out, collected)
    finishes = _earliest_starts(instance, stops, arrives, work[stops] * must_finish) + work[stops]
    yield StopBound(
        arrives,
        closes,
        "moment",
        "cannot be reached before {}{words}, but its window closes at {}. "
        "Close the window later or let vehicles leave earlier.",
        words=held_up,
    )
    yield StopBound(
        finishes,
        closes if must_finish else math.inf,
        "moment",
        "cannot be finished before {}{words}, but its window closes at {}. "
        "Close the window later, or ask only that service starts inside it.",
        words=held_up,
    )
    yield StopBound(
        finishes + reach.time_back,
        ends,
        "moment",
        "needs a route that ends at {} or later{words}, but routes must end by {}. "
        "Open its window earlier, or extend the hours of the depot and its vehicles.",
        words=held_up,
    )


def _with_several(instance: Instance, stops: Nodes) -> Iterator[tuple[int, tuple[Window, ...]]]:
    """The row and the windows of each of the stops that has several."""
    for row, stop in enumerate(stops.tolist() if instance.several_windows else ()):
        if windows := instance.several_windows[stop]:
            yield row, windows


def _earliest_starts(instance: Instance, stops: Nodes, arrives: Floats, inside: Floats) -> Floats:
    """In the first window that is still open for the time that must lie `inside` it, or else in the last."""
    starts: Floats = np.maximum(arrives, instance.windows[stops, 0])
    for row, windows in _with_several(instance, stops):
        for opens, closes in windows:
            starts[row] = max(arrives[row], opens)
            if starts[row] + inside[row] <= closes * MARGIN:
                break
    return starts


TIME_WINDOWS = Rule(
    label="time windows",
    fields=("windows", "window_rule", "earliest", "latest"),
    applies_to=lambda instance, _: instance.has_windows,
    violations=_violations,
    stop_bounds=_stop_bounds,
)
