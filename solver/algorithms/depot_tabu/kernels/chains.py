"""The routes of the saving method: chains of stops that grow only at their ends."""

import math
from typing import NamedTuple

import numpy as np

from solver.algorithms.depot_tabu.kernels.stretches import Stretch, begin, concatenate, keeps_rules
from solver.kernels.jit import entry, inlined, kernel
from solver.kernels.problem import Kind, Problem, distance, travel_time
from solver.kernels.records import Index, Table, record, table


class Weights:
    alpha: float
    beta: float


class Depot:
    turnable: bool  # A route is as long in either direction.
    routes: int


class Link:
    """A stop's part in its chain, and its figures on a route of its own."""

    around: Index  # The exclusive or of its neighbours, so that a chain reads from either end.
    is_end: bool
    is_first: bool
    out: float
    back: float
    waits: float
    leaves: float


class Outcome:
    cost: float
    stranded: int  # The stops on the smallest routes, for which the depot has no vehicles.
    known: bool


class Chains(NamedTuple):
    weights: Weights
    depots: Table[Depot]
    links: Table[Link]
    stretches: Table[Stretch]  # By place. At the end of a chain: the chain as read from there.
    trial: Stretch
    sizes: np.ndarray  # Room to count routes by their number of stops.


def new_chains(problem: Problem, alpha: float, beta: float) -> Chains:
    stops, kinds = problem.traits.stops, [problem.kinds[depot] for depot in range(len(problem.kinds))]
    turnable = [problem.traits.reversible and _same_way_back(problem, kind) for kind in kinds]
    return Chains(
        record(Weights, alpha=alpha, beta=beta),
        table(Depot, len(kinds), turnable=turnable),
        table(Link, stops),
        table(Stretch, len(problem.places)),
        record(Stretch),
        np.zeros(stops + 1, np.int64),
    )


def _same_way_back(problem: Problem, kind: Kind) -> bool:
    if not problem.outbound.size:
        return not problem.places[kind.end].anywhere
    stops = problem.traits.stops
    return np.array_equal(problem.outbound[kind.start, :stops], problem.outbound[:stops, kind.end])


@entry
def separate(problem: Problem, chains: Chains, depot: int, stops: np.ndarray) -> None:
    """Give each stop a route of its own from this depot."""
    kind = problem.kinds[depot]
    chains.depots[depot].routes = len(stops)
    begin(problem, kind.start, chains.stretches[kind.start])
    begin(problem, kind.end, chains.stretches[kind.end])
    for stop in stops:
        begin(problem, stop, chains.stretches[stop])
        link, place = chains.links[stop], problem.places[stop]
        link.around, link.is_end, link.is_first = 0, True, True
        link.out, link.back = distance(problem, kind.start, stop), distance(problem, stop, kind.end)
        arrives = problem.places[kind.start].opens + travel_time(problem, kind, kind.start, stop, link.out)
        link.waits = max(place.opens - arrives, 0.0)
        link.leaves = arrives + link.waits + place.service


@entry
def survey(problem: Problem, chains: Chains, stops: np.ndarray, reach: np.ndarray) -> None:
    """The distance from each depot to each stop, or infinity if a route to that stop alone breaks a rule."""
    for depot in range(len(problem.kinds)):
        kind = problem.kinds[depot]
        separate(problem, chains, depot, stops)
        for stop in stops:
            concatenate(problem, kind, chains.stretches[kind.start], chains.stretches[stop], chains.trial)
            concatenate(problem, kind, chains.trial, chains.stretches[kind.end], chains.trial)
            serves = kind.count > 0 and keeps_rules(kind, chains.trial)
            reach[depot, stop] = chains.links[stop].out if serves else math.inf


@inlined
def can_join(problem: Problem, chains: Chains, depot: int, tail: int, head: int) -> bool:
    """Whether one route may drive a chain up to its end `tail`, then another from its end `head`."""
    kind, stretches, trial = problem.kinds[depot], chains.stretches, chains.trial
    first = stretches[tail].last
    if head in (first, tail) or stretches[tail].load + stretches[head].load > kind.capacity:
        return False
    if not (chains.depots[depot].turnable or (chains.links[first].is_first and chains.links[head].is_first)):
        return False
    if stretches[first].ready > stretches[head].latest:  # Late even without the drive between them.
        return False
    concatenate(problem, kind, stretches[kind.start], stretches[first], trial)
    concatenate(problem, kind, trial, stretches[head], trial)
    concatenate(problem, kind, trial, stretches[kind.end], trial)
    return keeps_rules(kind, trial)


@inlined
def join(problem: Problem, chains: Chains, depot: int, tail: int, head: int) -> None:
    kind, stretches, links = problem.kinds[depot], chains.stretches, chains.links
    first, last = stretches[tail].last, stretches[head].last
    concatenate(problem, kind, stretches[first], stretches[head], chains.trial)
    concatenate(problem, kind, stretches[last], stretches[tail], stretches[last])
    stretches[first] = chains.trial
    links[tail].around ^= head
    links[head].around ^= tail
    links[tail].is_end, links[head].is_end = tail == first, head == last
    links[tail].is_first = links[head].is_first = links[last].is_first = False
    links[first].is_first = True
    chains.depots[depot].routes -= 1


@kernel
def tally(problem: Problem, chains: Chains, depot: int, stops: np.ndarray, outcome: Outcome) -> None:
    kind = problem.kinds[depot]
    outcome.cost, outcome.stranded, outcome.known = 0.0, 0, True
    chains.sizes[: len(stops) + 1] = 0
    for stop in stops:
        if chains.links[stop].is_first:
            chain = chains.stretches[stop]
            length = chains.links[stop].out + chain.length + chains.links[chain.last].back
            outcome.cost += kind.fixed_cost + kind.distance_cost * length
            chains.sizes[chain.places] += 1
    surplus, size = chains.depots[depot].routes - kind.count, 1
    while surplus > 0:
        outcome.stranded += size * min(surplus, chains.sizes[size])
        surplus -= chains.sizes[size]
        size += 1


@entry
def write_routes(problem: Problem, chains: Chains, depot: int, stops: np.ndarray, plan: np.ndarray) -> int:
    """Write the routes of these stops as `coding` reads them, and return how many places that took."""
    written = 0
    for stop in stops:
        if chains.links[stop].is_first:
            plan[written] = problem.kinds[depot].start
            before, at = 0, int(stop)
            for position in range(chains.stretches[stop].places):
                plan[written + 1 + position] = at
                before, at = at, before ^ int(chains.links[at].around)
            written += 1 + chains.stretches[stop].places
    return written
