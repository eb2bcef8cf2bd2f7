"""Figure 2 of the paper: route every neighbour, move to the best that is not tabu, remember the best seen."""

import math
from typing import NamedTuple

import numpy as np

from solver.algorithms.depot_tabu.kernels.reduction import Neighbourhood, allows, measure, set_threshold
from solver.algorithms.depot_tabu.kernels.routes import SavingsState, write_routes
from solver.algorithms.depot_tabu.kernels.territories import NONE, Territories, gather, move, route
from solver.kernels.jit import entry, inlined, kernel
from solver.kernels.problem import Problem
from solver.kernels.records import record
from solver.kernels.rng import Rng, random_below

# A sum of the same routes in another order must not pass for a better plan.
_CLEARLY = 1 - 1e-12


class TabuStatus:
    tenure: int
    penalty: float  # Per stop on a route without a vehicle.
    moves: int
    work: int  # How much work is left until the next pause.
    stuck: bool  # No stop has a second depot to go to.
    cost: float
    surplus_stops: int
    best_cost: float
    best_surplus_stops: int
    best_length: int


class TabuState(NamedTuple):
    status: TabuStatus
    territories: Territories
    neighbourhood: Neighbourhood
    free_at: np.ndarray  # For each stop: how many moves must have been made before it moves again.
    best: np.ndarray
    rng: Rng


def new_tabu(
    territories: Territories, neighbourhood: Neighbourhood, tenure: int, penalty: float, rng: Rng
) -> TabuState:
    stops, status = len(territories.depot_of), record(TabuStatus, tenure=tenure, penalty=penalty)
    return TabuState(
        status, territories, neighbourhood, np.zeros(stops, np.int64), np.zeros(2 * stops, np.uint32), rng
    )


@entry
def start(problem: Problem, state: SavingsState, tabu: TabuState) -> None:
    for depot in range(len(problem.fleet)):
        measure(problem, tabu.territories, tabu.neighbourhood, depot)
    _save_as_best(problem, state, tabu)


@entry
def advance(problem: Problem, state: SavingsState, tabu: TabuState, moves: int, work: int) -> int:
    """Make up to `moves` moves, and return how many. When `work` is spent, pause, even inside a move."""
    status = tabu.status
    status.work = work
    for made in range(moves):
        status.stuck = not set_threshold(tabu.neighbourhood)
        if status.stuck or not _route_neighbours(problem, state, tabu):
            return made
        stop, target = _choose(tabu)
        source = tabu.territories.depot_of[stop]
        move(problem, state, tabu.territories, stop, target)
        for depot in (source, target):
            measure(problem, tabu.territories, tabu.neighbourhood, depot)
        status.moves += 1
        tabu.free_at[stop] = status.moves + status.tenure + random_below(tabu.rng, status.tenure + 1)
        status.work -= tabu.neighbourhood.gaps.size
        _add_up(tabu)
        if _beats_best(status, status.cost, status.surplus_stops):
            _save_as_best(problem, state, tabu)
    return moves


@kernel
def _route_neighbours(problem: Problem, state: SavingsState, tabu: TabuState) -> bool:
    """Route every allowed move that has no known outcome. False if the work ran out first.

    An outcome stays valid until its depot gains or loses a stop.
    """
    territories = tabu.territories
    for target in range(len(problem.fleet)):
        for stop in range(problem.features.stops):
            if allows(tabu.neighbourhood, stop, target):
                for depot in (territories.depot_of[stop], target):
                    outcome = territories.toggled[depot][stop]
                    if not outcome.known:
                        if tabu.status.work <= 0:
                            return False
                        tabu.status.work -= route(problem, state, territories, depot, stop, outcome)
    return True


@kernel
def _choose(tabu: TabuState) -> tuple[int, int]:
    """The cheapest move that is not tabu or gives a new best. If all are tabu, the one freed soonest."""
    status, territories = tabu.status, tabu.territories
    chosen, shortest, lowest = (0, 0), math.inf, math.inf
    for target in range(len(territories.outcomes)):
        for stop in range(len(territories.depot_of)):
            if not allows(tabu.neighbourhood, stop, target):
                continue
            cost, surplus_stops = status.cost, status.surplus_stops
            for depot in (territories.depot_of[stop], target):
                cost += territories.toggled[depot][stop].cost - territories.outcomes[depot].cost
                surplus_stops += (
                    territories.toggled[depot][stop].surplus_stops - territories.outcomes[depot].surplus_stops
                )
            ban = 0 if _beats_best(status, cost, surplus_stops) else max(tabu.free_at[stop] - status.moves, 0)
            price = cost + status.penalty * surplus_stops
            if ban < shortest or (ban == shortest and price < lowest):
                chosen, shortest, lowest = (stop, target), ban, price
    return chosen


@inlined
def _beats_best(status: TabuStatus, cost: float, surplus_stops: int) -> bool:
    if surplus_stops != status.best_surplus_stops:
        return surplus_stops < status.best_surplus_stops
    return cost < status.best_cost * _CLEARLY


@inlined
def _add_up(tabu: TabuState) -> None:
    tabu.status.cost, tabu.status.surplus_stops = 0.0, 0
    for depot in range(len(tabu.territories.outcomes)):
        tabu.status.cost += tabu.territories.outcomes[depot].cost
        tabu.status.surplus_stops += tabu.territories.outcomes[depot].surplus_stops


@kernel
def _save_as_best(problem: Problem, state: SavingsState, tabu: TabuState) -> None:
    status, territories = tabu.status, tabu.territories
    status.best_length = 0
    for depot in range(len(problem.fleet)):
        status.work -= route(problem, state, territories, depot, NONE, territories.outcomes[depot])
        members = territories.members[: gather(territories, depot, NONE)]
        status.best_length += write_routes(problem, state, depot, members, tabu.best[status.best_length :])
    _add_up(tabu)
    status.best_cost, status.best_surplus_stops = status.cost, status.surplus_stops
