"""The paper's genetic algorithm on one tour. A chromosome is an order, and the shorter is the fitter."""

from typing import NamedTuple

import numpy as np

from solver.algorithms.cluster_first.kernels.tour import (
    Tour,
    copy_order,
    draw_stretch,
    keep_if_best,
    length_of,
    reverse,
)
from solver.kernels.jit import entry, inlined, kernel
from solver.kernels.problem import Problem
from solver.kernels.records import record
from solver.kernels.rng import Rng, uniform


class Breeding:
    parents: int
    crossover: float
    mutation: float
    turn: int  # In a generation each parent has a turn to mate, then each member a turn to mutate.


class TourPopulation(NamedTuple):
    breeding: Breeding
    members: np.ndarray  # One chromosome per row.
    lengths: np.ndarray
    ranking: np.ndarray  # The members, fittest first, as the generation began.
    child: np.ndarray
    positions: np.ndarray  # Where each stop is in the child.


def new_population(
    problem: Problem, tour: Tour, size: int, parents: int, crossover: float, mutation: float
) -> TourPopulation:
    """Every member starts as a copy of the tour."""
    return TourPopulation(
        record(Breeding, parents=min(parents, size - 1), crossover=crossover, mutation=mutation),
        np.tile(tour.order, (size, 1)),
        np.full(size, tour.lengths.current),
        np.arange(size),
        tour.order.copy(),
        np.zeros(len(problem.places), np.uint16),
    )


@entry
def admit(problem: Problem, tour: Tour, population: TourPopulation, member: int, rival: float) -> None:
    """Evaluate the child, and put it in the member's place if it is shorter than `rival`."""
    length = length_of(problem, population.child)
    if length < rival:
        copy_order(population.child, population.members[member])
        population.lengths[member] = length
        keep_if_best(tour, population.child, length)


@entry
def evolve(problem: Problem, tour: Tour, population: TourPopulation, rng: Rng, evaluations: int) -> None:
    breeding = population.breeding
    while evaluations:
        if breeding.turn == 0:
            _rank(population)
        if breeding.turn < breeding.parents:
            if uniform(rng) < breeding.crossover:
                _mate(problem, tour, population, rng, breeding.turn)
                evaluations -= 1
        elif uniform(rng) < breeding.mutation:
            _mutate(problem, tour, population, rng, breeding.turn - breeding.parents)
            evaluations -= 1
        breeding.turn = (breeding.turn + 1) % (breeding.parents + len(population.members))


@inlined
def _rank(population: TourPopulation) -> None:
    """By insertion, as the last generation's ranking is nearly right."""
    ranking, lengths = population.ranking, population.lengths
    for unsorted in range(1, len(ranking)):
        rank = unsorted
        while rank and lengths[ranking[rank]] < lengths[ranking[rank - 1]]:
            ranking[rank], ranking[rank - 1] = ranking[rank - 1], ranking[rank]
            rank -= 1


@kernel
def _mate(problem: Problem, tour: Tour, population: TourPopulation, rng: Rng, rank: int) -> None:
    """Cross a member with the next best, whose place the child takes if it is fitter."""
    fitter, mate = population.ranking[rank], population.ranking[rank + 1]
    first, last = draw_stretch(rng, population.child)
    cross(population, fitter, mate, first, last)
    admit(problem, tour, population, mate, population.lengths[mate])


@entry
def cross(population: TourPopulation, donor: int, other: int, first: int, last: int) -> None:
    """Partially matched crossover: the child is `other`, with the donor's stretch swapped into place."""
    child, positions = population.child, population.positions
    copy_order(population.members[other], child)
    for position in range(len(child)):
        positions[child[position]] = position
    for position in range(first, last + 1):
        wanted, displaced = population.members[donor, position], child[position]
        vacated = positions[wanted]
        child[position], child[vacated] = wanted, displaced
        positions[wanted], positions[displaced] = position, vacated


@kernel
def _mutate(problem: Problem, tour: Tour, population: TourPopulation, rng: Rng, member: int) -> None:
    """Reverse a stretch, for better or worse. Only a member as short as the best tour refuses the worse."""
    first, last = draw_stretch(rng, population.child)
    copy_order(population.members[member], population.child)
    reverse(population.child, first, last)
    length = population.lengths[member]
    admit(problem, tour, population, member, length if length <= tour.lengths.best else np.inf)
