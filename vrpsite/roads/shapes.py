"""The course of a plan's routes along the roads."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

import numpy as np
from django.http import JsonResponse

from solver.model import Floats, Instance
from solver.roads import RoadError, configured_server

DECIMALS = 5  # About a metre.

Point = tuple[float, float]
Routes = Iterable[Mapping[str, Any]]
"""Each has the ids of its `depot` and its `stops`."""


def shapes(instance: Instance, routes: Routes) -> list[list[list[Point]]]:
    """For each route, the latitudes and longitudes along each leg, from the depot and back to it."""
    assert instance.coordinates is not None
    courses = []
    for route in routes:
        nodes = [instance.node_of[name] for name in (route["depot"], *route["stops"], route["depot"])]
        legs = _legs(tuple(map(tuple, instance.coordinates[nodes].tolist())))
        courses.append([leg.round(DECIMALS).tolist() for leg in legs])
    return courses


def response(instance: Instance, routes: Routes) -> JsonResponse:
    """The shapes for a map, or the reason that its lines must stay straight."""
    try:
        return JsonResponse(
            {"routes": shapes(instance, routes)}, json_dumps_params={"separators": (",", ":")}
        )
    except RoadError:  # Its message names the server, which is not for the holders of a link to know.
        reason = "the road server does not answer" if configured_server() else "no road server is set"
        return JsonResponse({"routes": None, "reason": reason})


# By route, since the plans of a run have many routes in common.
@lru_cache(maxsize=1024)
def _legs(points: tuple[Point, ...]) -> list[Floats]:
    if (server := configured_server()) is None:
        raise RoadError("No road server is set.")
    return server.legs(np.array(points))
