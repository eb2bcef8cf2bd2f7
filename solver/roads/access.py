"""The way between a place and the road at which OSRM starts or ends its legs."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from solver.model import Floats, Instance
from solver.roads.osrm import Osrm, RoadMatrices

KERB_KM = 0.05  # An address's point is usually on its roof, and the vehicle stays in the street.
ACCESS_KMH = 15.0  # What OSRM's car profile takes for a driveway.
MOVED_KM = 0.1
OWN_ROAD_KM = 0.5


def add_access(instance: Instance, table: RoadMatrices) -> None:
    """Lengthen every leg by the straight way from its origin to the road, and from the road to its end."""
    gaps = np.where(table.gaps > KERB_KM, table.gaps, 0)
    ways = gaps[:, None] + gaps
    # Places that are nearer to each other than to the road share their way to it, as in one farmyard.
    away = np.flatnonzero(gaps)
    pairs = np.ix_(away, away)
    straight = replace(instance, rounding="none", detour=1.0).legs(away[:, None], away)
    shared = straight < np.minimum.outer(gaps[away], gaps[away])
    ways[pairs] = np.where(shared, np.fmax(straight - table.kilometres[pairs], 0), ways[pairs])
    table.kilometres[:] += ways
    table.minutes[:] += ways * 60 / ACCESS_KMH


def stranded(points: Floats, table: RoadMatrices, server: Osrm) -> NDArray[np.bool_]:
    """Which points have a road of their own that does not join the others, as on an island.

    In a table, OSRM skips any network of under 1,000 segments and silently takes the main network's nearest
    road, even across water. Its `nearest` service skips nothing, so the two distances then differ.
    """
    suspects = np.flatnonzero(table.gaps > MOVED_KM)
    moved = np.zeros(len(points), dtype=np.bool_)
    own = server.gaps(points[suspects])
    moved[suspects] = (own < OWN_ROAD_KM) & (table.gaps[suspects] > 2 * own + MOVED_KM)
    return moved
