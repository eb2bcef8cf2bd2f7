"""Routes that have no vehicle. Some methods build as many routes as they need, whatever the fleet."""

from collections import Counter
from collections.abc import Sequence

from solver.model import Instance

NodeRoutes = Sequence[tuple[int, Sequence[int]]]


def shortage(instance: Instance, routes: NodeRoutes) -> str | None:
    """A sentence on the first depot that has too few vehicles for these routes."""
    for index, needed in sorted(Counter(index for index, stops in routes if len(stops)).items()):
        vehicle_type = instance.fleet[index]
        if vehicle_type.count is not None and needed > vehicle_type.count:
            depot = instance.ids[vehicle_type.depot]
            return f'The plan needs {needed:,} vehicles at depot "{depot}", which has {vehicle_type.count:,}.'
    return None


def within_fleet(instance: Instance, routes: NodeRoutes) -> NodeRoutes:
    """The routes that get a vehicle, when those with most stops are served first."""
    if shortage(instance, routes) is None:
        return routes
    given: Counter[int] = Counter()
    kept = []
    for index, stops in sorted(routes, key=lambda route: -len(route[1])):
        given[index] += 1
        if (count := instance.fleet[index].count) is None or given[index] <= count:
            kept.append((index, stops))
    return kept
