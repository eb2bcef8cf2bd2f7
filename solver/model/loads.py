"""Which load dimensions limit a plan."""

import math

import numpy as np

from solver.model.balance import Balance
from solver.model.distances import Floats
from solver.model.instance import Instance

MOST_DIMENSIONS = 4
"""That the engine handles at once."""


def capacities(instance: Instance) -> Floats:
    """A row a vehicle type and a column a dimension. One that a type says nothing of is unlimited."""
    table = np.full((len(instance.fleet), instance.demand.shape[1]), math.inf)
    for row, kind in zip(table, instance.fleet, strict=True):
        row[: len(kind.capacity)] = kind.capacity[: len(row)]
    return table


def searched_dimensions(instance: Instance, balance: Balance | None) -> list[int]:
    """Those in which some vehicle cannot carry everything, from the tightest. A balanced one leads."""
    totals, limits = instance.demand.sum(axis=0), capacities(instance)
    binding = np.flatnonzero(totals > limits.min(axis=0, initial=math.inf)).tolist()
    binding.sort(key=lambda dimension: limits[:, dimension].mean() / totals[dimension])
    leading = [0] if not binding or (balance and balance.workload == "load") else []
    return list(dict.fromkeys(leading + binding))
