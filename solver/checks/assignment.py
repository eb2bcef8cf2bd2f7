"""Vehicles for the routes of a plan that does not say who drives them."""

from dataclasses import replace
from itertools import islice

import numpy as np

from solver.checks.roster import Duty, Roster
from solver.checks.vehicles import Garage, garages
from solver.checks.verifier import assess
from solver.model import Finding, Floats, Instance, Plan, Route


def with_vehicles(instance: Instance, plan: Plan) -> Plan:
    """Give a free vehicle to each route that names only a type, or none where there is a choice.

    Together they break as few rules as they can, and then cost least. A route for which no vehicle
    is left stays as it is, for the verifier to report.
    """
    routes = list(plan.routes)
    for depot, garage in garages(instance).items():
        here = [at for at, route in enumerate(routes) if route.depot == instance.ids[depot] and route.stops]
        undecided = _undecided(garage, {routes[at].vehicle for at in here})
        waiting = [at for at in here if routes[at].vehicle in undecided and _nodes(instance, routes[at])]
        if waiting:
            taken = {routes[at].vehicle for at in here} - undecided
            for row, vehicle in _matched(instance, garage, [routes[at] for at in waiting], taken):
                routes[waiting[row]] = replace(routes[waiting[row]], vehicle=vehicle)
    return plan if routes == list(plan.routes) else Plan(tuple(routes))


def reassigned(instance: Instance, plan: Plan) -> Plan:
    """The same routes, whatever vehicles they named."""
    return with_vehicles(instance, Plan(tuple(Route(route.depot, route.stops) for route in plan.routes)))


def blame(instance: Instance, plan: Plan) -> tuple[list[int], dict[Finding, int]]:
    """Which route of a plan each violation is about.

    Routes are numbered from 1, in the order of `plan`. The verifier drops a route that has no known stop, so
    this returns the numbers of the routes that it keeps, and then the number that goes with each violation.
    """
    roster = Roster(instance, with_vehicles(instance, plan), use_all=False)
    blamed = dict(roster.blamed)
    for duty, (_, broken) in zip(roster.duties, assess(instance, roster.duties), strict=True):
        blamed |= dict.fromkeys(broken, duty.number)
    return [duty.number for duty in roster.duties], blamed


def _undecided(garage: Garage, vehicles: set[str | None]) -> set[str | None]:
    """What routes give as their vehicle, of which it is still open which one is meant."""
    kinds = garage.types.values()
    ids = {name for kind in kinds for name in kind.ids}
    types = {kind.name for kind in kinds if kind.name in vehicles} - ids
    names = {name for name in types if not name.isdecimal() or garage.type_of(name) is None}
    return {*names, *([None] if len(kinds) > 1 else [])}


def _nodes(instance: Instance, route: Route) -> list[int]:
    nodes = (instance.node_of.get(stop, -1) for stop in route.stops)
    return [node for node in nodes if node >= instance.depots]


def _matched(
    instance: Instance, garage: Garage, routes: list[Route], taken: set[str | None]
) -> list[tuple[int, str]]:
    """Pairs of a route's position and its vehicle."""
    from scipy.optimize import linear_sum_assignment  # Slow to load, and few plans need it.

    free = [
        (column, vehicle)
        for column, (index, kind) in enumerate(garage.types.items())
        for vehicle in islice(
            (name for name in islice(garage.ids(index), kind.count) if name not in taken), len(routes)
        )
    ]
    prices = _prices(instance, garage, routes)
    wrong = np.array([[r.vehicle not in (None, kind.name) for kind in garage.types.values()] for r in routes])
    prices[wrong] = prices.sum() + 1
    pairs = zip(*linear_sum_assignment(prices[:, [column for column, _ in free]]), strict=True)
    chosen = [(int(row), free[at][0]) for row, at in pairs if not wrong[row, free[at][0]]]
    # Vehicles of one type are alike, so earlier routes get the earlier ones.
    pools = [iter([name for own, name in free if own == column]) for column in range(len(garage.types))]
    return [(row, next(pools[column])) for row, column in chosen]


def _prices(instance: Instance, garage: Garage, routes: list[Route]) -> Floats:
    """A row a route and a column a type. Any broken rule outweighs all costs, and so does more overload."""
    duties = [Duty(0, kind, None, _nodes(instance, r)) for r in routes for kind in garage.types.values()]
    costs, faults = [], []
    for duty, (route, broken) in zip(duties, assess(instance, duties), strict=True):
        shares = [most / load for most, load in zip(duty.kind.capacity, route.load, strict=False) if load]
        costs.append(route.cost)
        faults.append(len(broken) + 1 - min([1, *shares]) if broken else 0)
    return np.reshape(np.array(costs) / (sum(costs) + 1) / 100 + faults, (len(routes), -1))
