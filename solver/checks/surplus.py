"""Routes that have no vehicle. Some methods build as many routes as they need, whatever the fleet."""

from collections import Counter
from collections.abc import Sequence

from solver.model import Instance

Trips = Sequence[tuple[int, Sequence[int]]]


def shortage(instance: Instance, trips: Trips) -> str | None:
    """A sentence on the first depot that has too few vehicles for these trips."""
    for index, needed in sorted(Counter(index for index, stops in trips if len(stops)).items()):
        vehicle_type = instance.fleet[index]
        if vehicle_type.count is not None and needed > vehicle_type.count:
            depot = instance.ids[vehicle_type.depot]
            return f'The plan needs {needed:,} vehicles at depot "{depot}", which has {vehicle_type.count:,}.'
    return None


def within_fleet(instance: Instance, trips: Trips) -> Trips:
    """The trips that get a vehicle, when those with most stops are served first."""
    if shortage(instance, trips) is None:
        return trips
    given: Counter[int] = Counter()
    kept = []
    for index, stops in sorted(trips, key=lambda trip: -len(trip[1])):
        given[index] += 1
        if (count := instance.fleet[index].count) is None or given[index] <= count:
            kept.append((index, stops))
    return kept
