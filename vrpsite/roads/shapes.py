"""The shapes of a plan's routes along the roads."""

from dataclasses import replace
from functools import lru_cache

import numpy as np
from django.http import JsonResponse

from solver.checks import vehicle_types_of
from solver.model import CheckedPlan, Floats, Instance, Point
from solver.roads import RoadError, configured_server
from vrpsite.json_types.browser import RoadsDocument, RoadShapes

DECIMALS = 5  # About a metre.


def shapes(ruled: Instance, plan: CheckedPlan) -> RoadShapes:
    """For each route, the latitudes and longitudes along each leg, those to and from reloads included.

    An open route has a last leg back to its depot, which is not drawn.
    """
    assert ruled.coordinates is not None
    courses = []
    for route, vehicle_type in zip(plan.routes, vehicle_types_of(ruled, plan), strict=True):
        places = [place for trip in route.trips for place in (route.depot, *trip)][1:]
        path = ruled.path_of(replace(vehicle_type, open=False), [ruled.node_of[place] for place in places])
        legs = _legs(tuple(map(tuple, ruled.coordinates[path].tolist())))
        courses.append([leg.round(DECIMALS).tolist() for leg in legs])
    return courses


def response(ruled: Instance, plan: CheckedPlan) -> JsonResponse:
    """The shapes for a map, or else the reason why the map must draw straight lines."""
    try:
        document = RoadsDocument(routes=shapes(ruled, plan))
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
