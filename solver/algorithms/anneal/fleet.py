"""Fit every stop into the fleet, or into as few vehicles as possible.

This is the fleet minimisation of Christiaens and Vanden Berghe (2020): remove a route, and let its stops stay
unserved until the other routes have room for them.
"""

import math
from collections.abc import Generator, Iterator

import numpy as np

from solver.algorithms.anneal.annealer import Annealer
from solver.algorithms.anneal.annealers import Annealers
from solver.algorithms.anneal.cooling import cool_until
from solver.algorithms.base import Report
from solver.kernels.coding import split
from solver.kernels.records import column

FLEET_SHARE = 0.8  # The most of the budget that goes to saving vehicles.


def find_room(annealers: Annealers, until: float, phase: str) -> Generator[Report, None, bool]:
    """Insert the unserved stops. Returns whether that succeeded before the share `until` of the budget."""
    # A stop that fits nowhere is tried in every route, so these steps cost more on a large instance.
    steps = min(annealers.round_steps(), max(10, 200_000 // annealers.problem.features.stops))
    fleet = annealers.problem.fleet
    limited = np.isfinite([column(fleet, "max_duration"), column(fleet, "max_distance")]).any()
    while not annealers.any_complete and not annealers.budget.reached(until):
        annealers.discourage_overload()  # Room that was hard to find would be hard to find again.
        if limited:
            annealers.run_round(Annealer.tighten)
        elif annealers.problem.features.windows:
            annealers.run_round(Annealer.tighten, steps // 2)
        annealers.run_round(Annealer.reinsert_unserved, steps)
        yield annealers.report(phase)
    complete = annealers.any_complete
    annealers.load_best()
    return complete


def fewest_routes(annealers: Annealers) -> Iterator[Report]:
    """Remove one route after another, then shorten the routes without opening more."""
    fewest = _fewest_possible(annealers)
    while not annealers.budget.reached(FLEET_SHARE):
        routes = split(annealers.problem, annealers.leader.best_plan())
        if len(routes) <= fewest:
            break
        absences = annealers.leader.state.absences
        # Small routes, with stops that have seldom failed to fit, are the easiest to remove.
        del routes[
            int(np.argmin([absences[route[route < len(absences)]].sum() + len(route) for route in routes]))
        ]
        _limit_routes(annealers, len(routes))
        annealers.load(np.concatenate(routes))
        yield from find_room(annealers, FLEET_SHARE, "Saving vehicles")
    limit = math.inf
    for report in cool_until(annealers, 1.0, "Shortening routes", _within_fewest):
        yield report
        if annealers.leader.state.best.primary < limit:  # Annealing may empty a route too.
            limit = annealers.leader.state.best.primary
            annealers.load_best()


def _within_fewest(temperature: float, annealer: Annealer, steps: int) -> None:
    annealer.controls.route_limit = int(annealer.state.best.primary)
    annealer.anneal(steps, temperature)


def _limit_routes(annealers: Annealers, limit: int) -> None:
    for annealer in annealers.members:
        annealer.controls.route_limit = limit


def _fewest_possible(annealers: Annealers) -> int:
    problem = annealers.problem
    if problem.features.use_all:
        return annealers.vehicles
    load = column(problem.places, "demand").sum()
    return max(1, math.ceil(load / column(problem.fleet, "capacity").max())) if load else 1
