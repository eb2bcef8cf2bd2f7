"""Which load dimensions limit a plan."""

import math

import numpy as np

from solver.model.balance import Balance
from solver.model.distances import Floats
from solver.model.instance import Instance

MOST_DIMENSIONS = 4
"""The most load dimensions that the engine handles at once."""


def capacities(instance: Instance) -> Floats:
    """One row per vehicle type and one column per load dimension. A missing capacity is unlimited."""
    table = np.full((len(instance.fleet), instance.demand.shape[1]), math.inf)
    for row, vehicle_type in zip(table, instance.fleet, strict=True):
        row[: len(vehicle_type.capacity)] = vehicle_type.capacity[: len(row)]
    return table


def searched_dimensions(instance: Instance, balance: Balance | None) -> list[int]:
    """The dimensions in which some vehicle cannot carry all the demand, tightest first.

    The first dimension leads the list if load is being balanced, or if no dimension limits the plan.
    """
    totals, limits = instance.demand.sum(axis=0), capacities(instance)
    binding = np.flatnonzero(totals > limits.min(axis=0, initial=math.inf)).tolist()
    binding.sort(key=lambda dimension: limits[:, dimension].mean() / totals[dimension])
    leading = [0] if not binding or (balance and balance.workload == "load") else []
    return list(dict.fromkeys(leading + binding))
