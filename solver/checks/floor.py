"""A lower bound on the workload of the heaviest route. The fair end of a front cannot pass it."""

import math
from dataclasses import replace

import numpy as np

from solver.checks.reach import least
from solver.model import Instance
from solver.model.balance import Workload


def longest_floor(instance: Instance, workload: Workload = "distance") -> float:
    """The workload of the hardest stop alone or, for loads and stops, an equal share of the total."""
    vehicles = sum(vehicle_type.count or instance.stops for vehicle_type in instance.fleet)
    if workload == "stops":
        return math.ceil(instance.stops / vehicles)
    if workload == "load":
        return float(max(instance.demand[:, 0].max(), instance.demand[:, 0].sum() / vehicles))
    stops = np.arange(instance.depots, instance.size)
    # Distances are worked out only for a vehicle that has a limit on them.
    reaches = [
        least(instance, replace(vehicle_type, max_distance=0), stops) for vehicle_type in instance.fleet
    ]
    alone = [
        reach.distance
        if workload == "distance"
        else reach.time_out + instance.service[stops] + reach.time_back
        for reach in reaches
    ]
    lightest = np.min(alone, axis=0)
    # A stop that closed legs cut off is on no route.
    return float(lightest[np.isfinite(lightest)].max(initial=0))
