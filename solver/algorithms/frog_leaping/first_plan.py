"""The first plan of a run, which is ready long before the first population is."""

from collections.abc import Sequence

import numpy as np

from solver.algorithms.base import NodeRoute
from solver.algorithms.frog_leaping.kernels.area import Area
from solver.algorithms.frog_leaping.kernels.leaps import new_frogs, settle, spawn
from solver.algorithms.frog_leaping.subproblem import MOST_STRICTNESS, Subproblem
from solver.kernels.coding import encode
from solver.kernels.problem import Problem
from solver.kernels.rng import Rng


def first_plan(problem: Problem, area: Area, rng: Rng, start: Sequence[NodeRoute]) -> Subproblem:
    """One frog, from the starting plan or at random, improved under the highest penalties."""
    subproblem = Subproblem(area, rng, (MOST_STRICTNESS, MOST_STRICTNESS))
    frogs = new_frogs(area, subproblem.state, 1)
    plan = encode(problem, [route for route in start if problem.fleet[route.vehicle_type].count])
    if len(plan):
        frogs.keys[0] = _keys(area, np.searchsorted(area.members, plan))
        settle(area, subproblem.state, frogs, 0)
    else:
        spawn(area, subproblem.state, frogs, 0)
    return subproblem


def _keys(area: Area, plan: np.ndarray) -> np.ndarray:
    """Keys in the plan's order. A stop that it leaves out goes beside the nearest one that it serves."""
    positions, is_stop = np.arange(len(plan)), plan < area.stops
    starts = plan[np.maximum.accumulate(np.where(is_stop, 0, positions))]
    served, given = plan[is_stop], ((starts - area.stops) // 2 + positions / len(plan))[is_stop]
    keys: np.ndarray = given[area.legs[: area.stops, served].argmin(axis=1)]
    keys[served] = given
    return keys
