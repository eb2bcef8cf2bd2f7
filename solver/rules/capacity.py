"""What is aboard is never more than the vehicle's capacity, in every load dimension."""

from collections.abc import Iterator

import numpy as np

from solver.model import CheckedRoute, Finding, Instance, Nodes, VehicleType
from solver.rules.base import AssignedRoute, LimitedFleet, Reach, RoutesInUse, Rule, StopBound
from solver.rules.tolerance import MARGIN, exceeds
from solver.text.wording import apart, figure, in_dimension


def _binds(instance: Instance, vehicle_type: VehicleType) -> bool:
    """The capacity of a vehicle that could carry everything at once changes no plan."""
    return any(total > vehicle_type.capacity_in(at) for at, total in enumerate(instance.total_carried))


def _violations(instance: Instance, route: AssignedRoute, figures: CheckedRoute) -> Iterator[Finding]:
    for dimension, load in enumerate(figures.load):
        if exceeds(load, capacity := route.vehicle_type.capacity_in(dimension)):
            value, limit = apart(load, capacity)
            where = in_dimension(instance, dimension)
            yield Finding(
                f"Route {route.number} carries {value}{where}, but its vehicle's capacity is {limit}."
            )


def _stop_bounds(
    instance: Instance, vehicle_type: VehicleType, stops: Nodes, reach: Reach
) -> Iterator[StopBound]:
    dimensions = instance.demand.shape[1]
    vehicle = "the largest vehicle" if dimensions == 1 else "the vehicle that comes closest"
    for dimension in range(dimensions):
        yield StopBound(
            instance.demand[stops, dimension],
            vehicle_type.capacity_in(dimension),
            "load",
            f"needs {{}}, but {vehicle} carries {{}}. Split the order or add a larger vehicle.",
            where=in_dimension(instance, dimension),
        )


def _trips(instance: Instance, fleet: LimitedFleet) -> list[tuple[VehicleType, float]]:
    """The most trips that the vehicles of each type can make together. No trip is empty."""
    return [(each, count * min(each.max_trips, instance.stops)) for each, count in fleet.counts]


def _too_much_load(instance: Instance, fleet: LimitedFleet) -> Iterator[Finding]:
    for dimension, total in enumerate(instance.total_demand):
        room = sum(
            vehicle_type.capacity_in(dimension) * trips for vehicle_type, trips in _trips(instance, fleet)
        )
        if total > room * MARGIN:
            needed, carried = apart(total, room)
            yield Finding(
                f"The stops need {needed} in all{in_dimension(instance, dimension)}, but {fleet} "
                f"carries {carried}. Add vehicles or raise their capacity."
            )


def _too_many_large_loads(instance: Instance, fleet: LimitedFleet) -> Iterator[Finding]:
    """A vehicle takes only so many loads of a given size or more, however much room is left over."""
    for dimension, demand in enumerate(instance.demand.T):
        loads = np.sort(demand[demand > 0])[::-1]
        places = np.zeros(len(loads))
        for vehicle_type, trips in _trips(instance, fleet):
            with np.errstate(over="ignore"):  # Room for infinitely many tiny loads is a right answer.
                places += trips * np.floor(vehicle_type.capacity_in(dimension) * MARGIN / loads)
        if len(short := np.flatnonzero(places < np.arange(1, len(loads) + 1))):
            load = loads[short[0]]
            yield Finding(
                f"{np.count_nonzero(loads >= load):,} stops each need {figure(load)} or more"
                f"{in_dimension(instance, dimension)}, but {fleet} has room for only "
                f"{int(places[short[0]]):,} of them. Add vehicles, raise their capacity or split an order."
            )


def _why_left_out(instance: Instance, stop: int, routes: RoutesInUse) -> str | None:
    demand, room = instance.demand[stop], routes.room
    if routes.has_room_for(demand).any():
        return None
    # Name the route that comes closest to taking the stop, and the dimension in which it falls shortest.
    shares = np.divide(room, demand, out=np.full(room.shape, np.inf), where=demand > 0)
    route = int(shares.min(axis=1).argmax())
    dimension = int(shares[route].argmin())
    needed, left = apart(demand[dimension], max(round(room[route, dimension], 6), 0))
    return (
        f"needs {needed}{in_dimension(instance, dimension)}, but every vehicle that could serve it is in "
        f"use, and the emptiest has room for {left}. Add a vehicle, raise a capacity or split the order."
    )


CAPACITY = Rule(
    label="capacities",
    fields=("demand", "capacity"),
    applies_to=_binds,
    violations=_violations,
    stop_bounds=_stop_bounds,
    fleet_proof=_too_much_load,
    finer_fleet_proof=_too_many_large_loads,
    why_left_out=_why_left_out,
)

SEVERAL_LOAD_DIMENSIONS = Rule(
    label="several load dimensions",
    fields=("demand", "capacity"),
    applies_to=lambda instance, _: instance.demand.shape[1] > 1,
)
