"""Which depot serves each stop, and what a depot's routes would cost with one stop more or less.

Each depot keeps its joins ranked, so routing a neighbour sorts only those of the stop that moves.
"""

import math
from typing import NamedTuple, cast

import numpy as np

from solver.algorithms.depot_tabu.kernels.joins import (
    Joins,
    list_joins,
    make_joins,
    new_joins,
    precedes,
    rank_in_place,
    ranked,
)
from solver.algorithms.depot_tabu.kernels.routes import Outcome, SavingsState, evaluate, separate
from solver.kernels.jit import inlined, kernel
from solver.kernels.problem import Problem
from solver.kernels.records import RecordArray, record_array

NONE = -1


class Territories(NamedTuple):
    depot_of: np.ndarray  # NONE for a stop that no depot can serve.
    joins: Joins  # Depot after depot.
    bounds: np.ndarray  # Where each depot's joins begin, and where the last end.
    outcomes: RecordArray[Outcome]  # By depot.
    # By depot and stop: the outcome without the stop if the depot has it, and otherwise with it.
    toggled: RecordArray[RecordArray[Outcome]]
    # Buffers:
    members: np.ndarray
    incoming: np.ndarray
    incoming_joins: Joins


def new_territories(problem: Problem, state: SavingsState, depot_of: np.ndarray) -> Territories:
    stops, depots = len(depot_of), len(problem.fleet)
    joins, bounds = new_joins(stops * stops), np.zeros(depots + 1, np.int64)
    for depot in range(depots):
        members, room = np.flatnonzero(depot_of == depot).astype(np.uint32), joins[bounds[depot] :]
        separate(problem, state, depot, members)
        count = list_joins(problem, state, depot, members, members, -math.inf, stops, room)
        room[:count] = ranked(room[:count])
        bounds[depot + 1] = bounds[depot] + count
    toggled = cast(np.ndarray, record_array(Outcome, depots * stops)).reshape(depots, stops)
    return Territories(
        depot_of,
        joins,
        bounds,
        record_array(Outcome, depots),
        cast(RecordArray[RecordArray[Outcome]], toggled),
        members=np.zeros(stops, np.uint32),
        incoming=np.zeros(1, np.uint32),
        incoming_joins=new_joins(2 * stops),
    )


@inlined
def gather(territories: Territories, depot: int, toggled: int) -> int:
    """List the depot's stops in `members`, and count them. The stop `toggled` is added or removed."""
    count = 0
    for stop in range(len(territories.depot_of)):
        territories.members[count] = stop
        count += (territories.depot_of[stop] == depot) != (stop == toggled)
    return count


@kernel
def route(
    problem: Problem,
    state: SavingsState,
    territories: Territories,
    depot: int,
    toggled: int,
    outcome: Outcome,
) -> int:
    """Route the stops that `gather` lists by the savings method, and return a measure of the work done."""
    members, added = territories.members[: gather(territories, depot, toggled)], 0
    separate(problem, state, depot, members)
    if toggled != NONE and territories.depot_of[toggled] == depot:
        state.links[toggled].is_end = False  # So that its joins are skipped.
    elif toggled != NONE:
        added = _list_incoming_joins(problem, state, territories, depot, toggled, members)
    joins = territories.joins[territories.bounds[depot] : territories.bounds[depot + 1]]
    make_joins(problem, state, depot, joins, territories.incoming_joins[:added])
    evaluate(problem, state, depot, members, outcome)
    return len(joins) + added * added // 4 + len(territories.depot_of)


@kernel
def move(problem: Problem, state: SavingsState, territories: Territories, stop: int, target: int) -> None:
    """Hand a stop to another depot. Both outcomes of that must be known."""
    members = territories.members[: gather(territories, target, stop)]
    separate(problem, state, target, members)
    _drop_joins(territories, stop)
    added = _list_incoming_joins(problem, state, territories, target, stop, members)
    _add_joins(territories, target, territories.incoming_joins[:added])
    for depot in (territories.depot_of[stop], target):
        territories.outcomes[depot] = territories.toggled[depot][stop]
        for other in range(len(territories.depot_of)):
            territories.toggled[depot][other].known = False
    territories.depot_of[stop] = target


@kernel
def _list_incoming_joins(
    problem: Problem,
    state: SavingsState,
    territories: Territories,
    depot: int,
    stop: int,
    members: np.ndarray,
) -> int:
    """Rank and count the joins between one of the members and the others, all still on their own."""
    incoming, joins, stops = territories.incoming, territories.incoming_joins, problem.features.stops
    incoming[0] = stop
    count = list_joins(problem, state, depot, incoming, members, -math.inf, stops, joins)
    count += list_joins(problem, state, depot, members, incoming, -math.inf, stops, joins[count:])
    rank_in_place(joins[:count])
    return count


@inlined
def _drop_joins(territories: Territories, stop: int) -> None:
    joins, bounds = territories.joins, territories.bounds
    kept = begins = 0
    for depot in range(len(bounds) - 1):
        for at in range(begins, bounds[depot + 1]):
            if joins[at].tail != stop and joins[at].head != stop:
                joins[kept] = joins[at]
                kept += 1
        begins, bounds[depot + 1] = bounds[depot + 1], kept


@inlined
def _add_joins(territories: Territories, depot: int, more: Joins) -> None:
    """Merge from the back, which also moves the joins of later depots out of the way."""
    joins, bounds = territories.joins, territories.bounds
    at = bounds[-1] - 1
    for turn in range(len(more) - 1, -1, -1):
        while at >= bounds[depot + 1] or (at >= bounds[depot] and precedes(more[turn], joins[at])):
            joins[at + turn + 1] = joins[at]
            at -= 1
        joins[at + turn + 1] = more[turn]
    for later in range(depot + 1, len(bounds)):
        bounds[later] += len(more)
