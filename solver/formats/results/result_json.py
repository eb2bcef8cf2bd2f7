"""A result as JSON, for programs."""

import json
from typing import Any

from solver.formats.base import Export, Format
from solver.formats.results import plan_json
from solver.model import CheckedPlan, CheckedRoute, count_depots
from solver.result import Result
from solver.version import __version__


def result_document(result: Result) -> dict[str, Any]:
    instance, options = result.instance, result.options
    return {
        "format": plan_json.RESULT_VERSION,
        "version": __version__,
        "instance": {
            "name": instance.name,
            "customers": instance.stops,
            "depots": count_depots(instance),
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
        **({"skipped": list(plan.skipped), "missed_prizes": plan.missed_prizes} if plan.skipped else {}),
        **({"missed_priority": plan.missed_priority} if plan.missed_priority else {}),
        "routes": [_route_document(route) for route in plan.routes],
    }


def _route_document(route: CheckedRoute) -> dict[str, Any]:
    return {
        "depot": route.depot,
        "vehicle": route.vehicle,
        "stops": list(route.stops),
        **day_fields(route),
        "distance": route.distance,
        "duration": route.duration,
        "driving": route.driving,
        "load": list(route.load),
    }


def day_fields(route: CheckedRoute) -> dict[str, Any]:
    """The route's trips, end and breaks. Each field is there only if the route has what it describes."""
    fields = {
        "trips": [list(trip) for trip in route.trips] if route.reloads else None,
        "end": route.end,
        "breaks": [{"start": rest.start, "end": rest.end} for rest in route.breaks] or None,
    }
    return {name: value for name, value in fields.items() if value is not None}


def render(result: Result) -> bytes:
    return (json.dumps(result_document(result), indent=2, allow_nan=False) + "\n").encode()


FORMAT = Format(
    name="Result JSON",
    extension="json",
    recognises=plan_json.is_json,
    read_plan=plan_json.read_plan,
    write=Export(label="Result JSON", media_type="application/json", render=render, holds_front=True),
    not_an_instance=plan_json.NOT_AN_INSTANCE,
)
