"""The paper's two algorithms. Each is a generator that yields its phase's name after every iteration."""

from collections.abc import Callable, Iterator
from itertools import zip_longest

import numpy as np

from solver.algorithms.frog_leaping.clusters import clusters_of
from solver.algorithms.frog_leaping.kernels.extremal import new_walk, readjust
from solver.algorithms.frog_leaping.kernels.leaps import adopt, evolve, new_frogs, spawn
from solver.algorithms.frog_leaping.parameters import FrogLeapingParameters, Sizes
from solver.algorithms.frog_leaping.subproblem import Subproblem
from solver.kernels.problem import Problem

MOVES_PER_ITERATION = 10

Steps = Iterator[str]


def single_phase(subproblem: Subproblem, sizes: Sizes, patience: int) -> Steps:
    """Shuffled frog leaping. The subproblem's best plan, if it has one, is among the first frogs."""
    area, state = subproblem.area, subproblem.state
    frogs = new_frogs(area, state, sizes.memeplexes * sizes.frogs)
    if inherits := subproblem.has_plan:
        subproblem.load(subproblem.best)
        adopt(area, state, frogs, 0)
    for frog in range(inherits, len(frogs.scores)):
        spawn(area, state, frogs, frog)
        yield "Making frogs"

    def shuffle(_idle: int) -> Steps:
        ranking = subproblem.ranking(frogs.scores)
        leader = int(ranking[0])
        for memeplex in dealt(ranking, sizes.memeplexes):
            for _ in range(sizes.generations):
                leader = evolve(area, state, frogs, memeplex, sizes.sample, leader)
                yield "Leaping"
        subproblem.adapt()

    if sizes.generations:
        yield from _until_converged(subproblem, shuffle, patience)


def multi_phase(problem: Problem, subproblem: Subproblem, parameters: FrogLeapingParameters) -> Steps:
    """Cluster, leap within each cluster, readjust the whole, and cluster again from the best plan."""
    area, state = subproblem.area, subproblem.state
    sizes, walk = parameters.sizes(len(area.fleet)), new_walk(area, parameters.tau)

    def one_round(idle: int) -> Steps:
        # After an idle round the best plan would give the same clusters, so use the readjusted plan.
        clusters = clusters_of(problem, subproblem, subproblem.current if idle else subproblem.best)
        # The clusters take turns, so that the whole plan gains from all of them however soon the run ends.
        known = None
        for _ in zip_longest(*(single_phase(cluster, sizes, parameters.shuffles) for cluster in clusters)):
            if (scores := [cluster.score for cluster in clusters]) != known:
                subproblem.load(np.concatenate([cluster.best for cluster in clusters]))
                known = scores
            yield "Leaping within each depot's cluster"
        for _ in range(0, parameters.moves * area.stops, MOVES_PER_ITERATION):
            readjust(area, state, walk, MOVES_PER_ITERATION, parameters.stray)
            subproblem.adapt()
            yield "Readjusting across depots"

    return _until_converged(subproblem, one_round, parameters.patience)


def dealt(ranking: np.ndarray, memeplexes: int) -> np.ndarray:
    """A row for each memeplex. The frogs are dealt out like cards, so that each gets good and bad ones."""
    return ranking.reshape(-1, memeplexes).T.copy()


def _until_converged(subproblem: Subproblem, one_round: Callable[[int], Steps], patience: int) -> Steps:
    """Run rounds until `patience` in a row are idle, which means that they find no better plan.

    `one_round` is given the number of idle rounds just before it.
    """
    idle = 0
    while idle < patience:
        before = subproblem.score
        yield from one_round(idle)
        idle = 0 if subproblem.score < before else idle + 1
