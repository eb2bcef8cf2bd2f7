"""Conversion between plans, which use the file's ids, and node routes, which use fleet indices and nodes.

In a node route, the depot's node among the stops is a reload.
"""

from collections.abc import Iterable, Sequence
from itertools import accumulate, groupby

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
    routes = []
    for index, nodes in node_routes:
        trips = [
            list(run) for is_stop, run in groupby(nodes, lambda node: node >= instance.depots) if is_stop
        ]
        if trips:
            stops = tuple(ids[stop] for trip in trips for stop in trip)
            reloads = tuple(accumulate(map(len, trips[:-1])))
            routes.append(Route(ids[instance.fleet[index].depot], stops, next(free[index]), reloads))
    return Plan(tuple(routes))


def node_routes_of(instance: Instance, plan: Plan) -> list[tuple[int, list[int]]]:
    """What is usable of a plan: each known stop once, on routes from depots that have vehicles.

    Trips beyond a vehicle's limit are joined to its last.
    """
    by_depot = {instance.ids[depot]: depot_fleet for depot, depot_fleet in depot_fleets(instance).items()}
    waiting = {name: node for name, node in instance.node_of.items() if node >= instance.depots}
    node_routes = []
    for route in plan.routes:
        if (depot_fleet := by_depot.get(route.depot)) is None:
            continue
        index = depot_fleet.type_of(route.vehicle)
        index = min(depot_fleet.types) if index is None else index
        vehicle_type = instance.fleet[index]
        trips = [[waiting.pop(stop) for stop in trip if stop in waiting] for trip in route.trips]
        nodes: list[int] = []
        for number, trip in enumerate(filter(None, trips)):
            nodes += [vehicle_type.depot, *trip] if 0 < number < vehicle_type.most_trips else trip
        if nodes:
            node_routes.append((index, nodes))
    return node_routes
