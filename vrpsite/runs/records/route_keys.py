"""Keys that identify a route from one plan to the next, so that it keeps its colour on the map."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import count

from solver.checks import node_routes_of, plan_of
from solver.model import Instance, Plan, Route
from vrpsite.json_types.stored import StoredRoute
from vrpsite.plans.routes import as_stored


def with_route_keys(instance: Instance, plan: Plan, before: Sequence[StoredRoute]) -> list[StoredRoute]:
    """The plan's routes in order of their keys.

    Each route inherits the key of the route in `before` with which it shares the most stops.
    """
    key_at = {stop: route["key"] for route in before for stop in route["stops"]}
    shared = Counter(
        (route, key_at[stop])
        for route in range(len(plan.routes))
        for stop in plan.routes[route].stops
        if stop in key_at
    )
    owners: dict[int, int] = {}
    keyless = set(range(len(plan.routes)))
    for (route, key), _ in shared.most_common():
        if route in keyless and key not in owners:
            owners[key] = route
            keyless.remove(route)
    # Consecutive keys have different colours, so new keys are given out in a circle around each depot.
    free = (key for key in count() if key not in owners)
    for route in sorted(keyless, key=lambda route: _bearing(instance, plan.routes[route])):
        owners[next(free)] = route

    keys = sorted(owners)
    # Vehicles are assigned again, so that their ids rise with the routes' numbers.
    ordered = plan_of(
        instance, node_routes_of(instance, Plan(tuple(plan.routes[owners[key]] for key in keys)))
    )
    return as_stored(ordered, keys)


def _bearing(instance: Instance, route: Route) -> tuple[int, float]:
    depot = instance.node_of[route.depot]
    if instance.coordinates is None:
        return depot, 0.0
    centre = instance.coordinates[[instance.node_of[stop] for stop in route.stops]].mean(axis=0)
    x, y = centre - instance.coordinates[depot]
    return depot, math.atan2(y, x)
