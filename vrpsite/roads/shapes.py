"""The shapes of a plan's routes along the roads."""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from django.http import JsonResponse

from solver.model import Floats, Instance, Point
from solver.roads import RoadError, configured_server
from vrpsite.json_types.browser import RoadsDocument, RoadShapes
from vrpsite.json_types.stored import StoredRoute

DECIMALS = 5  # About a metre.


def shapes(instance: Instance, routes: Iterable[StoredRoute]) -> RoadShapes:
    """For each route, the latitudes and longitudes along each leg, from the depot and back to it."""
    assert instance.coordinates is not None
    courses = []
    for route in routes:
        nodes = [instance.node_of[name] for name in (route["depot"], *route["stops"], route["depot"])]
        legs = _legs(tuple(map(tuple, instance.coordinates[nodes].tolist())))
        courses.append([leg.round(DECIMALS).tolist() for leg in legs])
    return courses


def response(instance: Instance, routes: Iterable[StoredRoute]) -> JsonResponse:
    """The shapes for a map, or else the reason why the map must draw straight lines."""
    try:
        document = RoadsDocument(routes=shapes(instance, routes))
    except RoadError:  # Its message names the server, which a share link must not reveal.
        reason = "the road server is not responding" if configured_server() else "no road server is set"
        document = RoadsDocument(routes=None, reason=reason)
    return JsonResponse(document, json_dumps_params={"separators": (",", ":")})


# By route, since the plans of a run have many routes in common.
@lru_cache(maxsize=1024)
def _legs(points: tuple[Point, ...]) -> list[Floats]:
    if (server := configured_server()) is None:
        raise RoadError("No road server is set.")
    return server.legs(np.array(points))
