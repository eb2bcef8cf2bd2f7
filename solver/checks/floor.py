"""How short the longest route can be at best."""

from dataclasses import replace

import numpy as np

from solver.checks.reach import least
from solver.model import Instance


def longest_floor(instance: Instance) -> float:
    """The round trip to the stop that is farthest from any vehicle."""
    stops = np.arange(instance.depots, instance.size)
    # Distances are worked out only for a vehicle that has a limit on them.
    reaches = [least(instance, replace(kind, max_distance=0), stops) for kind in instance.fleet]
    return float(np.min([reach.distance for reach in reaches], axis=0).max())
