"""A vehicle that works takes all its breaks, in order, and each starts inside one of its windows."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from solver.model import CheckedRoute, Finding, Floats, Instance, Nodes, VehicleType, Window
from solver.rules.base import AssignedRoute, Reach, Rule, StopBound
from solver.rules.max_duration import last_opening, least_duration
from solver.rules.route.loads import loads_along
from solver.rules.route.schedule import Place, best_departure
from solver.rules.route.stops import least_work, ready_at
from solver.rules.time_windows import depot_hours, hours
from solver.rules.tolerance import MARGIN, exceeds
from solver.text.wording import apart, in_dimension, stated


def _break(vehicle_type: VehicleType, index: int) -> str:
    if name := vehicle_type.breaks[index].name:
        return f'break "{name}"'
    return f"break {index + 1}" if len(vehicle_type.breaks) > 1 else "its break"


def _violations(instance: Instance, route: AssignedRoute, figures: CheckedRoute) -> Iterator[Finding]:
    for index, (rest, taken) in enumerate(zip(route.vehicle_type.breaks, figures.breaks, strict=True)):
        name = _break(route.vehicle_type, index)
        if exceeds(taken.start, closes := rest.windows[-1][1]):
            value, limit = stated(instance, "moment", taken.start, closes)
            yield Finding(f"Route {route.number} starts {name} at {value}, but it must start by {limit}.")
        if rest.max_load:
            loads = loads_along(instance, route).on_legs[taken.leg].tolist()
            for dimension, (load, most) in enumerate(zip(loads, rest.max_load, strict=False)):
                if exceeds(load, most):
                    value, limit = apart(load, most)
                    yield Finding(
                        f"Route {route.number} carries {value}{in_dimension(instance, dimension)} during "
                        f"{name}, but the limit during that break is {limit}."
                    )


def _stop_bounds(
    instance: Instance, vehicle_type: VehicleType, stops: Nodes, reach: Reach
) -> Iterator[StopBound]:
    reach, breaks = reach.finite(), "breaks" if vehicle_type.breaks[1:] else "break"
    opens, ends = hours(instance, vehicle_type)
    shift = max(ends - opens, 0)
    limit = "the limit on duration is" if vehicle_type.max_duration < shift else "the working day lasts only"
    yield StopBound(
        np.full(len(stops), opens),
        min((each.windows[-1][1] for each in vehicle_type.breaks), default=math.inf),
        "moment",
        "cannot be served, since the working day begins at {}, but a break must start by {}. "
        "Move the break into the hours of the depot and the vehicle.",
    )
    yield StopBound(
        least_duration(instance, vehicle_type, stops, reach) + vehicle_type.break_time,
        min(shift, vehicle_type.max_duration) if vehicle_type.breaks else math.inf,
        "duration",
        f"needs a route that takes at least {{}} with the driver's {breaks}, but {limit} {{}}. "
        f"Allow a longer day, or shorten the {breaks}.",
        clock=last_opening(instance, vehicle_type),
    )
    yield StopBound(
        _is_late(instance, vehicle_type, stops, reach) if vehicle_type.breaks else np.zeros(len(stops)),
        0,
        "duration",
        f"cannot be served on time if the driver also takes the {breaks} on time and ends within the shift. "
        f"Widen the window of the stop or of the {breaks}, or extend the shift.",
    )


def _is_late(instance: Instance, vehicle_type: VehicleType, stops: Nodes, reach: Reach) -> Floats:
    """1 for each stop that has no schedule, even if breaks may fall anywhere on the way there and back."""
    opens, ends = hours(instance, vehicle_type)
    closes, loading = depot_hours(instance, vehicle_type)[1], instance.loading_time(vehicle_type)
    breaks = [replace(each, windows=_widened(each.windows)) for each in vehicle_type.breaks]
    columns = (stops, ready_at(instance, stops), reach.time_out, least_work(instance)[stops], reach.time_back)
    late = []
    for stop, ready, out, work, back in zip(*(column.tolist() for column in columns), strict=True):
        inside = work if instance.window_rule == "finish" else 0
        places = [
            Place(0, _widened([(max(opens, ready), closes)]), loading),
            Place(out, _widened(instance.windows_of(stop), inside), work),
            Place(back, _widened([(0, ends)]), 0),
        ]
        late.append(best_departure(places, breaks, opens) is None)
    return np.array(late, float)


def _widened(windows: Sequence[Window], inside: float = 0) -> tuple[Window, ...]:
    """By the margin of a proof. Work that must lie `inside` a window has to start that much earlier."""
    return tuple((opens, closes * MARGIN - inside) for opens, closes in windows)


BREAKS = Rule(
    label="breaks",
    fields=("breaks",),
    applies_to=lambda _, vehicle_type: bool(vehicle_type.breaks),
    violations=_violations,
    stop_bounds=_stop_bounds,
)
