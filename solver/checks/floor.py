"""A lower bound on the workload of the heaviest route. The fair end of a front cannot pass it."""

import math
from dataclasses import replace

import numpy as np

from solver.checks.reach import least
from solver.model import Floats, Instance, VehicleType
from solver.model.balance import Workload
from solver.rules.max_duration import least_duration


def longest_floor(instance: Instance, workload: Workload = "distance") -> float:
    """The workload of the hardest stop alone or, for loads and stops, an equal share of the total.

    Only the stops that must be served count.
    """
    stops = instance.required_stops
    vehicles = sum(vehicle_type.count or instance.stops for vehicle_type in instance.fleet)
    if workload == "stops":
        return math.ceil(len(stops) / vehicles)
    if workload == "load":
        goods = (instance.demand + instance.collected)[stops, 0]
        return float(max(goods.max(initial=0), goods.sum() / vehicles))

    def alone(vehicle_type: VehicleType) -> Floats:
        view = instance.seen_by(vehicle_type)
        # Distances are worked out only for a vehicle that has a limit on them.
        reach = least(view, replace(vehicle_type, max_distance=0), stops)
        if workload == "distance":
            return reach.distance
        return least_duration(view, vehicle_type, stops, reach) + vehicle_type.break_time

    lightest = np.min([alone(vehicle_type) for vehicle_type in instance.fleet], axis=0)
    # A stop that closed legs cut off is on no route.
    return float(lightest[np.isfinite(lightest)].max(initial=0))
