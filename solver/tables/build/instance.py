"""Put the places, the fleet and the matrices together as an instance."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from solver.model import Instance, Metric, VehicleType
from solver.tables.matrices.travel import TravelData
from solver.tables.schema.fields import DETAILS, FIELDS, STOP_FIELDS
from solver.tables.stops.loads import LoadDimension
from solver.tables.stops.places import PlaceRow

FORMAT = "Table"


def assemble(
    name: str,
    places: Sequence[PlaceRow],
    fleet: tuple[VehicleType, ...],
    dimensions: Sequence[LoadDimension],
    travel: TravelData,
    *,
    geographic: bool,
) -> Instance:
    """The depots must come first among the places."""
    depots = sum(place.depot for place in places)
    demand = np.array([[place.demand.get(key, 0.0) for key, _ in dimensions] for place in places])
    demand[:depots] = 0
    is_placed = all(place.coordinates for place in places)
    # Without distances or coordinates, the travel times serve as distances.
    distances = travel.durations if travel.distances is None and not is_placed else travel.distances
    metric: Metric = "explicit" if distances is not None else "sphere" if geographic else "euclidean"
    unnamed = "demand" if len(dimensions) > 1 else ""
    labels = tuple(dimension.label or unnamed for dimension in dimensions)
    units = replace(travel.units, loads=labels if any(labels) else ())
    if travel.distances is None and not is_placed:
        units = replace(units, kilometres=False)
    headings = [FIELDS[field].label for field in DETAILS]
    details = {heading: tuple(place.details.get(heading, "") for place in places) for heading in headings}
    skills = tuple(frozenset() if place.depot else place.skills for place in places)
    if not any(skills):
        skills = ()
    return Instance(
        name=name,
        format=FORMAT,
        ids=tuple(place.id for place in places),
        depots=depots,
        fleet=fleet,
        demand=demand,
        windows=np.array([place.window for place in places], dtype=np.float64).clip(min=0),
        metric=metric,
        coordinates=np.array([place.coordinates for place in places], dtype=np.float64)
        if is_placed
        else None,
        geographic=geographic and is_placed,
        distances=distances,
        durations=travel.durations,
        objective="duration" if travel.distances is None and travel.durations is not None else "cost",
        units=units,
        details={heading: texts for heading, texts in details.items() if any(texts)},
        skills=skills,
        **_stop_arrays(places),
    )


def _stop_arrays(places: Sequence[PlaceRow]) -> dict[str, Any]:
    """An array for each of `STOP_FIELDS` that some stop uses, and for the service times in any case."""
    arrays = {
        name: np.array([0.0 if place.depot else place.values.get(name, 0.0) for place in places])
        for name in STOP_FIELDS
    }
    return {name: array for name, array in arrays.items() if name == "service" or array.any()}
