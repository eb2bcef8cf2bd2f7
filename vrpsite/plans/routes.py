"""Converting between a `Plan` and its stored routes. Does not import Django."""

from collections.abc import Iterable, Sequence

from solver.model import Plan, Route
from vrpsite.json_types.stored import StoredRoute


def as_plan(routes: Sequence[StoredRoute]) -> Plan:
    return Plan(
        tuple(
            Route(route["depot"], tuple(route["stops"]), route["vehicle"], tuple(route.get("reloads", ())))
            for route in routes
        )
    )


def as_stored(plan: Plan, keys: Iterable[int] | None = None) -> list[StoredRoute]:
    keys = range(len(plan.routes)) if keys is None else keys
    return [_stored_route(key, route) for key, route in zip(keys, plan.routes, strict=True)]


def _stored_route(key: int, route: Route) -> StoredRoute:
    stored = StoredRoute(key=key, depot=route.depot, vehicle=route.vehicle, stops=list(route.stops))
    if route.reloads:
        stored["reloads"] = list(route.reloads)
    return stored
