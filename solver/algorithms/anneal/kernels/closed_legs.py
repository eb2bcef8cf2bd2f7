"""Legs that cannot be driven.

A step may pass through a plan that has one, as when it cuts a string and the gap has no road. It is
accepted only if none is left at its end, unless `Controls.any_leg` lifts that rule.
"""

from solver.algorithms.anneal.kernels.state import State
from solver.kernels.jit import inlined
from solver.kernels.problem import Problem, VehicleRecord


@inlined
def too_long(problem: Problem, vehicle: VehicleRecord, length: float) -> bool:
    """Whether a route of that length passes its vehicle's limit, not counting its closed legs."""
    closed = problem.features.closed_length
    # A loop that seldom runs is cheaper than a division.
    while length > vehicle.max_distance and 2 * length > closed:
        length -= closed
    return length > vehicle.max_distance


@inlined
def drives_closed_leg(problem: Problem, state: State) -> bool:
    """Whether a route that this step has changed has a closed leg, unless those are allowed."""
    for entry in range(state.counters.journaled_routes):
        if 2 * state.routes[state.old_routes[entry].id].distance > problem.features.closed_length:
            return not state.controls.any_leg
    return False
