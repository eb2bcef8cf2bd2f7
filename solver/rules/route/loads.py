"""What goes aboard and comes off along a route."""

from typing import NamedTuple

import numpy as np

from solver.model import Floats, Instance
from solver.rules.base import AssignedRoute

# What is left of a sum of loads that should be zero, as a share of the highest load.
RESIDUE = 1e-13


class Loads(NamedTuple):
    """A row for the first loading, each stop and reload, and the end. Columns are load dimensions."""

    loaded: Floats
    unloaded: Floats
    aboard: Floats
    """On leaving."""

    @property
    def on_legs(self) -> Floats:
        """What counts as aboard on the way to each place. As in VROOM, a route starts out loaded."""
        return np.vstack([self.aboard[:1], self.aboard[:-1]])


def loads_along(instance: Instance, route: AssignedRoute) -> Loads:
    """A trip's deliveries are loaded at its start. What is still aboard at its end comes off there."""
    loaded, unloaded, aboard = np.zeros(
        (3, len(route.stops) + len(route.reloads) + 2, instance.demand.shape[1])
    )
    first = 0
    for trip in route.trips:
        end = first + len(trip) + 1
        loaded[first] = instance.demand[trip].sum(axis=0)
        loaded[first + 1 : end] = instance.collected[trip]
        unloaded[first + 1 : end] = instance.delivered[trip]
        if instance.shipments:
            seen = set()
            for row, stop in enumerate(trip, first + 1):
                seen.add(stop)
                if (shipment := instance.shipment_of.get(stop)) and shipment.pickup not in seen:
                    unloaded[row] = 0  # A faulty plan cannot deliver what it has not collected.
        changes = loaded[first:end] - unloaded[first:end]
        changes[0] = loaded[first]
        levels = changes.cumsum(axis=0)
        levels[levels <= levels.max(axis=0) * RESIDUE] = 0
        aboard[first:end], unloaded[end] = levels, levels[-1]
        first = end
    return Loads(loaded, unloaded, aboard)
