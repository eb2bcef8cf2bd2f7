"""Vehicles for the routes of a plan that does not say who drives them."""

from dataclasses import replace
from itertools import islice

import numpy as np

from solver.checks.matching import MatchedPlan, reloads_kept
from solver.checks.vehicles import DepotFleet, depot_fleets
from solver.checks.verifier import check_routes
from solver.model import Finding, Floats, Instance, Plan, Route
from solver.rules.base import AssignedRoute


def with_vehicles(instance: Instance, plan: Plan) -> Plan:
    """Give a free vehicle to each route that names only a type, or none where there is a choice.

    Together they break as few rules as they can, and then cost least. A route for which no vehicle
    is left stays as it is, for the verifier to report.
    """
    routes = list(plan.routes)
    for depot, depot_fleet in depot_fleets(instance).items():
        here = [at for at, route in enumerate(routes) if route.depot == instance.ids[depot] and route.stops]
        undecided = _undecided(depot_fleet, {routes[at].vehicle for at in here})
        waiting = [at for at in here if routes[at].vehicle in undecided and _nodes(instance, routes[at])]
        if waiting:
            taken = {routes[at].vehicle for at in here} - undecided
            for row, vehicle in _matched(instance, depot_fleet, [routes[at] for at in waiting], taken):
                routes[waiting[row]] = replace(routes[waiting[row]], vehicle=vehicle)
    return plan if routes == list(plan.routes) else Plan(tuple(routes))


def reassigned(instance: Instance, plan: Plan) -> Plan:
    """The same routes, whatever vehicles they named."""
    routes = (Route(route.depot, route.stops, reloads=route.reloads) for route in plan.routes)
    return with_vehicles(instance, Plan(tuple(routes)))


def blame(instance: Instance, plan: Plan) -> tuple[list[int], dict[Finding, int]]:
    """Which route of a plan each violation is about.

    Routes are numbered from 1, in the order of `plan`. The verifier drops a route that has no known stop, so
    this returns the numbers of the routes that it keeps, and then the number that goes with each violation.
    """
    matched = MatchedPlan(instance, with_vehicles(instance, plan), use_all=False)
    blamed = dict(matched.blamed)
    for assigned, (_, broken) in zip(matched.routes, check_routes(instance, matched.routes), strict=True):
        blamed |= dict.fromkeys(broken, assigned.number)
    return [assigned.number for assigned in matched.routes], blamed


def _undecided(depot_fleet: DepotFleet, vehicles: set[str | None]) -> set[str | None]:
    """Those of the routes' vehicle names that do not yet single out a vehicle: type names, or no name."""
    vehicle_types = depot_fleet.types.values()
    ids = {name for vehicle_type in vehicle_types for name in vehicle_type.ids}
    types = {vehicle_type.name for vehicle_type in vehicle_types if vehicle_type.name in vehicles} - ids
    names = {name for name in types if not name.isdecimal() or depot_fleet.type_of(name) is None}
    return {*names, *([None] if len(vehicle_types) > 1 else [])}


def _nodes(instance: Instance, route: Route) -> list[int]:
    nodes = (instance.node_of.get(stop, -1) for stop in route.stops)
    return [node for node in nodes if node >= instance.depots]


def _matched(
    instance: Instance, depot_fleet: DepotFleet, routes: list[Route], taken: set[str | None]
) -> list[tuple[int, str]]:
    """Pairs of a route's position and its vehicle."""
    from scipy.optimize import linear_sum_assignment  # Slow to load, and few plans need it.

    free = [
        (column, vehicle)
        for column, (index, vehicle_type) in enumerate(depot_fleet.types.items())
        for vehicle in islice(
            (name for name in islice(depot_fleet.ids(index), vehicle_type.count) if name not in taken),
            len(routes),
        )
    ]
    prices = _prices(instance, depot_fleet, routes)
    wrong = np.array(
        [
            [r.vehicle not in (None, vehicle_type.name) for vehicle_type in depot_fleet.types.values()]
            for r in routes
        ]
    )
    prices[wrong] = prices.sum() + 1
    pairs = zip(*linear_sum_assignment(prices[:, [column for column, _ in free]]), strict=True)
    chosen = [(int(row), free[at][0]) for row, at in pairs if not wrong[row, free[at][0]]]
    # Vehicles of one type are alike, so earlier routes get the earlier ones.
    pools = [iter([name for own, name in free if own == column]) for column in range(len(depot_fleet.types))]
    return [(row, next(pools[column])) for row, column in chosen]


def _prices(instance: Instance, depot_fleet: DepotFleet, routes: list[Route]) -> Floats:
    """One row per route and one column per type. A broken rule, or more overload, outweighs all costs."""
    candidates = [
        AssignedRoute(0, vehicle_type, None, _nodes(instance, r), reloads_kept(instance, r))
        for r in routes
        for vehicle_type in depot_fleet.types.values()
    ]
    costs, faults = [], []
    for assigned, (route, broken) in zip(candidates, check_routes(instance, candidates), strict=True):
        shares = [
            most / load
            for most, load in zip(assigned.vehicle_type.capacity, route.load, strict=False)
            if load
        ]
        costs.append(route.cost)
        faults.append(len(broken) + 1 - min([1, *shares]) if broken else 0)
    return np.reshape(np.array(costs) / (sum(costs) + 1) / 100 + faults, (len(routes), -1))
