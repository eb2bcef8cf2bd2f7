"""The best plan of a run over all its restarts, and its report."""

import math

import numpy as np

from solver.algorithms.base import NodeRoute, Report
from solver.algorithms.frog_leaping.clusters import territories
from solver.algorithms.frog_leaping.subproblem import Subproblem
from solver.kernels.coding import decode, split, vehicle_type_of
from solver.kernels.problem import Problem
from solver.kernels.records import column
from solver.model.sketch import Regions, Sketch


class Reporter:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._score = math.inf, math.inf
        self._plan = np.zeros(0, np.uint32)

    def report(self, phase: str, subproblem: Subproblem) -> Report:
        """Report the subproblem's best plan, unless an earlier plan was better."""
        if (score := subproblem.score) < self._score:
            self._score, self._plan = score, subproblem.best
        problem, plan, breaks_limits = self._problem, self._plan, self._score[0] > 0

        def plans() -> list[list[NodeRoute]]:
            kept = _trimmed(problem, plan) if breaks_limits else plan
            return [[NodeRoute(*route) for route in decode(problem, kept) if route[1]]]

        return Report(phase, plans, sketch=lambda: _sketch(problem, plan))


def _sketch(problem: Problem, plan: np.ndarray) -> Sketch:
    nodes = column(problem.places, "node")
    groups = [np.unique(nodes[part]).tolist() for part in territories(problem, plan).values()]
    return (Regions("Depot territories", groups),)


def _trimmed(problem: Problem, plan: np.ndarray) -> np.ndarray:
    """The plan without the stops that would take their routes over a limit."""
    legs, kept = problem.outbound, []
    for start, *stops in split(problem, plan):
        vehicle = problem.fleet[int(vehicle_type_of(problem, start))]
        kept.append(start)
        way = load = service = 0.0
        for stop in stops:
            place, leg = problem.places[stop], legs[kept[-1], stop]
            length = way + leg + legs[stop, vehicle.end]
            if (
                load + place.demand <= vehicle.capacity
                and length <= vehicle.max_distance
                and length * vehicle.pace + service + place.service <= vehicle.max_duration
            ):
                way, load, service = way + leg, load + place.demand, service + place.service
                kept.append(stop)
    return np.array(kept, np.uint32)
