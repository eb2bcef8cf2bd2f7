"""An instance as the charts need it."""

import math
from functools import cache, lru_cache
from typing import Any

import numpy as np

from solver.examples import EXAMPLES
from solver.model import GEO_RADIUS, Floats, Instance, end_places, layout_of
from vrpsite.json_types.browser import Drawing, Globe
from vrpsite.web.wording import distance_unit

MOST_VEHICLES = 20  # More than a stop's label has room for.
THUMBNAIL = (200, 110)
THUMBNAIL_MARGIN = 9


@lru_cache(maxsize=16)
def drawing(instance: Instance) -> Drawing:
    """The instance's nodes, placed on a plane. The result is cached, so callers must not change it."""
    placed = layout_of(instance)
    return {
        "ids": instance.ids,
        "depots": instance.depots,
        "ends": end_places(instance),
        "x": placed.points[:, 0].tolist(),
        "y": placed.points[:, 1].tolist(),
        "schematic": placed.schematic,
        "globe": _globe(instance, placed.points),
        "estimated": instance.metric == "sphere",
        "byRoad": instance.by_road,
        "unit": distance_unit(instance),
        "clock": instance.units.minutes,
        "loads": instance.units.loads,
        "details": instance.details,
        "demand": instance.delivered.tolist() if any(instance.total_carried) else None,
        "collected": _if_used(instance.collected),
        "shipments": [
            {"name": each.name, "pickup": each.pickup, "delivery": each.delivery}
            for each in instance.shipments
        ],
        "service": _if_used(instance.service),
        "opens": instance.windows[:, 0].tolist() if instance.has_windows else None,
        "closes": list(map(_finite, instance.windows[:, 1].tolist())) if instance.has_windows else None,
        "severalWindows": {
            node: [(opens, _finite(closes)) for opens, closes in windows]
            for node, windows in enumerate(instance.several_windows)
            if windows
        },
        "setup": _if_used(instance.setup),
        "release": _if_used(instance.release),
        "priority": _if_used(instance.priority),
        "prize": _prizes(instance),
        "skills": list(map(sorted, instance.skills)) or None,
        "allowedVehicles": {
            node: sorted(ids)[:MOST_VEHICLES] for node, ids in enumerate(instance.allowed_vehicles) if ids
        },
    }


def _if_used(values: Floats | None) -> list[Any] | None:
    return values.tolist() if values is not None and values.any() else None


def _finite(value: float) -> float | None:
    return value if value < math.inf else None


def _prizes(instance: Instance) -> list[float | None] | None:
    """Both ends of an optional shipment show its prize."""
    if instance.prize is None:
        return None
    prizes = np.where(instance.is_optional, instance.prize, math.inf)
    for shipment in instance.shipments:
        prizes[shipment.delivery] = prizes[shipment.pickup]
    return list(map(_finite, prizes.tolist()))


def _globe(instance: Instance, points: Floats) -> Globe | None:
    """How to undo the projection of `layout_of`. None if the coordinates are not on the globe."""
    if instance.coordinates is None or not instance.geographic:
        return None
    latitudes, longitudes = instance.coordinates.T
    degree = math.radians(GEO_RADIUS)
    return {
        "west": float(longitudes[points[:, 0].argmin()]),
        "east": degree * math.cos(math.radians(latitudes.min() + latitudes.max()) / 2),
        "north": degree,
    }


@cache
def thumbnail(example: str) -> dict[str, Any]:
    """SVG paths with a dot for each stop and each depot of a bundled example."""
    instance = EXAMPLES[example].instance()
    points = layout_of(instance).points * (1, -1)
    low, high, size = points.min(axis=0), points.max(axis=0), np.array(THUMBNAIL)
    scale = ((size - 2 * THUMBNAIL_MARGIN) / (high - low)).min()
    dots = [f"M{x:.1f} {y:.1f}h0" for x, y in (points - (low + high) / 2) * scale + size / 2]
    return {
        "depots": "".join(dots[: instance.depots]),
        "stops": "".join(dots[instance.depots :]),
        "dot": 1.4 if instance.stops > 400 else 2.4,
    }
