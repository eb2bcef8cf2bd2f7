"""An instance as the charts need it."""

import math
from functools import cache, lru_cache
from typing import Any

import numpy as np

from solver.examples import EXAMPLES
from solver.formats import parse
from solver.model import GEO_RADIUS, Floats, Instance, layout_of
from vrpsite.json_types.browser import Drawing, Globe
from vrpsite.web.wording import distance_unit

THUMBNAIL = (200, 110)
THUMBNAIL_MARGIN = 9


@lru_cache(maxsize=16)
def drawing(instance: Instance) -> Drawing:
    """The instance's nodes, placed on a plane. The result is cached, so callers must not change it."""
    placed = layout_of(instance)
    closes = [close if np.isfinite(close) else None for close in instance.windows[:, 1].tolist()]
    return {
        "ids": instance.ids,
        "depots": instance.depots,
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
        "demand": instance.demand.tolist() if instance.demand.any() else None,
        "service": instance.service.tolist() if instance.service.any() else None,
        "opens": instance.windows[:, 0].tolist() if instance.has_windows else None,
        "closes": closes if instance.has_windows else None,
    }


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
    instance = parse(EXAMPLES[example].data(), EXAMPLES[example].filename)
    points = layout_of(instance).points * (1, -1)
    low, high, size = points.min(axis=0), points.max(axis=0), np.array(THUMBNAIL)
    scale = ((size - 2 * THUMBNAIL_MARGIN) / (high - low)).min()
    dots = [f"M{x:.1f} {y:.1f}h0" for x, y in (points - (low + high) / 2) * scale + size / 2]
    return {
        "depots": "".join(dots[: instance.depots]),
        "stops": "".join(dots[instance.depots :]),
        "dot": 1.4 if instance.stops > 400 else 2.4,
    }
