"""Distances, times and shapes along real roads, from an OSRM server. See docs/planner/roads.md."""

from solver.roads.osrm import Osrm, RoadError, configured_server
from solver.roads.survey import MOST_PLACES, Survey, is_estimated, survey

__all__ = ["MOST_PLACES", "Osrm", "RoadError", "Survey", "configured_server", "is_estimated", "survey"]
