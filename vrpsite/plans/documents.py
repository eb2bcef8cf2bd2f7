"""Plans as pages get them, whether a run found them or someone uploaded them."""

import math
from collections.abc import Iterable

from solver.checks import blame, vehicle_name, vehicle_types_of
from solver.formats import is_timed
from solver.model import CheckedPlan, CheckedRoute, Instance, Plan, VehicleType
from solver.rules import is_plain
from vrpsite.instances.drawing import drawing
from vrpsite.json_types.browser import LabelledDrawing, PlanDocument, RouteDocument
from vrpsite.plans.day import DECIMALS, day_document


def labelled_drawing(instance: Instance) -> LabelledDrawing:
    """The instance's drawing, with the words that a page uses for its distances and vehicles."""
    drawn, times = drawing(instance), instance.distances_are_times
    return {
        **drawn,
        "distanceName": "Travel time" if times else "Distance",
        "unit": "min" if times and instance.units.minutes else drawn["unit"],
        "source": "by road" if instance.by_road else "estimated" if drawn["estimated"] else "",
        "names": instance.details.get("Name") or instance.details.get("Address"),
        "namesVehicles": instance.has_mixed_fleet
        or any(
            vehicle_type.name or not all(map(str.isdecimal, vehicle_type.ids))
            for vehicle_type in instance.fleet
        ),
        "priced": has_costs(instance),
        "reloads": any(vehicle_type.most_trips > 1 for vehicle_type in instance.fleet),
        "benchmark": instance.is_benchmark and not instance.has_mixed_fleet,
    }


def has_costs(instance: Instance) -> bool:
    """Whether a plan's cost can differ from its distance."""
    by_leg = any(profile.costs is not None for profile in instance.profiles.values())
    by_vehicle = any(each.fixed_cost or each.distance_cost != 1 for each in instance.fleet)
    by_hour = any(each.has_hourly_costs for each in instance.fleet)
    return by_leg or by_vehicle or by_hour or bool(instance.is_optional.any())


def routes_document(ruled: Instance, plan: CheckedPlan, keys: Iterable[int]) -> PlanDocument:
    """A verified plan, by node. `ruled` has the options applied, and `keys` has a key per route."""
    timed = is_timed(ruled)
    return {
        "timed": timed,
        "open": all(vehicle_type.open for vehicle_type in ruled.fleet),
        "unserved": [ruled.node_of[stop] for stop in plan.missing],
        "skipped": [ruled.node_of[stop] for stop in plan.skipped],
        "violations": [{"message": each.message, "stop": each.stop} for each in plan.violations],
        "routes": [
            _route_document(ruled, route, vehicle_type, key, timed)
            for key, route, vehicle_type in zip(keys, plan.routes, vehicle_types_of(ruled, plan), strict=True)
        ],
    }


def uploaded_plan_document(ruled: Instance, stated: Plan, plan: CheckedPlan) -> PlanDocument:
    """A plan that may break rules. Each violation is linked to its route and its node.

    `stated` is the plan as its file has it, and `plan` is the verifier's result. Routes keep their numbers
    from the file, because the violations' messages use those.
    """
    numbers, blamed = blame(ruled, stated)
    document = routes_document(ruled, plan, [number - 1 for number in numbers])
    for violation, shown in zip(plan.violations, document["violations"], strict=True):
        shown["route"] = blamed[violation] - 1 if violation in blamed else None
        shown["node"] = ruled.node_of.get(violation.stop or "")
    faulty = set(blamed.values())
    for route, number in zip(document["routes"], numbers, strict=True):
        route["number"], route["faulty"] = number, number in faulty
    return document


def _route_document(
    ruled: Instance, route: CheckedRoute, vehicle_type: VehicleType, key: int, timed: bool
) -> RouteDocument:
    visits = route.visits if timed else ()
    limits = [vehicle_type.capacity_in(dimension) for dimension in range(len(route.load))]
    document: RouteDocument = {
        "key": key,
        "depot": ruled.node_of[route.depot],
        "vehicle": vehicle_name(vehicle_type, route.vehicle),
        "skills": sorted(vehicle_type.skills),
        "open": vehicle_type.open,
        "openStart": vehicle_type.open_start,
        "end": vehicle_type.last_node,
        "stops": [ruled.node_of[stop] for stop in route.stops],
        "reloads": route.reloads,
        "distance": route.distance,
        "cost": route.cost,
        "driving": route.driving,
        "load": route.load,
        "carried": route.carried or route.load,
        "capacity": [limit if limit < math.inf else None for limit in limits],
        "max_stops": vehicle_type.max_stops if vehicle_type.max_stops < math.inf else None,
        "leaves": route.leaves,
        "returns": route.returns,
        "visits": [
            [round(time, DECIMALS) for time in (each.arrive, each.start, each.leave)] for each in visits
        ],
    }
    if route.reloads or not is_plain(ruled):
        document["day"] = day_document(ruled, vehicle_type, route)
    return document
