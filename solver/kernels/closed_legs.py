"""Finite stand-ins for the legs that a matrix closes, since kernels cannot compute with infinity."""

import math
from dataclasses import replace

import numpy as np

from solver.model import Instance
from solver.model.objective import Objective


def with_legs_opened(instance: Instance, objective: Objective) -> tuple[Instance, float]:
    """The instance with one very large length for every closed leg, and that length.

    The length is more than twice that of any route without a closed leg, so a route's distance alone shows
    whether it has a closed leg. Kernels read it as `Features.closed_length`.
    """
    nodes = np.arange(instance.size)
    legs, times = instance.legs(nodes[:, None], nodes), instance.travel_times(nodes[:, None], nodes)
    is_open = np.isfinite(legs)
    # A power of two, because adding it to a sum and subtracting it again causes the least error.
    length = 2.0 ** math.ceil(math.log2(4 * instance.size * (legs.max(where=is_open, initial=0) or 1)))
    # A step that passes through a closed leg should not fail for lateness, but neither should it save time.
    time = times.max(where=is_open, initial=0) if objective in ("duration", "driving") else 0
    distances, durations = np.where(is_open, legs, length), np.where(is_open, times, time)
    return replace(
        instance, metric="explicit", rounding="none", distances=distances, durations=durations
    ), length
