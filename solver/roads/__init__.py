"""Distances, times and shapes along real roads, from an OSRM server. See docs/planner/roads.md."""

from solver.errors import RoadError
from solver.roads.fetching import MOST_PLACES, FetchedRoads, fetch_roads, is_estimated
from solver.roads.osrm import Osrm, configured_server

__all__ = [
    "MOST_PLACES",
    "FetchedRoads",
    "Osrm",
    "RoadError",
    "configured_server",
    "fetch_roads",
    "is_estimated",
]
