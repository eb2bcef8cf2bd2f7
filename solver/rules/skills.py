"""A stop is served only by a vehicle that has all the skills it needs, and that it names if it names any."""

from collections.abc import Iterator

from solver.model import CheckedRoute, Finding, Instance, VehicleType
from solver.rules.base import AssignedRoute, Rule
from solver.text.wording import series


def _skills(names: frozenset[str]) -> str:
    return f"the skill{'s' if len(names) > 1 else ''} {series(sorted(names))}"


def _lacks_skills(instance: Instance, route: AssignedRoute, figures: CheckedRoute) -> Iterator[Finding]:
    for stop in route.stops if instance.skills else ():
        if lacking := instance.skills[stop] - route.vehicle_type.skills:
            name = instance.ids[stop]
            yield Finding(
                f'Route {route.number} serves stop "{name}", but its vehicle lacks {_skills(lacking)}.', name
            )


def _is_barred(allowed: frozenset[str] | None, vehicle_type: VehicleType) -> bool:
    return allowed is not None and allowed.isdisjoint(vehicle_type.ids)


def _vehicles(ids: frozenset[str]) -> str:
    """Such as 'only vehicle "7" or "9"'."""
    names = [f'"{name}"' for name in sorted(ids, key=lambda name: (len(name), name))]
    if len(names) > 5:
        return f"only {len(names):,} vehicles, such as {names[0]},"
    return f"only vehicle {series(names, 'or')}" if names else "no vehicle"


def _is_not_named(instance: Instance, route: AssignedRoute, figures: CheckedRoute) -> Iterator[Finding]:
    for stop in route.stops if instance.allowed_vehicles else ():
        if _is_barred(allowed := instance.allowed_vehicles[stop], route.vehicle_type):
            name, vehicles = instance.ids[stop], _vehicles(allowed or frozenset())
            yield Finding(f'Route {route.number} serves stop "{name}", which {vehicles} may serve.', name)


SKILLS = Rule(
    label="skills",
    fields=("skills",),
    applies_to=lambda instance, vehicle_type: not all(map(vehicle_type.skills.issuperset, instance.skills)),
    violations=_lacks_skills,
)

NAMED_VEHICLES = Rule(
    label="stops that name their vehicles",
    fields=("allowed_vehicles",),
    applies_to=lambda instance, vehicle_type: any(
        _is_barred(allowed, vehicle_type) for allowed in instance.allowed_vehicles
    ),
    violations=_is_not_named,
)
