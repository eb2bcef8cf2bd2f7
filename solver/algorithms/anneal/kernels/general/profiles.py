"""Give a general problem the matrices of all its profiles."""

import math

import numpy as np

from solver.algorithms.anneal.kernels.general.rules import VehicleRules
from solver.kernels.problem import Problem
from solver.kernels.records import RecordArray, column
from solver.model import Floats, Instance
from solver.model.objective import Objective

_RATES = ("distance_cost", "driving_cost", "duration_cost", "pace")


def with_profiles(
    instance: Instance, problem: Problem, objective: Objective, vehicles: RecordArray[VehicleRules]
) -> tuple[Problem, Floats]:
    """The problem with each profile's matrices stacked one below the other, and what their legs cost.

    A closed leg takes no time, and has a length and a cost that no route without one comes near.
    """
    if not (instance.profiles or instance.has_closed_legs):
        problem.features.own_times &= not np.array_equal(problem.times, problem.outbound)
        return problem, np.zeros((0, 0))
    nodes, anywhere = column(problem.places, "node").astype(np.intp), column(problem.places, "anywhere")
    keys = [each.profile if each.profile in instance.profiles else None for each in instance.fleet]
    examples = dict(zip(keys, instance.fleet, strict=True))
    column(vehicles, "first_row")[:] = [list(examples).index(key) * len(nodes) for key in keys]
    legs, times, costs = stacks = np.zeros((3, len(examples), len(nodes), len(nodes)))
    for number, (key, vehicle_type) in enumerate(examples.items()):
        seen, priced = instance.seen_by(vehicle_type), None if key is None else instance.profiles[key].costs
        legs[number] = seen.legs(nodes[:, None], nodes)
        times[number] = seen.travel_times(nodes[:, None], nodes)
        if priced is not None and objective == "cost":
            costs[number] = priced[np.ix_(nodes, nodes)]
    stacks[:, :, anywhere] = stacks[:, :, :, anywhere] = 0
    problem.features.closed_length = math.inf
    if (closed := np.isinf(stacks).any(axis=0)).any():
        stacks[:, closed] = 0
        most = {name: column(problem.fleet, name).max() for name in _RATES}
        per_time = (most["driving_cost"] + most["duration_cost"]) * most["pace"]
        dearest = most["distance_cost"] * legs.max() + per_time * times.max() + costs.max()
        problem.features.closed_length = legs[closed] = _beyond(instance, legs.max())
        costs[closed] = _beyond(instance, dearest)
    problem.features.own_times = not np.array_equal(times, legs)
    between_stops = legs[:, : instance.stops, : instance.stops]
    problem.features.reversible = np.array_equal(between_stops, between_stops.transpose(0, 2, 1))

    def stacked(matrices: Floats) -> Floats:
        return matrices.reshape(-1, len(nodes)).copy(order="C")

    problem = problem._replace(
        outbound=stacked(legs), inbound=stacked(legs.transpose(0, 2, 1)), times=stacked(times)
    )
    return problem, stacked(costs) if costs.any() else np.zeros((0, 0))


def _beyond(instance: Instance, largest: float) -> float:
    """A power of two that is more than twice the sum of any route's legs, if none is above `largest`."""
    return float(2.0 ** math.ceil(math.log2(8 * instance.size * (largest or 1))))
