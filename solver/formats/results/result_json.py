"""The result as JSON, and plans back out of it."""

import json
import re
from typing import Any

from solver.errors import InputError
from solver.formats.results.geojson import routes_among
from solver.model import CheckedPlan, CheckedRoute, Instance, Plan, Route
from solver.result import Result
from solver.text.json_text import loads
from solver.version import __version__

FORMAT = 1
# A bracket alone is not enough: a Solomon file begins with its name, which may be "[draft] north".
OPENING = re.compile(r'\s*(\{\s*(["\'}/]|$)|\[\s*([\[\]{"]|[\d.\s]*(,|$)))')


def result_document(result: Result) -> dict[str, Any]:
    instance, options = result.instance, result.options
    return {
        "format": FORMAT,
        "version": __version__,
        "instance": {
            "name": instance.name,
            "customers": instance.stops,
            "depots": instance.depots,
            "rounding": instance.rounding,
        },
        "algorithm": options.algorithm,
        "params": options.model_dump(mode="json")["params"],
        "objective": options.objective,
        **({"balance": options.balance, "balance_of": options.balance_of} if options.balance else {}),
        "seed": options.seed,
        "iterations": int(result.iterations),
        "seconds": result.seconds,
        "status": result.status,
        "findings": [{"message": finding.message, "stop": finding.stop} for finding in result.findings],
        "plans": [plan_document(plan) for plan in result.plans],
    }


def plan_document(plan: CheckedPlan) -> dict[str, Any]:
    return {
        "distance": plan.distance,
        "cost": plan.cost,
        "duration": plan.duration,
        "driving": plan.driving,
        "vehicles": plan.vehicles,
        "longest": plan.longest,
        "variance": plan.variance,
        **({} if plan.balance is None else {"balance": plan.balance}),
        "unserved": list(plan.unserved),
        "routes": [_route_document(route) for route in plan.routes],
    }


def _route_document(route: CheckedRoute) -> dict[str, Any]:
    return {
        "depot": route.depot,
        "vehicle": route.vehicle,
        "stops": list(route.stops),
        "distance": route.distance,
        "duration": route.duration,
        "driving": route.driving,
        "load": list(route.load),
    }


def render(result: Result) -> bytes:
    return (json.dumps(result_document(result), indent=2, allow_nan=False) + "\n").encode()


def recognises_plan(text: str) -> bool:
    return bool(OPENING.match(text))


def parse_plan(text: str, instance: Instance) -> Plan:
    """The first plan of a result, one plan by itself, or the routes of a GeoJSON export."""
    document = loads(text)
    if isinstance(document, dict) and isinstance(document.get("features"), list):
        document = {"routes": routes_among(document["features"])}
    if isinstance(document, dict) and "plans" in document:
        if document.get("format", FORMAT) not in (FORMAT, str(FORMAT)):
            raise InputError(f"This result is not of format {FORMAT}. Read it with a newer Routefront.")
        if not (isinstance(document["plans"], list) and document["plans"]):
            raise InputError("This result holds no plan. Use the result of a run that found one.")
        document = document["plans"][0]
    return _plan(document, instance.ids[0] if instance.depots == 1 else None)


def _plan(plan: Any, only_depot: str | None) -> Plan:
    """One entry of a result's "plans". Its figures are not trusted, so they are not read."""
    if not (isinstance(plan, dict) and isinstance(plan.get("routes"), list)):
        raise InputError('The JSON must be a result with "plans", or one plan with a list of "routes".')
    return Plan(tuple(_route(route, number, only_depot) for number, route in enumerate(plan["routes"], 1)))


def _route(route: Any, number: int, only_depot: str | None) -> Route:
    def name(value: Any, what: str) -> str:
        if isinstance(value, bool) or not isinstance(value, str | int):
            raise InputError(f"Route {number} needs {what} as an id from the instance file, in quotes.")
        # JSON can spell half a surrogate pair, which could not be printed or stored.
        return str(value).encode(errors="replace").decode()

    if not (isinstance(route, dict) and isinstance(route.get("stops"), list)):
        raise InputError(f'Route {number} must be an object with a "depot" and a list of "stops".')
    return Route(
        name(route.get("depot", only_depot), 'its "depot"'),
        tuple(name(stop, 'each of its "stops"') for stop in route["stops"]),
        None if route.get("vehicle") is None else name(route["vehicle"], 'its "vehicle"'),
    )
