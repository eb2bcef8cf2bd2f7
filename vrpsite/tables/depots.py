"""A draft's depots, and the stops that could become one."""

from itertools import islice
from typing import Any

from solver.tables import Point
from vrpsite.tables.readings import Tables

MOST_MATCHES = 6
MOST_LISTED = 100


def depots(tables: Tables, sought: str) -> dict[str, Any]:
    reading, picked = tables.reading, tables.recipe.depots
    present = [point for point in reading.points if point.depot]
    known = {point.id for point in present}
    # A picked row may have been skipped since, or its id read from another column. It can still be dropped.
    lost = [Point(place, "", True, None) for place in picked if place not in known]
    listed = [*present, *lost]
    candidates = [point for point in reading.points if not point.depot or reading.depot_assumed]
    return {
        "listed": [(point, point.id in picked) for point in listed[:MOST_LISTED]],
        "unlisted": len(listed[MOST_LISTED:]),
        "sought": sought,
        "matches": _matches(candidates, sought.strip().casefold()),
    }


def _matches(points: list[Point], sought: str) -> list[Point]:
    """The stop with that very id comes first."""
    if not sought:
        return []
    exact = [point for point in points if point.id.casefold() == sought]
    words = sought.split()
    near = (
        point
        for point in points
        if point not in exact and all(word in f"{point.id} {point.name}".casefold() for word in words)
    )
    return [*exact, *islice(near, MOST_MATCHES)][:MOST_MATCHES]
