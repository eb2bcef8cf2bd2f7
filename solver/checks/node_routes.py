"""Conversion between plans, which use the file's ids, and node routes, which use fleet indices and nodes."""

from collections.abc import Iterable, Sequence

from solver.checks.vehicles import depot_fleets
from solver.model import Instance, Plan, Route


def plan_of(instance: Instance, node_routes: Iterable[tuple[int, Sequence[int]]]) -> Plan:
    """Name the stops, and give each route that has any the next vehicle of its type."""
    ids = instance.ids
    free = {
        index: depot_fleet.ids(index)
        for depot_fleet in depot_fleets(instance).values()
        for index in depot_fleet.types
    }
    return Plan(
        tuple(
            Route(ids[instance.fleet[index].depot], tuple(ids[stop] for stop in stops), next(free[index]))
            for index, stops in node_routes
            if len(stops)
        )
    )


def node_routes_of(instance: Instance, plan: Plan) -> list[tuple[int, list[int]]]:
    """What is usable of a plan: each known stop once, on routes from depots that have vehicles."""
    by_depot = {instance.ids[depot]: depot_fleet for depot, depot_fleet in depot_fleets(instance).items()}
    waiting = {name: node for name, node in instance.node_of.items() if node >= instance.depots}
    node_routes = []
    for route in plan.routes:
        depot_fleet = by_depot.get(route.depot)
        if depot_fleet and (stops := [waiting.pop(stop) for stop in route.stops if stop in waiting]):
            index = depot_fleet.type_of(route.vehicle)
            node_routes.append((min(depot_fleet.types) if index is None else index, stops))
    return node_routes
