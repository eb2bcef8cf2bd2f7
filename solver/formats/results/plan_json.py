"""Plans out of JSON: from a result, from one plan by itself, or from a GeoJSON export."""

import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

from solver.errors import InputError
from solver.formats.base import InputFile
from solver.formats.results.trips import route_of
from solver.formats.vroom.document import ONLY_VROOM
from solver.model import Instance, Plan, Route
from solver.text.json_text import loads
from solver.text.lines import quoted

RESULT_VERSION = 1
"""A result's "format" field. It rises only when older releases could not read the new results."""
NOT_AN_INSTANCE = f"This file looks like JSON. {ONLY_VROOM}"
# A bracket alone is not enough: a Solomon file begins with its name, which may be "[draft] north".
OPENING = re.compile(r'\s*(\{\s*(["\'}/]|$)|\[\s*([\[\]{"]|[\d.\s]*(,|$)))')


def is_json(file: InputFile) -> bool:
    return bool(OPENING.match(file.text))


def read_plan(file: InputFile, instance: Instance) -> Plan:
    """If a result has several plans, the first is read."""
    document = loads(file.text)
    if isinstance(document, dict) and isinstance(document.get("features"), list):
        document = {"routes": _routes_among(document["features"])}
    if isinstance(document, dict) and "plans" in document:
        if document.get("format", RESULT_VERSION) not in (RESULT_VERSION, str(RESULT_VERSION)):
            raise InputError(f"This result is not in format {RESULT_VERSION}. Upgrade Routefront to read it.")
        if not (isinstance(document["plans"], list) and document["plans"]):
            raise InputError("This result holds no plan. Use the result of a run that found one.")
        document = document["plans"][0]
    return _plan(document, instance.only_depot)


def _routes_among(features: list[Any]) -> list[Any]:
    """The properties of the features that are routes. They are shaped as in a result."""
    found = [feature.get("properties") for feature in features if isinstance(feature, dict)]
    properties = [each for each in found if isinstance(each, dict)]
    routes = [each for each in properties if "stops" in each or isinstance(each.get("trips"), list)]
    kinds = [each.get("kind") for each in properties]
    # The export of a plan without routes has only depots and stops that are left out.
    if routes or ("stop" not in kinds and ("unserved" in kinds or "skipped" in kinds)):
        return routes
    raise InputError('No feature of this GeoJSON has a list of "stops", so it holds no plan.')


def _plan(plan: Any, only_depot: str | None) -> Plan:
    """One entry of a result's "plans". Its figures are not trusted, so they are not read."""
    if not (isinstance(plan, dict) and isinstance(plan.get("routes"), list)):
        raise InputError('The JSON must be a result with "plans", or one plan with a list of "routes".')
    return Plan(tuple(_route(route, number, only_depot) for number, route in enumerate(plan["routes"], 1)))


def _route(route: Any, number: int, only_depot: str | None) -> Route:
    """A route lists its "stops", its "trips" or both."""

    def name(value: Any, what: str) -> str:
        if isinstance(value, bool) or not isinstance(value, str | int):
            raise InputError(f"Route {number} needs {what} as an id from the instance file, in quotes.")
        # JSON can spell half a surrogate pair, which could not be printed or stored.
        return str(value).encode(errors="replace").decode()

    if not (isinstance(route, dict) and isinstance(route.get("stops", route.get("trips")), list)):
        raise InputError(f'Route {number} must be an object with a "depot" and a list of "stops".')
    depot = name(route.get("depot", only_depot), 'its "depot"')
    stops = [name(stop, 'each of its "stops"') for stop in route.get("stops", ())]
    trips = [stops] if route.get("trips") is None else route["trips"]
    if not (isinstance(trips, list) and all(isinstance(trip, list) for trip in trips)):
        raise InputError(f'Route {number} needs its "trips" as lists of stops, such as [["2", "3"], ["4"]].')
    trips = [[name(stop, 'each stop of its "trips"') for stop in trip] for trip in trips]
    if "stops" in route:
        _require_same_stops(stops, [stop for trip in trips for stop in trip], number)
    vehicle = None if route.get("vehicle") is None else name(route["vehicle"], 'its "vehicle"')
    return route_of(depot, trips, vehicle)


def _require_same_stops(stops: Sequence[str], in_trips: Sequence[str], number: int) -> None:
    """If only one of the two lists was edited, reading either could lose the edit."""
    for order, pair in enumerate(zip_longest(stops, in_trips), 1):
        if pair[0] != pair[1]:
            listed, in_trip = ("missing" if stop is None else quoted(stop) for stop in pair)
            raise InputError(
                f'In route {number}, visit {order} is {listed} in "stops", but {in_trip} in "trips". '
                'List the same stops in the same order, or remove "stops".'
            )
