"""A plan as GeoJSON: a line for each route, and a point for each depot and stop. Longitude comes first."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from solver.errors import InputError
from solver.formats.base import Export, Format
from solver.formats.results import plan_json
from solver.formats.results.result_json import day_fields
from solver.formats.results.steps import RouteSteps, steps_by_route
from solver.formats.results.visits import rule_fields
from solver.model import Instance, end_places
from solver.model.units import clock
from solver.result import Result

Point = Sequence[float]
Courses = Sequence[Sequence[Sequence[Point]]]
"""For each route, the latitudes and longitudes along each leg. Any after its end are ignored."""


def render(result: Result, courses: Courses | None = None) -> bytes:
    """Only the first plan is written. Without `courses`, routes go straight from stop to stop."""
    instance, features = result.instance, list[dict[str, Any]]()
    degrees = _degrees(instance)
    for plan in result.plans[:1]:
        days = steps_by_route(instance, plan)
        features += (_line(day, degrees, courses) for day in days)
        features += _points(instance, days, degrees)
    document = {"type": "FeatureCollection", "name": instance.name, "features": features}
    return (json.dumps(document, allow_nan=False) + "\n").encode()


def _degrees(instance: Instance) -> list[Point]:
    if instance.radians is None or instance.coordinates is None:
        raise InputError(str(EXPORT.refusal(instance)))
    degrees = instance.coordinates if instance.geographic else np.degrees(instance.radians).round(6)
    return list(degrees.tolist())


def _line(day: RouteSteps, degrees: list[Point], courses: Courses | None) -> dict[str, Any]:
    route = day.route
    course = [degrees[each.step.node] for each in day.steps if each.step.node is not None]
    if len(course) == 1:
        # A line needs two positions, but a route without a start and an end may have only one stop.
        course *= 2
    elif courses:
        course = [point for leg in courses[day.number - 1][: len(course) - 1] for point in leg]
    return _feature(
        "LineString",
        [[longitude, latitude] for latitude, longitude in course],
        kind="route",
        route=day.number,
        depot=route.depot,
        vehicle=route.vehicle,
        stops=route.stops,
        **day_fields(route),
        distance=route.distance,
        duration=route.duration,
        cost=route.cost,
        along_roads=bool(courses),
    )


def _points(instance: Instance, days: list[RouteSteps], degrees: list[Point]) -> Iterator[dict[str, Any]]:
    time = clock if instance.units.minutes else float
    visits = {
        node: {"kind": "stop", "route": day.number, "order": order}
        | ({"trip": trip} if day.route.reloads else {})
        | {"arrive": time(step.arrive), "start": time(step.start), "leave": time(step.leave)}
        for day in days
        for node, (step, trip, order, _) in day.stops.items()
    }
    ends = set(end_places(instance))
    for node, (name, (latitude, longitude)) in enumerate(zip(instance.ids, degrees, strict=True)):
        if node < instance.depots:
            role: dict[str, Any] = {"kind": "end" if node in ends else "depot"}
        else:
            left_out = {"kind": "skipped" if instance.is_optional[node] else "unserved"}
            role = {**visits.get(node, left_out), **rule_fields(instance, node)}
        details = {heading: entries[node] for heading, entries in instance.details.items()}
        yield _feature("Point", [longitude, latitude], id=name, **role, details=details)


def _feature(shape: str, coordinates: list[Any], **properties: Any) -> dict[str, Any]:
    """Details become properties of their own, since map programs show only flat ones well."""
    details = {heading.lower(): entry for heading, entry in properties.pop("details", {}).items()}
    geometry = {"type": shape, "coordinates": coordinates}
    return {"type": "Feature", "geometry": geometry, "properties": properties | details | properties}


EXPORT = Export(
    label="GeoJSON",
    media_type="application/geo+json",
    render=render,
    suits=lambda instance: instance.radians is not None,
    needs="latitude and longitude",
)
FORMAT = Format(
    name="GeoJSON",
    extension="geojson",
    recognises=lambda file: plan_json.is_json(file) and '"FeatureCollection"' in file.text,
    read_plan=plan_json.read_plan,
    write=EXPORT,
    not_an_instance=plan_json.NOT_AN_INSTANCE,
)
