"""A stop is served only by a vehicle that has all the skills it needs, and that it names if it names any."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np

from solver.model import CheckedRoute, Finding, Instance, Nodes, VehicleType
from solver.rules.base import AssignedRoute, LimitedFleet, Reach, Rule, StopBound
from solver.text.wording import counted, series

# Each group of stops costs a pass over the fleet, and a file may name other vehicles for every stop.
MOST_GROUPS = 50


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
        return f"only {len(names):,} vehicles ({names[0]} and others)"
    return f"only vehicle {series(names, 'or')}" if names else "no vehicle"


def _is_not_named(instance: Instance, route: AssignedRoute, figures: CheckedRoute) -> Iterator[Finding]:
    for stop in route.stops if instance.allowed_vehicles else ():
        if _is_barred(allowed := instance.allowed_vehicles[stop], route.vehicle_type):
            name, vehicles = instance.ids[stop], _vehicles(allowed or frozenset())
            yield Finding(f'Route {route.number} serves stop "{name}", which {vehicles} may serve.', name)


def _needs(instance: Instance, stop: int) -> tuple[frozenset[str], frozenset[str] | None]:
    """The skills that a stop needs and the vehicles that it allows, counting both ends of a shipment."""
    shipment = instance.shipment_of.get(stop)
    ends = (shipment.pickup, shipment.delivery) if shipment else (stop,)
    skills = frozenset[str]().union(*(instance.skills[end] for end in ends if instance.skills))
    named = [instance.allowed_vehicles[end] for end in ends if instance.allowed_vehicles]
    lists = [each for each in named if each is not None]
    return skills, frozenset.intersection(*lists) if lists else None


def _named_bounds(
    instance: Instance, vehicle_type: VehicleType, stops: Nodes, reach: Reach
) -> Iterator[StopBound]:
    def lack(stop: int) -> str:
        if allowed := _needs(instance, stop)[1]:
            return f"It allows {_vehicles(allowed)}, which the fleet does not have"
        return (
            "Its two ends allow different vehicles"
            if stop in instance.shipment_of
            else "It allows no vehicle"
        )

    if instance.allowed_vehicles:
        yield StopBound(
            np.array([_is_barred(_needs(instance, stop)[1], vehicle_type) for stop in stops.tolist()], float),
            0,
            "load",
            "cannot be served. {words}. Name another vehicle, or none.",
            words=lack,
        )


def _skill_bounds(
    instance: Instance, vehicle_type: VehicleType, stops: Nodes, reach: Reach
) -> Iterator[StopBound]:
    def lack(stop: int) -> str:
        needed, allowed = _needs(instance, stop)
        fleet = [each for each in instance.fleet if each.count != 0 and not _is_barred(allowed, each)]
        vehicle = "vehicle" if allowed is None else "vehicle that it allows"
        if unknown := needed.difference(*(each.skills for each in fleet)):
            return f"No {vehicle} has the skill {series(sorted(unknown), 'or')}"
        return f"No {vehicle} has {_skills(needed)} together"

    if instance.skills:
        yield StopBound(
            np.array(
                [not _needs(instance, stop)[0] <= vehicle_type.skills for stop in stops.tolist()], float
            ),
            0,
            "load",
            "cannot be served. {words}. Change the skills of a vehicle or of the stop.",
            words=lack,
        )


def _able(
    fleet: Iterable[VehicleType], skills: frozenset[str], allowed: frozenset[str] | None
) -> list[VehicleType]:
    return [each for each in fleet if skills <= each.skills and not _is_barred(allowed, each)]


def who_may_serve(instance: Instance, stop: int) -> str:
    """A sentence on the vehicles that may serve a stop, or nothing if all may."""
    skills, allowed = _needs(instance, stop)
    able = _able(instance.fleet, skills, allowed)
    if len(able) == len(instance.fleet) or any(each.count is None for each in able):
        return ""
    if allowed is not None:
        return f"It allows {_vehicles(allowed)}."
    count = sum(each.count or 0 for each in able)
    return f"Only {counted(count, 'vehicle')} {'has' if count == 1 else 'have'} {_skills(skills)}."


def specialists(instance: Instance, fleet: list[VehicleType]) -> Iterator[LimitedFleet]:
    """For each common skill or list of vehicles: the stops that ask for it, and who may serve them."""
    groups: dict[tuple[frozenset[str], frozenset[str] | None], list[int]] = defaultdict(list)
    for stop in instance.required_stops.tolist() if instance.skills or instance.allowed_vehicles else ():
        skills, allowed = _needs(instance, stop)
        for skill in sorted(skills):
            groups[frozenset({skill}), None].append(stop)
        if allowed is not None:
            groups[frozenset(), allowed].append(stop)
    for (skills, allowed), stops in sorted(groups.items(), key=lambda group: -len(group[1]))[:MOST_GROUPS]:
        able = _able(fleet, skills, allowed)
        counts = [(each, each.count) for each in able if each.count is not None]
        if counts and len(counts) == len(able):
            which = (
                f" that need {_skills(skills)}" if allowed is None else f" that allow {_vehicles(allowed)}"
            )
            yield LimitedFleet(counts, np.array(stops, np.intp), which)


SKILLS = Rule(
    label="skills",
    fields=("skills",),
    applies_to=lambda instance, vehicle_type: not all(map(vehicle_type.skills.issuperset, instance.skills)),
    violations=_lacks_skills,
    stop_bounds=_skill_bounds,
)

NAMED_VEHICLES = Rule(
    label="stops that name their vehicles",
    fields=("allowed_vehicles",),
    applies_to=lambda instance, vehicle_type: any(
        _is_barred(allowed, vehicle_type) for allowed in instance.allowed_vehicles
    ),
    violations=_is_not_named,
    stop_bounds=_named_bounds,
)
