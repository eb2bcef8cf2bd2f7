"""Features of stops that no route can break by themselves, but that not every algorithm can plan for."""

from solver.model import Floats
from solver.rules.base import Rule


def _has_any(values: Floats | None) -> bool:
    return values is not None and bool(values.any())


PICKUPS = Rule(
    label="pickups",
    fields=("pickup",),
    applies_to=lambda instance, _: _has_any(instance.pickup),
)

SEVERAL_WINDOWS = Rule(
    label="several time windows at one stop",
    fields=("several_windows",),
    applies_to=lambda instance, _: any(instance.several_windows),
)

RELEASE_TIMES = Rule(
    label="release times",
    fields=("release",),
    applies_to=lambda instance, _: _has_any(instance.release),
)

PRIORITIES = Rule(
    label="priorities",
    fields=("priority",),
    applies_to=lambda instance, _: _has_any(instance.priority),
)

PRIZES = Rule(
    label="optional stops with prizes",
    fields=("prize",),
    applies_to=lambda instance, _: instance.prize is not None and bool(instance.is_optional.any()),
)

SETUP_TIMES = Rule(
    label="setup times",
    fields=("setup", "address"),
    applies_to=lambda instance, vehicle_type: _has_any(instance.seen_by(vehicle_type).setup),
)

TIMES_BY_TYPE = Rule(
    label="service times that depend on the vehicle",
    fields=("service_by_type", "setup_by_type"),
    applies_to=lambda instance, vehicle_type: (
        vehicle_type.name in instance.service_by_type or vehicle_type.name in instance.setup_by_type
    ),
)
