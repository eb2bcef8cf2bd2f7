"""Between plans, which go by the file's ids, and trips, which go by fleet index and node."""

from collections.abc import Iterable, Sequence

from solver.checks.vehicles import garages
from solver.model import Instance, Plan, Route


def plan_of(instance: Instance, trips: Iterable[tuple[int, Sequence[int]]]) -> Plan:
    """Name the stops, and give each trip that has any the next vehicle of its type."""
    ids = instance.ids
    free = {index: garage.ids(index) for garage in garages(instance).values() for index in garage.types}
    return Plan(
        tuple(
            Route(ids[instance.fleet[index].depot], tuple(ids[stop] for stop in stops), next(free[index]))
            for index, stops in trips
            if len(stops)
        )
    )


def trips_of(instance: Instance, plan: Plan) -> list[tuple[int, list[int]]]:
    """What is usable of a plan: each known stop once, on routes from depots that have vehicles."""
    by_depot = {instance.ids[depot]: garage for depot, garage in garages(instance).items()}
    waiting = {name: node for name, node in instance.node_of.items() if node >= instance.depots}
    trips = []
    for route in plan.routes:
        garage = by_depot.get(route.depot)
        if garage and (stops := [waiting.pop(stop) for stop in route.stops if stop in waiting]):
            index = garage.type_of(route.vehicle)
            trips.append((min(garage.types) if index is None else index, stops))
    return trips
