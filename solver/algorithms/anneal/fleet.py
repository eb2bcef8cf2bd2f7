"""Serve every stop with the vehicles there are, or with as few as can be (Christiaens and Vanden Berghe)."""

import math
from collections.abc import Generator, Iterator

import numpy as np

from solver.algorithms.anneal.annealer import Annealer
from solver.algorithms.anneal.cooling import cool_until
from solver.algorithms.anneal.crew import Crew
from solver.algorithms.base import Report
from solver.kernels.coding import split
from solver.kernels.records import column

FLEET_SHARE = 0.8  # The most of the budget that goes to saving vehicles.


def find_room(crew: Crew, until: float, phase: str) -> Generator[Report, None, bool]:
    """Work in the stops that are out, and say whether that was done within this share of the budget."""
    # A stop that fits nowhere is tried in every route, so these steps cost more on a large instance.
    steps = min(crew.round_steps(), max(10, 200_000 // crew.problem.traits.stops))
    kinds = crew.problem.kinds
    limited = np.isfinite([column(kinds, "max_duration"), column(kinds, "max_distance")]).any()
    while not (whole := any(member.whole for member in crew.members)) and not crew.budget.reached(until):
        crew.keep_loads()  # Room that was hard to find would be hard to find again.
        if limited:
            crew.round(Annealer.tighten)
        elif crew.problem.traits.windows:
            crew.round(Annealer.tighten, steps // 2)
        crew.round(Annealer.reinsert_unserved, steps)
        yield crew.report(phase)
    crew.regroup()
    return whole


def fewest_routes(crew: Crew) -> Iterator[Report]:
    """Dissolve one route after another, then shorten the routes without opening more."""
    fewest = _fewest_possible(crew)
    while not crew.budget.reached(FLEET_SHARE):
        routes = split(crew.problem, crew.leader.best_plan())
        if len(routes) <= fewest:
            break
        absences = crew.leader.state.absences
        del routes[int(np.argmin([absences[route[1:]].sum() + len(route) for route in routes]))]
        _limit_routes(crew, len(routes))
        crew.load(np.concatenate(routes))
        yield from find_room(crew, FLEET_SHARE, "Saving vehicles")
    limit = math.inf
    for report in cool_until(crew, 1.0, "Shortening routes", _within_fewest):
        yield report
        if crew.leader.state.best.first < limit:  # Annealing may empty a route too.
            limit = crew.leader.state.best.first
            crew.regroup()


def _within_fewest(heat: float, member: Annealer, steps: int) -> None:
    member.controls.route_limit = int(member.state.best.first)
    member.anneal(steps, heat)


def _limit_routes(crew: Crew, limit: int) -> None:
    for member in crew.members:
        member.controls.route_limit = limit


def _fewest_possible(crew: Crew) -> int:
    problem = crew.problem
    if problem.traits.use_all:
        return crew.vehicles
    load = column(problem.places, "demand").sum()
    return max(1, math.ceil(load / column(problem.kinds, "capacity").max())) if load else 1
