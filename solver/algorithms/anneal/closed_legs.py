"""A first plan for instances where closed legs prevent inserting the stops one at a time.

Along a one-way street, no stop can be served without the stops before and after it. So this search treats
closed legs as very long ones, and anneals until its plan has none.
"""

from collections.abc import Iterator

import numpy as np

from solver.algorithms.anneal.annealers import Annealers
from solver.algorithms.anneal.cooling import cool_until
from solver.algorithms.anneal.fleet import find_room
from solver.algorithms.base import NodeRoute, Report
from solver.kernels.coding import encode
from solver.model import Instance


def avoid_closed_legs(annealers: Annealers, until: float, phase: str) -> Iterator[Report]:
    """Search until the share `until` of the budget. The annealers keep the better of the old and new plan."""
    instance = annealers.instance
    relaxed = annealers.for_instance(instance, "distance")
    for annealer in relaxed.members:
        annealer.controls.any_leg = True
    relaxed.load(encode(relaxed.problem, []))
    for _ in find_room(relaxed, until / 2, phase):
        yield annealers.report(phase)
    for _ in cool_until(relaxed, until, phase):
        yield annealers.report(phase)
        if not any(
            _closed(instance, route).any() for route in relaxed.node_routes(relaxed.leader.best_plan())
        ):
            break
    routes = relaxed.node_routes(relaxed.leader.best_plan())
    annealers.load(encode(annealers.problem, [_drivable(instance, route) for route in routes]))
    annealers.load_best()


def _closed(instance: Instance, route: NodeRoute) -> np.ndarray:
    """For each leg of the route, including the first and the return, whether it is closed."""
    vehicle_type = instance.fleet[route.vehicle_type]
    path = instance.path_of(vehicle_type, route.stops)
    closed = np.isinf(instance.seen_by(vehicle_type).legs(path[:-1], path[1:]))
    return np.pad(closed, (int(vehicle_type.open_start), int(vehicle_type.open)))


def _drivable(instance: Instance, route: NodeRoute) -> NodeRoute:
    """The route without the stops at closed legs. A stop between two closed legs is removed first."""
    stops = list(route.stops)
    while stops and (closed := _closed(instance, NodeRoute(route.vehicle_type, stops)).astype(int)).any():
        del stops[int(np.argmax(closed[:-1] + closed[1:]))]
    return NodeRoute(route.vehicle_type, stops)
