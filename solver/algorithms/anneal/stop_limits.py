"""Limits on stops, stated as one more load dimension.

Every stop needs 1 in that dimension, and a vehicle's capacity in it is its `max_stops`. The kernels keep
loads already, and a chain of stops that is contracted to one stop sums them, so no move needs a special case.
"""

from dataclasses import replace

import numpy as np

from solver.model import Instance
from solver.rules import MAX_STOPS


def with_stops_as_load(instance: Instance) -> Instance:
    if not MAX_STOPS.is_used(instance):
        return instance
    dimensions = range(instance.demand.shape[1])
    return replace(
        instance,
        demand=np.column_stack([instance.demand, np.arange(instance.size) >= instance.depots]),
        fleet=tuple(
            replace(each, capacity=(*map(each.capacity_in, dimensions), each.max_stops))
            for each in instance.fleet
        ),
    )
