"""Turn an instance into the arrays that kernels read."""

import math

import numpy as np

from solver.kernels.closed_legs import with_legs_opened
from solver.kernels.neighbours import curve_order, neighbour_lists
from solver.kernels.problem import (
    ATT,
    CEIL,
    DISTANCE,
    DURATION,
    EUCLIDEAN,
    GEO,
    LOAD,
    LONGEST,
    MATRIX,
    NEAREST,
    RANGE,
    SPHERE,
    STOPS,
    TRUNC1,
    UNROUNDED,
    VARIANCE,
    Features,
    Place,
    Problem,
    VehicleRecord,
)
from solver.kernels.records import RecordArray, column, record, record_array
from solver.model import Floats, Instance, Nodes
from solver.model.balance import Balance
from solver.model.loads import MOST_DIMENSIONS, capacities, searched_dimensions
from solver.model.objective import Objective

MATRIX_LIMIT = 2000
"""Above this many stops, distances between coordinates are computed each time instead of stored."""

# Limits are widened by this factor, so that a sum which is exactly at its limit fits despite
# floating-point error. The verifier allows ten times as much.
SLACK = 1 + 1e-11
# The cost per unit of distance when time is the objective. It only breaks ties, so that a vehicle does not
# spend its waiting time on detours.
TIE_BREAK = 1e-6

_METRICS = {"euclidean": EUCLIDEAN, "att": ATT, "geo": GEO, "sphere": SPHERE}
_ROUNDINGS = {"none": UNROUNDED, "nearest": NEAREST, "ceil": CEIL, "trunc1": TRUNC1}
_MEASURES = {"longest": LONGEST, "variance": VARIANCE, "range": RANGE}
_WORKLOADS = {"distance": DISTANCE, "duration": DURATION, "load": LOAD, "stops": STOPS}
_NO_MATRIX = np.zeros((0, 0))
_NO_NEIGHBOURS = np.zeros((0, 0), np.uint32)


def pack(
    instance: Instance,
    objective: Objective = "cost",
    balance: Balance | None = None,
    *,
    use_all: bool = False,
    with_neighbours: bool = True,
    by_address: bool = False,
) -> Problem:
    """Make the `Problem` for an instance.

    `objective` sets the vehicle types' costs. `balance` is given for a front, and `use_all` if every vehicle
    must serve a stop. A method that needs no lists of near stops saves time with `with_neighbours=False`.
    With `by_address`, those lists take only a few stops from each address.
    """
    balance = balance or Balance("longest", "distance")
    stops, closed_length = instance.stops, math.inf
    if instance.has_closed_legs:
        instance, closed_length = with_legs_opened(instance, objective)
    ends = [(each.depot, each.depot if each.end is None else each.end) for each in instance.fleet]
    nodes = np.concatenate([curve_order(instance), np.ravel(ends)])
    dimensions = searched_dimensions(instance, balance)
    places, fleet = _places(instance, nodes, dimensions[0]), _fleet(instance, objective, dimensions)
    has_matrix = instance.metric == "explicit" or stops <= MATRIX_LIMIT
    outbound = _matrix(instance.legs(nodes[:, None], nodes), places) if has_matrix else _NO_MATRIX
    own_times = instance.durations is not None
    times = _matrix(instance.travel_times(nodes[:, None], nodes), places) if own_times else _NO_MATRIX
    durations = (
        "duration" in (objective, balance.workload) or np.isfinite(column(fleet, "max_duration")).any()
    )
    limited = durations or objective == "driving" or np.isfinite(column(fleet, "max_distance")).any()
    between_stops = outbound[:stops, :stops]
    features = record(
        Features,
        stops=stops,
        metric=MATRIX if has_matrix else _METRICS[instance.metric],
        detour=instance.detour,
        rounding=_ROUNDINGS[instance.rounding],
        windows=instance.has_windows,
        durations=durations,
        limited=instance.has_windows or limited,
        own_times=own_times,
        reversible=np.array_equal(between_stops, between_stops.T),
        triangular=instance.metric != "explicit" and not own_times,
        closed_length=closed_length,
        use_all=use_all,
        mixed=instance.has_mixed_fleet,
        extra_dimensions=len(dimensions) - 1,
        measure=_MEASURES[balance.measure],
        workload=_WORKLOADS[balance.workload],
        counted_vehicles=balance.fleet,
    )
    inbound = outbound if np.array_equal(outbound, outbound.T) else np.ascontiguousarray(outbound.T)
    near = (_NO_NEIGHBOURS, _NO_NEIGHBOURS)
    if with_neighbours:
        near = neighbour_lists(instance, nodes[:stops], between_stops if has_matrix else None, by_address)
    extra_loads = instance.demand[nodes[:stops]][:, dimensions[1:]].copy(order="C")
    return Problem(features, places, fleet, outbound, inbound, times, extra_loads, *near)


def _matrix(values: Floats, places: RecordArray[Place]) -> Floats:
    anywhere = column(places, "anywhere")
    values[anywhere] = values[:, anywhere] = 0
    return np.ascontiguousarray(values, np.float64)


def _places(instance: Instance, nodes: Nodes, dimension: int) -> RecordArray[Place]:
    x, y = _points(instance)[nodes].T
    depot_distance = np.full(len(nodes), np.inf)
    for depot in {vehicle.depot for vehicle in instance.fleet}:
        np.minimum(depot_distance, instance.legs(depot, nodes), out=depot_distance)
    places = record_array(
        Place,
        len(nodes),
        x=x,
        y=y,
        demand=instance.demand[nodes, dimension],
        service=instance.service[nodes],
        opens=instance.windows[nodes, 0],
        closes=instance.latest_start[nodes] * SLACK,
        depot_distance=depot_distance,
        node=nodes,
    )
    for number, vehicle in enumerate(instance.fleet):
        start, end = (places[instance.stops + 2 * number + side] for side in (0, 1))
        start.opens = max(start.opens, vehicle.earliest)
        start.closes = min(start.closes, vehicle.latest * SLACK)
        end.closes = min(math.inf if vehicle.open else end.closes, vehicle.latest * SLACK)
        start.anywhere, end.anywhere = vehicle.open_start, vehicle.open
    return places


def _points(instance: Instance) -> Floats:
    """The coordinates that kernels compute distances from."""
    if instance.radians is not None:
        latitude, longitude = instance.radians.T
        # A stereographic projection, from which a chord's length follows without trigonometry.
        flat = np.tan(np.pi / 4 + latitude / 2) * [np.cos(longitude), np.sin(longitude)]
        return instance.radians if instance.metric == "geo" else flat.T
    return np.zeros((instance.size, 2)) if instance.coordinates is None else instance.coordinates


def _fleet(instance: Instance, objective: Objective, dimensions: list[int]) -> RecordArray[VehicleRecord]:
    """The vehicle types, with the costs that make a plan's cost equal to the objective."""
    fleet = instance.fleet
    starts = instance.stops + 2 * np.arange(len(fleet))
    priced = objective == "cost"
    rate = TIE_BREAK if objective in ("duration", "driving") else 1
    limits = np.zeros((len(fleet), MOST_DIMENSIONS))
    limits[:, : len(dimensions)] = capacities(instance)[:, dimensions] * SLACK
    families: dict[object, int] = {}
    return record_array(
        VehicleRecord,
        len(fleet),
        id=np.arange(len(fleet)),
        family=[
            families.setdefault(
                (vehicle.depot, vehicle.earliest, vehicle.latest, vehicle.speed, vehicle.open), len(families)
            )
            for vehicle in fleet
        ],
        start=starts,
        end=starts + 1,
        count=[instance.stops if vehicle.count is None else vehicle.count for vehicle in fleet],
        capacity=limits[:, 0],
        extra_capacity=limits[:, 1:],
        max_duration=[vehicle.max_duration * SLACK for vehicle in fleet],
        max_distance=[vehicle.max_distance * SLACK for vehicle in fleet],
        pace=[1 / vehicle.speed for vehicle in fleet],
        fixed_cost=[vehicle.fixed_cost if priced else 0 for vehicle in fleet],
        distance_cost=[vehicle.distance_cost if priced else rate for vehicle in fleet],
        duration_cost=objective == "duration",
        driving_cost=objective == "driving",
    )
