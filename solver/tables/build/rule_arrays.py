"""The attributes of an instance that state the rules of its stops. A rule that no stop uses is left out."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from solver.model import Floats, Nodes, Shipment
from solver.tables.stops.loads import LoadDimension
from solver.tables.stops.places import PlaceRow
from solver.tables.stops.shipments import Ends


def stop_rules(
    places: Sequence[PlaceRow],
    dimensions: Sequence[LoadDimension],
    shipments: Sequence[Ends],
    allowed: Mapping[PlaceRow, frozenset[str]],
    distances: Floats | None,
) -> dict[str, Any]:
    node_of = {place: node for node, place in enumerate(places)}
    stops = [place for place in places if not place.depot]

    def by_node(values: list[Any], usual: Any) -> list[Any]:
        """The stops' values after the depots', or nothing if all are the usual one."""
        return [usual] * (len(places) - len(stops)) + values if any(each != usual for each in values) else []

    def amounts(stop: PlaceRow) -> tuple[float, ...]:
        return tuple(stop.pickup.get(key, 0.0) for key, _ in dimensions)

    nothing, levels = (0.0,) * len(dimensions), [stop.values.get("priority", 0.0) for stop in stops]
    arrays = {
        "pickup": by_node([nothing if stop.shipment else amounts(stop) for stop in stops], nothing),
        "release": by_node([stop.release for stop in stops], 0.0),
        "priority": by_node(levels, 0.0) if len(set(levels)) > 1 else [],
        "prize": by_node([math.inf if stop.prize is None else stop.prize for stop in stops], math.inf),
    }
    rules: dict[str, Any] = {name: np.array(values, np.float64) for name, values in arrays.items() if values}
    several = [
        tuple((max(a, 0.0), b) for a, b in stop.windows) if stop.further_windows else () for stop in stops
    ]
    return rules | {
        "shipments": tuple(
            Shipment(
                pickup=node_of[pickup],
                delivery=node_of[delivery],
                amount=amounts(pickup),
                name=pickup.shipment,
            )
            for pickup, delivery in shipments
        ),
        "several_windows": tuple(by_node(several, ())),
        "skills": tuple(by_node([stop.skills for stop in stops], frozenset())),
        "allowed_vehicles": tuple(by_node([allowed.get(stop) for stop in stops], None)),
        "address": _addresses(places, distances) if any(stop.values.get("setup") for stop in stops) else None,
    }


def _addresses(places: Sequence[PlaceRow], distances: Floats | None) -> Nodes | None:
    """Places share an address if their coordinates are equal or, without any, if no leg lies between them."""
    if distances is None or all(place.coordinates for place in places):
        firsts: dict[object, int] = {}
        numbers = np.array([firsts.setdefault(place.coordinates, node) for node, place in enumerate(places)])
    else:
        numbers = ((distances == 0) & (distances.T == 0)).argmax(axis=1)
    return numbers.astype(np.intp) if len(set(numbers.tolist())) < len(places) else None
