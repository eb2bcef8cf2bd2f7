"""A plan as GeoJSON: a line for each route, and a point for each depot and stop. Longitude comes first."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from solver.checks.matching import vehicle_types_of
from solver.errors import InputError
from solver.formats.base import Export, Format
from solver.formats.results import plan_json
from solver.model import CheckedPlan, Instance
from solver.model.units import clock
from solver.result import Result

Point = Sequence[float]
Courses = Sequence[Sequence[Sequence[Point]]]
"""For each route, the latitudes and longitudes along each leg, the way back to the depot included."""


def render(result: Result, courses: Courses | None = None) -> bytes:
    """Only the first plan is written. Without `courses`, routes go straight from stop to stop."""
    instance, features = result.instance, list[dict[str, Any]]()
    degrees = _degrees(instance)
    for plan in result.plans[:1]:
        features += _lines(instance, plan, degrees, courses)
        features += _points(instance, plan, degrees)
    document = {"type": "FeatureCollection", "name": instance.name, "features": features}
    return (json.dumps(document, allow_nan=False) + "\n").encode()


def _degrees(instance: Instance) -> list[Point]:
    if instance.radians is None or instance.coordinates is None:
        raise InputError(str(EXPORT.refusal(instance)))
    degrees = instance.coordinates if instance.geographic else np.degrees(instance.radians).round(6)
    return list(degrees.tolist())


def _lines(
    instance: Instance, plan: CheckedPlan, degrees: list[Point], courses: Courses | None
) -> Iterator[dict[str, Any]]:
    for at, (route, vehicle_type) in enumerate(
        zip(plan.routes, vehicle_types_of(instance, plan), strict=True)
    ):
        places = (route.depot, *route.stops, *(() if vehicle_type.open else (route.depot,)))
        course = [degrees[instance.node_of[place]] for place in places]
        if courses:
            course = [point for leg in courses[at][: len(places) - 1] for point in leg]
        yield _feature(
            "LineString",
            [[longitude, latitude] for latitude, longitude in course],
            kind="route",
            route=at + 1,
            depot=route.depot,
            vehicle=route.vehicle,
            stops=route.stops,
            distance=route.distance,
            duration=route.duration,
            cost=route.cost,
            along_roads=bool(courses),
        )


def _points(instance: Instance, plan: CheckedPlan, degrees: list[Point]) -> Iterator[dict[str, Any]]:
    time = clock if instance.units.minutes else float
    visits = {
        stop: {"kind": "stop", "route": label, "order": order}
        | {"arrive": time(visit.arrive), "start": time(visit.start), "leave": time(visit.leave)}
        for label, route in enumerate(plan.routes, 1)
        for order, (stop, visit) in enumerate(zip(route.stops, route.visits, strict=True), 1)
    }
    for node, (name, (latitude, longitude)) in enumerate(zip(instance.ids, degrees, strict=True)):
        role = visits.get(name, {"kind": "depot" if node < instance.depots else "unserved"})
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
