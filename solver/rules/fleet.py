"""Features of a fleet that no route can break, but that not every algorithm can plan for."""

import numpy as np

from solver.model import Instance, VehicleType
from solver.rules.base import Rule


def _ends_elsewhere(instance: Instance, vehicle_type: VehicleType) -> bool:
    """An end that has the depot's own window and column in the matrices differs from it only on the map."""
    end, depot = vehicle_type.last_node, vehicle_type.depot
    if end is None or end == depot:
        return False
    if instance.distances is None or instance.profiles:
        return True
    matrices = (each for each in (instance.distances, instance.durations) if each is not None)
    by_node = [instance.windows, *(matrix[instance.depots :].T for matrix in matrices)]
    return not all(np.array_equal(values[end], values[depot]) for values in by_node)


SEVERAL_DEPOTS = Rule(
    label="several depots",
    fields=("depots", "depot"),
    applies_to=lambda instance, vehicle_type: vehicle_type.depot != instance.fleet[0].depot,
)

MIXED_FLEET = Rule(
    label="several vehicle types at one depot",
    fields=("fleet",),
    applies_to=lambda instance, _: instance.has_mixed_fleet,
)

VEHICLE_COSTS = Rule(
    label="vehicle costs",
    fields=("fixed_cost", "distance_cost"),
    applies_to=lambda _, vehicle_type: vehicle_type.fixed_cost != 0 or vehicle_type.distance_cost != 1,
)

OPEN_ROUTES = Rule(
    label="open routes",
    fields=("open",),
    applies_to=lambda _, vehicle_type: vehicle_type.open,
)

OTHER_ENDS = Rule(
    label="routes that end away from their depot",
    fields=("end",),
    applies_to=_ends_elsewhere,
)

OPEN_STARTS = Rule(
    label="routes that start at their first stop",
    fields=("open_start",),
    applies_to=lambda _, vehicle_type: vehicle_type.open_start,
)

HOURLY_COSTS = Rule(
    label="hourly costs",
    fields=("driving_cost", "service_cost", "duration_cost"),
    applies_to=lambda _, vehicle_type: vehicle_type.has_hourly_costs,
)
