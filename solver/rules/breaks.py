"""A vehicle that works takes all its breaks, in order, and each starts inside one of its windows."""

from collections.abc import Iterator

from solver.model import CheckedRoute, Finding, Instance, VehicleType
from solver.rules.base import AssignedRoute, Rule
from solver.rules.loads import loads_along
from solver.rules.tolerance import exceeds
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
        if rest.max_load and taken.leg:
            loads = loads_along(instance, route).aboard[taken.leg - 1].tolist()
            for dimension, (load, most) in enumerate(zip(loads, rest.max_load, strict=False)):
                if exceeds(load, most):
                    value, limit = apart(load, most)
                    yield Finding(
                        f"Route {route.number} carries {value}{in_dimension(instance, dimension)} during "
                        f"{name}, but the limit during that break is {limit}."
                    )


BREAKS = Rule(
    label="breaks",
    fields=("breaks",),
    applies_to=lambda _, vehicle_type: bool(vehicle_type.breaks),
    violations=_violations,
)
