"""PyVRP (Wouda, Lan and Kool)."""

import math
from itertools import accumulate, chain, groupby
from typing import Any

import numpy as np
import pyvrp

from benchmarks.engine.peers.problem import NEVER, PeerRoute, Problem, Routes
from solver.model import Shipment, VehicleType


def applies(problem: Problem) -> bool:
    """PyVRP's shipments have no release times."""
    instance = problem.instance
    return instance.release is None or not instance.release[list(instance.shipment_of)].any()


def solve(problem: Problem, seconds: float, seed: int) -> Routes:
    instance = problem.instance
    singles = [stop for stop in problem.stops if stop not in instance.shipment_of]
    barred = [problem.barred(vehicle_type) for vehicle_type in instance.fleet]
    profiles = list(dict.fromkeys(barred))
    points = np.zeros((instance.size, 2)) if instance.coordinates is None else instance.coordinates
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(*point) for point in points],
        clients=[_client(problem, stop) for stop in singles],
        depots=[
            pyvrp.Depot(location=depot, service_duration=problem.service(depot))
            for depot in range(instance.depots)
        ],
        vehicle_types=[
            _vehicle_type(problem, vehicle_type, profiles.index(stops))
            for vehicle_type, stops in zip(instance.fleet, barred, strict=True)
        ],
        distance_matrices=[_without(stops, problem.distances) for stops in profiles],
        duration_matrices=[_without(stops, problem.times) for stops in profiles],
        shipments=[_shipment(problem, shipment) for shipment in instance.shipments],
    )
    found = pyvrp.solve(data, stop=pyvrp.stop.MaxRuntime(seconds), seed=seed, collect_stats=False)

    def node_of(visit: Any) -> int:
        if visit.is_client():
            return int(singles[visit.idx])
        shipment = instance.shipments[visit.idx]
        return int(shipment.delivery if visit.is_delivery() else shipment.pickup)

    routes, unused = [], [iter(vehicle_type.ids) for vehicle_type in instance.fleet]
    for route in found.best.routes():
        runs = groupby(route, lambda activity: activity.is_depot())
        trips = [list(map(node_of, visits)) for is_depot, visits in runs if not is_depot]
        vehicle, reloads = next(unused[route.vehicle_type()], None), accumulate(map(len, trips[:-1]))
        routes.append(PeerRoute(route.start_depot(), list(chain(*trips)), vehicle, tuple(reloads)))
    return routes


def _client(problem: Problem, stop: int) -> pyvrp.Client:
    instance = problem.instance
    return pyvrp.Client(
        location=stop,
        delivery=[problem.demand(stop)],
        pickup=[problem.whole(instance.collected[stop, 0])],
        release_time=0 if instance.release is None else problem.whole(instance.release[stop]),
        **_visit(problem, stop),
        **_prize(problem, stop),
    )


def _shipment(problem: Problem, shipment: Shipment) -> pyvrp.Shipment:
    ends = {"pickup": shipment.pickup, "delivery": shipment.delivery}
    return pyvrp.Shipment(
        pickup_location=shipment.pickup,
        delivery_location=shipment.delivery,
        amount=[problem.whole(shipment.amount[0])],
        **{
            f"{end}_{key}": value
            for end, stop in ends.items()
            for key, value in _visit(problem, stop).items()
        },
        **_prize(problem, shipment.pickup),
    )


def _vehicle_type(problem: Problem, vehicle_type: VehicleType, profile: int) -> pyvrp.VehicleType:
    limits = {"shift_duration": vehicle_type.max_duration, "max_distance": vehicle_type.max_distance}
    given: dict[str, Any] = {key: problem.whole(limit) for key, limit in limits.items() if limit < math.inf}
    if vehicle_type.max_trips > 1:
        given["reload_depots"] = [vehicle_type.depot]
        if vehicle_type.max_trips < math.inf:
            given["max_reloads"] = int(vehicle_type.max_trips) - 1
    return pyvrp.VehicleType(
        num_available=vehicle_type.count or problem.instance.stops - len(problem.instance.shipments),
        capacity=[problem.whole(vehicle_type.capacity[0])],
        start_depot=vehicle_type.depot,
        end_depot=vehicle_type.depot,
        fixed_cost=problem.whole(vehicle_type.fixed_cost),
        unit_distance_cost=int(vehicle_type.distance_cost),
        profile=profile,
        **_hours(problem, problem.shift(vehicle_type)),
        **given,
    )


def _without(stops: tuple[int, ...], legs: np.ndarray) -> np.ndarray:
    """PyVRP keeps a vehicle from a stop by giving it a matrix in which the legs to that stop are endless."""
    if not stops:
        return legs
    barred = legs.copy()
    barred[:, stops] = NEVER
    np.fill_diagonal(barred, 0)
    return barred


def _visit(problem: Problem, stop: int) -> dict[str, Any]:
    return {"service_duration": problem.service(stop), **_hours(problem, problem.window(stop))}


def _prize(problem: Problem, stop: int) -> dict[str, Any]:
    prizes = problem.instance.prize
    if prizes is None or prizes[stop] == math.inf:
        return {}
    return {"prize": problem.whole(prizes[stop]), "required": False}


def _hours(problem: Problem, window: tuple[int, int]) -> dict[str, Any]:
    """Without any window, PyVRP can skip its work on time."""
    return {"tw_early": window[0], "tw_late": window[1]} if problem.instance.has_windows else {}
