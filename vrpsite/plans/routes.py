"""Converting between a `Plan` and its stored routes. Does not import Django."""

from collections.abc import Iterable, Sequence

from solver.model import Plan, Route
from vrpsite.json_types.stored import StoredRoute


def as_plan(routes: Sequence[StoredRoute]) -> Plan:
    return Plan(tuple(Route(route["depot"], tuple(route["stops"]), route["vehicle"]) for route in routes))


def as_stored(plan: Plan, keys: Iterable[int] | None = None) -> list[StoredRoute]:
    return [
        StoredRoute(key=key, depot=route.depot, vehicle=route.vehicle, stops=list(route.stops))
        for key, route in zip(range(len(plan.routes)) if keys is None else keys, plan.routes, strict=True)
    ]
