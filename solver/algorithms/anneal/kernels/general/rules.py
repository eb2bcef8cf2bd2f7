"""The part of a problem that only the general evaluation reads, and the legs and windows that follow from it.

A task is anything that takes time and may have windows. The first tasks are the places of the `Problem`, and
the vehicle types' breaks follow them. `packing` fills these records.
"""

import math
from typing import NamedTuple

import numpy as np

from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import MATRIX, Problem, VehicleRecord, distance
from solver.kernels.records import Index, RecordArray

FROM_DEPOT, TO_DEPOT, CHANGE = range(3)  # The last axis of `Rules.goods`.
SERVICE, SETUP = range(2)  # The last axis of `Rules.stays`.


class TaskRecord:
    opens: float
    closes: float
    finishes: float  # 1 if the task must also end inside its window, and otherwise 0.
    release: float
    prize: float  # Zero unless it is optional. A shipment's prize and worth are at its pickup.
    worth: int  # What leaving it unserved adds to a plan's shortfall.
    first_window: Index  # With several windows, these are their rows of `Rules.windows`.
    beyond_windows: Index
    partner: Index  # The other end of its shipment.
    address: Index  # Equal for two tasks if the second needs no setup after the first.
    needs: Index  # Its row of `Rules.may_serve`.
    is_pickup: bool
    is_delivery: bool
    optional: bool


class VehicleRules:
    """What a `VehicleRecord` does not say of a vehicle type."""

    first_row: int  # Its profile's matrices start at this row of the problem's stacked matrices.
    timing: int  # Its index into `Rules.stays`.
    first_break: int  # As a task.
    breaks: int
    break_time: float
    max_trips: int
    max_stops: int
    max_driving: float
    service_cost: float
    durations: bool  # Its routes' durations are limited or priced.
    irregular: bool  # Breaks or several windows can make a later departure return disproportionately later.
    weighs_breaks: bool  # Some break has a limit on the load.


class Rules(NamedTuple):
    tasks: RecordArray[TaskRecord]
    vehicles: RecordArray[VehicleRules]
    windows: np.ndarray
    stays: np.ndarray  # By timing and task. At a start, the service is the loading time.
    goods: np.ndarray  # By task and load dimension. For a break, the first value is its limit on the load.
    capacities: np.ndarray  # By vehicle type and load dimension.
    may_serve: np.ndarray  # By a task's needs and vehicle type.
    leg_costs: np.ndarray  # Stacked like the distances. It is empty if legs cost only distance and time.


class Leg(NamedTuple):
    length: float
    drive: float
    cost: float


@inlined
def leg_between(problem: Problem, vehicle: VehicleRecord, origin: int, destination: int) -> Leg:
    if problem.features.metric == MATRIX:
        length = problem.outbound[problem.rules.vehicles[vehicle.id].first_row + origin, destination]
        return _leg(problem, vehicle, origin, destination, length)
    return _computed_leg(problem, vehicle, origin, destination)


@inlined
def leg_into(problem: Problem, vehicle: VehicleRecord, destination: int, origin: int) -> Leg:
    """The same as `leg_between`, but reads memory in order in a loop over origins."""
    if problem.features.metric == MATRIX:
        length = problem.inbound[problem.rules.vehicles[vehicle.id].first_row + destination, origin]
        return _leg(problem, vehicle, origin, destination, length)
    return _computed_leg(problem, vehicle, origin, destination)


@kernel
def _computed_leg(problem: Problem, vehicle: VehicleRecord, origin: int, destination: int) -> Leg:
    nowhere = origin == destination or problem.places[origin].anywhere
    length = 0.0 if nowhere else distance(problem, origin, destination)
    return _leg(problem, vehicle, origin, destination, length)


@inlined
def _leg(problem: Problem, vehicle: VehicleRecord, origin: int, destination: int, length: float) -> Leg:
    rules: Rules = problem.rules
    row = rules.vehicles[vehicle.id].first_row + origin
    drive = vehicle.pace * (problem.times[row, destination] if problem.features.own_times else length)
    cost = vehicle.distance_cost * length + vehicle.driving_cost * drive
    if len(rules.leg_costs):
        cost += rules.leg_costs[row, destination]
    return Leg(length, drive, cost)


@inlined
def earliest_start(rules: Rules, task: TaskRecord, stay: float, arrival: float) -> float:
    """The first moment from `arrival` on at which the task can start, or infinity."""
    start, lead = max(arrival, task.opens), stay * task.finishes
    for window in range(task.first_window, task.beyond_windows):
        start = max(start, rules.windows[window, 0])
        if start + lead <= rules.windows[window, 1]:
            break
    return start if start + lead <= task.closes else math.inf


@inlined
def latest_start(rules: Rules, task: TaskRecord, stay: float, bound: float) -> float:
    """The last moment up to `bound` at which the task can start, or minus infinity."""
    lead = stay * task.finishes
    start = min(bound, task.closes - lead)
    for window in range(task.beyond_windows - 1, task.first_window - 1, -1):
        start = min(start, rules.windows[window, 1] - lead)
        if start >= rules.windows[window, 0]:
            break
    return start if start >= task.opens else -math.inf
