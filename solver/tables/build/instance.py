"""Put the places, the fleet and the matrices together as an instance."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from solver.model import Instance, Metric, VehicleType
from solver.model.distances import between
from solver.tables.build.rule_arrays import stop_rules
from solver.tables.matrices.travel import TravelData
from solver.tables.schema.fields import DETAILS, FIELDS, STOP_FIELDS
from solver.tables.stops.loads import LoadDimension
from solver.tables.stops.places import PlaceRow
from solver.tables.stops.shipments import Ends

FORMAT = "Table"


def assemble(
    name: str,
    places: Sequence[PlaceRow],
    fleet: tuple[VehicleType, ...],
    dimensions: Sequence[LoadDimension],
    travel: TravelData,
    *,
    geographic: bool,
    shipments: Sequence[Ends] = (),
    allowed: Mapping[PlaceRow, frozenset[str]] | None = None,
) -> Instance:
    """The depots must come first among the places. `allowed` has the ids of the vehicles that stops name."""
    depots = sum(place.depot for place in places)
    demand = np.array([[place.demand.get(key, 0.0) for key, _ in dimensions] for place in places])
    demand[[place.depot or bool(place.shipment) for place in places]] = 0
    is_placed = all(place.coordinates for place in places)
    # Without distances or coordinates, the travel times serve as distances.
    distances = travel.durations if travel.distances is None and not is_placed else travel.distances
    if travel.profiles and distances is None:  # An instance with profiles has a matrix of its own.
        points = np.array([place.coordinates for place in places])
        distances = between(points[:, None], points[None], "sphere" if geographic else "euclidean")
    metric: Metric = "explicit" if distances is not None else "sphere" if geographic else "euclidean"
    unnamed = "demand" if len(dimensions) > 1 else ""
    labels = tuple(dimension.label or unnamed for dimension in dimensions)
    units = replace(travel.units, loads=labels if any(labels) else ())
    if travel.distances is None and not is_placed:
        units = replace(units, kilometres=False)
    headings = [FIELDS[field].label for field in DETAILS]
    details = {heading: tuple(place.details.get(heading, "") for place in places) for heading in headings}
    rules = stop_rules(places, dimensions, shipments, allowed or {}, distances)
    is_priced = "prize" in rules or any(each.has_hourly_costs for each in fleet)
    is_by_time = travel.distances is None and travel.durations is not None and not is_priced
    return Instance(
        name=name,
        format=FORMAT,
        ids=tuple(place.id for place in places),
        depots=depots,
        fleet=fleet,
        demand=demand,
        windows=np.array(
            [(place.windows[0][0], place.windows[-1][1]) for place in places], dtype=np.float64
        ).clip(min=0),
        metric=metric,
        coordinates=np.array([place.coordinates for place in places], dtype=np.float64)
        if is_placed
        else None,
        geographic=geographic and is_placed,
        distances=distances,
        durations=travel.durations,
        objective="duration" if is_by_time else "cost",
        units=units,
        details={heading: texts for heading, texts in details.items() if any(texts)},
        profiles=dict(travel.profiles),
        **rules,
        **_stop_arrays(places),
    )


def _stop_arrays(places: Sequence[PlaceRow]) -> dict[str, Any]:
    """An array for each of `STOP_FIELDS` that some stop uses, and for the service times in any case."""
    arrays = {
        name: np.array(
            [0.0 if place.depot and name != "service" else place.values.get(name, 0.0) for place in places]
        )
        for name in STOP_FIELDS
    }
    return {name: array for name, array in arrays.items() if name == "service" or array.any()}
