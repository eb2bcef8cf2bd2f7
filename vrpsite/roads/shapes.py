"""The course of a plan's routes along the roads."""

from functools import lru_cache

import numpy as np

from solver.model import Floats
from solver.roads import RoadError, configured_server
from vrpsite.runs.models import StoredPlan

DECIMALS = 5  # About a metre.

Point = tuple[float, float]


def shapes(plan: StoredPlan) -> list[list[list[Point]]]:
    """For each route, the latitudes and longitudes along each leg, from the depot and back to it."""
    instance = plan.run.as_read()
    assert instance.coordinates is not None
    routes = []
    for route in plan.routes:
        nodes = [instance.node_of[name] for name in (route["depot"], *route["stops"], route["depot"])]
        legs = _legs(tuple(map(tuple, instance.coordinates[nodes].tolist())))
        routes.append([leg.round(DECIMALS).tolist() for leg in legs])
    return routes


# By route, since the plans of a run have many routes in common.
@lru_cache(maxsize=1024)
def _legs(points: tuple[Point, ...]) -> list[Floats]:
    if (server := configured_server()) is None:
        raise RoadError("No road server is set.")
    return server.legs(np.array(points))
