"""The extended savings method: compute the saving of each join of two routes, then make the best first."""

from typing import Any, cast

import numpy as np

from solver.algorithms.depot_tabu.kernels.routes import SavingsState, can_join, join
from solver.kernels.jit import entry, inlined
from solver.kernels.problem import Problem, distance, travel_time
from solver.kernels.records import Index, record_array

# A depot in line between two stops saves nothing, which floating-point error must not turn into a loss.
_IN_LINE = 1 + 1e-12

Joins = np.ndarray[Any, np.dtype[Any]]
"""Rows of `Join`."""


class Join:
    """Drive from the last stop of one route straight to the first of another."""

    saving: float
    tail: Index
    head: Index


def new_joins(length: int) -> Joins:
    return cast(Joins, record_array(Join, length))


def ranked(joins: Joins) -> Joins:
    """Sort joins into the order of `precedes`. They must have been listed by rising tail and head."""
    return joins[np.argsort(-joins["saving"], kind="stable")]


@inlined
def precedes(one: Join, other: Join) -> bool:
    if one.saving != other.saving:
        return one.saving > other.saving
    return one.tail < other.tail or (one.tail == other.tail and one.head < other.head)


@inlined
def saving(problem: Problem, state: SavingsState, depot: int, tail: int, head: int) -> float:
    """The paper's SV: the distance and the waiting saved when two stops share a route."""
    before, after, leg = state.links[tail], state.links[head], distance(problem, tail, head)
    arrives = before.leaves + travel_time(problem, problem.fleet[depot], tail, head, leg)
    waits = max(problem.places[head].opens - arrives, 0.0)
    return state.weights.alpha * (before.back + after.out - leg) + state.weights.beta * (after.waits - waits)


@inlined
def _worthwhile(problem: Problem, state: SavingsState, depot: int, tail: int, head: int, routes: int) -> bool:
    """A join that raises the cost is made only while the depot has more routes than vehicles."""
    vehicle = problem.fleet[depot]
    spared = vehicle.fixed_cost + vehicle.distance_cost * (state.links[tail].back + state.links[head].out)
    return (
        routes > vehicle.count or vehicle.distance_cost * distance(problem, tail, head) <= spared * _IN_LINE
    )


@entry
def list_joins(
    problem: Problem,
    state: SavingsState,
    depot: int,
    tails: np.ndarray,
    heads: np.ndarray,
    floor: float,
    routes: int,
    joins: Joins,
) -> int:
    """List and count the joins between these ends that save more than `floor`, and could be made now.

    `routes` is the most that the depot will have when the list is used.
    """
    count = 0
    for tail in tails:
        for head in heads:
            value = saving(problem, state, depot, tail, head)
            if (
                value > floor
                and can_join(problem, state, depot, tail, head)
                and _worthwhile(problem, state, depot, tail, head, routes)
            ):
                joins[count].saving, joins[count].tail, joins[count].head = value, tail, head
                count += 1
    return count


@entry
def make_joins(problem: Problem, state: SavingsState, depot: int, joins: Joins, more: Joins) -> None:
    """Go through two ranked lists in merged order, and make each join that is still feasible."""
    at = 0
    for turn in range(len(more) + 1):
        while at < len(joins) and (turn == len(more) or precedes(joins[at], more[turn])):
            _attempt(problem, state, depot, joins[at].tail, joins[at].head)
            at += 1
        if turn < len(more):
            _attempt(problem, state, depot, more[turn].tail, more[turn].head)


@inlined
def _attempt(problem: Problem, state: SavingsState, depot: int, tail: int, head: int) -> None:
    if (
        state.links[tail].is_end & state.links[head].is_end
        and can_join(problem, state, depot, tail, head)
        and _worthwhile(problem, state, depot, tail, head, state.depots[depot].routes)
    ):
        join(problem, state, depot, tail, head)


@inlined
def rank_in_place(joins: Joins) -> None:
    """An insertion sort, for the few joins of one stop."""
    for last in range(1, len(joins)):
        at = last
        while at and precedes(joins[at], joins[at - 1]):
            one, other = joins[at], joins[at - 1]
            one.saving, other.saving = other.saving, one.saving
            one.tail, other.tail = other.tail, one.tail
            one.head, other.head = other.head, one.head
            at -= 1
