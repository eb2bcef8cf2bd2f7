"""How light the heaviest route can be at best."""

import math
from dataclasses import replace

import numpy as np

from solver.checks.reach import least
from solver.model import Instance
from solver.model.balance import Workload


def longest_floor(instance: Instance, workload: Workload = "distance") -> float:
    """The work of the hardest stop on its own, or an equal share of what cannot be saved."""
    vehicles = sum(kind.count or instance.stops for kind in instance.fleet)
    if workload == "stops":
        return math.ceil(instance.stops / vehicles)
    if workload == "load":
        return float(max(instance.demand[:, 0].max(), instance.demand[:, 0].sum() / vehicles))
    stops = np.arange(instance.depots, instance.size)
    # Distances are worked out only for a vehicle that has a limit on them.
    reaches = [least(instance, replace(kind, max_distance=0), stops) for kind in instance.fleet]
    trips = [
        reach.distance
        if workload == "distance"
        else reach.time_out + instance.service[stops] + reach.time_back
        for reach in reaches
    ]
    lightest = np.min(trips, axis=0)
    # A stop that closed legs cut off is on no route.
    return float(lightest[np.isfinite(lightest)].max(initial=0))
