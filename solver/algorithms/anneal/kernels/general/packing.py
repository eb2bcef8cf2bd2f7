"""Turn an instance with any rules into the arrays that the general evaluation reads."""

import math
from dataclasses import replace

import numpy as np

from solver.algorithms.anneal.kernels.general.profiles import with_profiles
from solver.algorithms.anneal.kernels.general.rules import (
    CHANGE,
    FROM_DEPOT,
    SERVICE,
    SETUP,
    TO_DEPOT,
    Rules,
    TaskRecord,
    VehicleRules,
)
from solver.kernels.packing import SLACK, TIE_BREAK, pack
from solver.kernels.problem import DURATION, Problem
from solver.kernels.records import RecordArray, column, record_array
from solver.model import Break, Floats, Instance, Nodes, Window
from solver.model.balance import Balance
from solver.model.loads import capacities
from solver.model.objective import Objective

MANY_STOPS = 50


def pack_general(
    instance: Instance, objective: Objective, balance: Balance | None, *, use_all: bool
) -> Problem:
    """A `Problem` with `rules`. The arguments are those of `pack`."""
    problem = pack(_for_the_search(instance, balance), objective, balance, use_all=use_all, by_address=True)
    nodes = column(problem.places, "node").astype(np.intp)
    breaks = [rest for vehicle_type in instance.fleet for rest in vehicle_type.breaks]
    tasks, windows = _tasks(instance, problem, nodes, breaks)
    goods, limits = _loads(instance, nodes, breaks)
    timings, stays = _stays(instance, nodes, breaks)
    vehicles = _vehicles(instance, problem, objective, timings)
    may_serve = _access(instance, nodes, tasks)
    problem, leg_costs = with_profiles(instance, problem, objective, vehicles)
    features = problem.features
    features.limited, features.mixed = False, len(instance.fleet) > 1
    # With a matrix or a shared setup, an insertion may lower the cost. That is rare, so a large search gains
    # by ignoring it. With prizes it is the rule.
    spares_setup = instance.address is not None and stays[..., SETUP].any()
    nearly = instance.stops >= MANY_STOPS and not instance.has_closed_legs
    exactly = features.triangular and not spares_setup
    features.triangular = (nearly or exactly) and not instance.is_optional.any()
    return problem._replace(rules=Rules(tasks, vehicles, windows, stays, goods, limits, may_serve, leg_costs))


def _for_the_search(instance: Instance, balance: Balance | None) -> Instance:
    """The instance with one load dimension, by which the search sorts stops, balances, and skips full routes.

    A stop's demand is all the goods that it adds to a route. A capacity limits their sum only if they are
    all aboard at once.
    """
    goods, limits = instance.demand + instance.collected, capacities(instance)
    tightest = int(np.argmax(goods.sum(axis=0) / np.maximum(limits.mean(axis=0), 1e-100)))
    dimension = 0 if balance and balance.workload == "load" else tightest
    at_once = not instance.collected[:, dimension].any()
    fleet = [
        replace(
            each, capacity=(each.capacity_in(dimension) if at_once and each.max_trips == 1 else math.inf,)
        )
        for each in instance.fleet
    ]
    return replace(instance, demand=goods[:, [dimension]], fleet=tuple(fleet), window_rule="start")


def _tasks(
    instance: Instance, problem: Problem, nodes: Nodes, breaks: list[Break]
) -> tuple[RecordArray[TaskRecord], Floats]:
    """The tasks, and the windows of those that have several."""
    stops, places = instance.stops, len(nodes)
    tasks = record_array(
        TaskRecord, places + len(breaks), address=instance.size + np.arange(places + len(breaks))
    )
    for name in ("opens", "closes"):
        column(tasks, name)[:places] = column(problem.places, name)
    column(tasks, "opens")[stops + 1 : places : 2] = 0
    for number, vehicle_type in enumerate(instance.fleet):
        if vehicle_type.open_start:
            start = tasks[stops + 2 * number]
            start.opens, start.closes = vehicle_type.earliest, vehicle_type.latest * SLACK
    column(tasks, "finishes")[:stops] = instance.window_rule == "finish"
    if instance.address is not None:
        somewhere = np.flatnonzero(~column(problem.places, "anywhere"))
        column(tasks, "address")[somewhere] = np.unique(instance.address, return_inverse=True)[1][
            nodes[somewhere]
        ]
    if instance.release is not None:
        column(tasks, "release")[:stops] = instance.release[nodes[:stops]]
    _set_worth(instance, nodes[:stops], tasks)
    _link_shipments(instance, nodes[:stops], tasks)

    several = {places + number: rest.windows for number, rest in enumerate(breaks)}
    if instance.several_windows:
        several |= {place: instance.windows_of(node) for place, node in enumerate(nodes[:stops].tolist())}
    windows: list[Window] = []
    for index, own in several.items():
        task = tasks[index]
        task.opens, task.closes = own[0][0], own[-1][1] * SLACK
        if len(own) > 1:
            task.first_window, task.beyond_windows = len(windows), len(windows) + len(own)
            windows += own
    return tasks, np.reshape(windows, (-1, 2)) * [1.0, SLACK]


def _set_worth(instance: Instance, nodes: Nodes, tasks: RecordArray[TaskRecord]) -> None:
    """One point of priority is worth more than all the stops together."""
    stops, optional = len(nodes), instance.is_optional[nodes]
    priority = np.zeros(stops) if instance.priority is None else instance.priority[nodes]
    column(tasks, "optional")[:stops] = optional
    column(tasks, "worth")[:stops] = np.where(optional, 0, 1 + priority.astype(np.int64) * (stops + 1))
    if instance.prize is not None:
        column(tasks, "prize")[:stops] = np.where(optional, instance.prize[nodes], 0)


def _link_shipments(instance: Instance, nodes: Nodes, tasks: RecordArray[TaskRecord]) -> None:
    place_of = {node: place for place, node in enumerate(nodes.tolist())}
    for shipment in instance.shipments:
        first, second = place_of[shipment.pickup], place_of[shipment.delivery]
        pickup, delivery = tasks[first], tasks[second]
        pickup.is_pickup = delivery.is_delivery = True
        pickup.partner, delivery.partner = second, first
        pickup.release = max(pickup.release, delivery.release)
        pickup.worth += delivery.worth
        pickup.prize += delivery.prize
        delivery.prize = 0


def _access(instance: Instance, nodes: Nodes, tasks: RecordArray[TaskRecord]) -> np.ndarray:
    """Number the stops' different needs, and say which vehicle types meet each. Number 0 needs nothing."""
    needs: dict[tuple[frozenset[str], tuple[frozenset[str], ...]], int] = {(frozenset(), ()): 0}
    for place, node in enumerate(
        nodes[: instance.stops].tolist() if instance.skills or instance.allowed_vehicles else ()
    ):
        shipment = instance.shipment_of.get(node)
        ends = (shipment.pickup, shipment.delivery) if shipment else (node,)
        skills = frozenset[str]().union(*(instance.skills[end] for end in ends if instance.skills))
        named = [instance.allowed_vehicles[end] for end in ends if instance.allowed_vehicles]
        tasks[place].needs = needs.setdefault(
            (skills, tuple(ids for ids in named if ids is not None)), len(needs)
        )
    return np.array(
        [
            [
                skills <= each.skills and not any(ids.isdisjoint(each.ids) for ids in named)
                for each in instance.fleet
            ]
            for skills, named in needs
        ]
    )


def _loads(instance: Instance, nodes: Nodes, breaks: list[Break]) -> tuple[Floats, Floats]:
    """The tasks' goods and the vehicle types' capacities, in the dimensions that limit a plan."""
    limits, totals = capacities(instance), (instance.demand + instance.collected).sum(axis=0)
    goods = np.zeros((len(nodes) + len(breaks), len(totals), 3))
    goods[: len(nodes), :, FROM_DEPOT] = instance.demand[nodes]
    goods[: len(nodes), :, TO_DEPOT] = 0 if instance.pickup is None else instance.pickup[nodes]
    goods[: len(nodes), :, CHANGE] = (instance.collected - instance.delivered)[nodes]
    at_breaks = goods[len(nodes) :, :, FROM_DEPOT]
    at_breaks[:] = math.inf
    for row, rest in zip(at_breaks, breaks, strict=True):
        row[: len(rest.max_load)] = rest.max_load[: len(row)]
    binding = totals > np.vstack([limits, at_breaks]).min(axis=0)
    # What goes aboard and comes off again need not add up to exactly zero.
    at_breaks[:] = at_breaks * SLACK + totals * 1e-15
    return goods[:, binding].copy(order="C"), (limits[:, binding] * SLACK).copy(order="C")


def _stays(instance: Instance, nodes: Nodes, breaks: list[Break]) -> tuple[list[int], Floats]:
    """Each vehicle type's timing, and each timing's service and setup by task."""
    own = {*instance.service_by_type, *instance.setup_by_type}
    keys = [(each.name if each.name in own else None, each.open_start) for each in instance.fleet]
    examples = dict(zip(keys, instance.fleet, strict=True))
    stays, stops = np.zeros((len(examples), len(nodes) + len(breaks), 2)), instance.stops
    for timing, vehicle_type in zip(stays, examples.values(), strict=True):
        seen = instance.seen_by(vehicle_type)
        timing[:, SERVICE] = np.r_[seen.service[nodes], [rest.duration for rest in breaks]]
        timing[stops + 1 : len(nodes) : 2, SERVICE] = 0
        if vehicle_type.open_start:
            timing[stops : len(nodes), SERVICE] = 0
        if seen.setup is not None:
            timing[:stops, SETUP] = seen.setup[nodes[:stops]]
    return [list(examples).index(key) for key in keys], stays


def _vehicles(
    instance: Instance, problem: Problem, objective: Objective, timings: list[int]
) -> RecordArray[VehicleRules]:
    """The vehicle types' further rules. This also gives their records in `problem` their hourly costs."""
    vehicles = record_array(VehicleRules, len(instance.fleet), timing=timings)
    first_break = len(problem.places)
    for number, each in enumerate(instance.fleet):
        vehicle, own = problem.fleet[number], vehicles[number]
        if objective == "cost":
            vehicle.driving_cost, vehicle.duration_cost = each.driving_cost, each.duration_cost
            own.service_cost = each.service_cost
            if not (each.distance_cost or each.driving_cost):
                vehicle.distance_cost = TIE_BREAK * each.duration_cost
        own.first_break, own.breaks = first_break, len(each.breaks)
        first_break += len(each.breaks)
        own.break_time = each.break_time
        own.max_trips = int(min(each.most_trips, instance.stops))
        own.max_stops = int(min(each.max_stops, instance.stops))
        own.max_driving = each.max_driving * SLACK
        own.durations = bool(
            vehicle.duration_cost or each.max_duration < math.inf or problem.features.workload == DURATION
        )
        own.irregular = bool(each.breaks) or any(instance.several_windows)
        own.weighs_breaks = any(rest.max_load for rest in each.breaks)
    return vehicles
