"""Limits that the engine searches as load dimensions.

A limit on the sum of something that each stop adds to a route is a capacity by another name. For a limit on
stops, every stop needs 1 and a vehicle's capacity is its `max_stops`. The kernels obey capacities already,
and a chain of stops that is contracted to one stop sums its loads, so no move needs a special case.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver import rules
from solver.model import Floats, Instance, VehicleType


class LimitAsLoad(NamedTuple):
    rule: rules.Rule
    demand: Callable[[Instance], Floats]
    """What each node adds to a route. It is zero at depots."""
    capacity: Callable[[VehicleType], float]


LIMITS_AS_LOADS = (
    LimitAsLoad(
        rules.MAX_STOPS,
        demand=lambda instance: np.r_[np.zeros(instance.depots), np.ones(instance.stops)],
        capacity=lambda vehicle_type: vehicle_type.max_stops,
    ),
)


def with_limits_as_loads(instance: Instance) -> Instance:
    if not (limits := [limit for limit in LIMITS_AS_LOADS if limit.rule.is_used(instance)]):
        return instance

    def capacity(vehicle_type: VehicleType) -> tuple[float, ...]:
        own = map(vehicle_type.capacity_in, range(instance.demand.shape[1]))
        return (*own, *(limit.capacity(vehicle_type) for limit in limits))

    return replace(
        instance,
        demand=np.column_stack([instance.demand, *(limit.demand(instance) for limit in limits)]),
        fleet=tuple(replace(each, capacity=capacity(each)) for each in instance.fleet),
    )
