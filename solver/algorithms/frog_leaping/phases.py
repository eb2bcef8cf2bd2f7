"""The paper's two algorithms. Each is a generator that names its phase after every iteration."""

from collections.abc import Callable, Iterator
from itertools import zip_longest

import numpy as np

from solver.algorithms.frog_leaping.clusters import clusters_of
from solver.algorithms.frog_leaping.parameters import FrogLeapingParameters, Sizes
from solver.algorithms.frog_leaping.pond import Pond
from solver.kernels.frog_leaping.extremal import new_walk, readjust
from solver.kernels.frog_leaping.leaps import adopt, evolve, new_frogs, spawn
from solver.kernels.problem import Problem

MOVES_AN_ITERATION = 10

Steps = Iterator[str]


def single_phase(pond: Pond, sizes: Sizes, patience: int) -> Steps:
    """Shuffled frog leaping. The pond's best plan, if it has one, is among the first frogs."""
    area, state = pond.area, pond.state
    frogs = new_frogs(area, state, sizes.memeplexes * sizes.frogs)
    if inherits := pond.has_plan:
        pond.load(pond.best)
        adopt(area, state, frogs, 0)
    for frog in range(inherits, len(frogs.scores)):
        spawn(area, state, frogs, frog)
        yield "Making frogs"

    def shuffle() -> Steps:
        ranking = pond.ranking(frogs.scores)
        leader = int(ranking[0])
        for memeplex in dealt(ranking, sizes.memeplexes):
            for _ in range(sizes.generations):
                leader = evolve(area, state, frogs, memeplex, sizes.sample, leader)
                yield "Leaping"
        pond.adapt()

    if sizes.generations:
        yield from _until_converged(pond, shuffle, patience)


def multi_phase(problem: Problem, pond: Pond, parameters: FrogLeapingParameters) -> Steps:
    """Cluster, leap within each cluster, readjust the whole, and cluster again from the best plan."""
    area, state = pond.area, pond.state
    sizes, walk = parameters.sizes(len(area.kinds)), new_walk(area, parameters.tau)

    def one_round() -> Steps:
        clusters = clusters_of(problem, pond)
        # The clusters take turns, so that the whole plan gains from all of them however soon the run ends.
        known = None
        for _ in zip_longest(*(single_phase(cluster, sizes, parameters.shuffles) for cluster in clusters)):
            if (scores := [cluster.score for cluster in clusters]) != known:
                pond.load(np.concatenate([cluster.best for cluster in clusters]))
                known = scores
            yield "Leaping within each depot's cluster"
        for _ in range(0, parameters.moves * area.stops, MOVES_AN_ITERATION):
            readjust(area, state, walk, MOVES_AN_ITERATION, parameters.stray)
            pond.adapt()
            yield "Readjusting across depots"

    return _until_converged(pond, one_round, parameters.patience)


def dealt(ranking: np.ndarray, memeplexes: int) -> np.ndarray:
    """A row for each memeplex. The frogs are dealt out like cards, so that each gets good and bad ones."""
    return ranking.reshape(-1, memeplexes).T.copy()


def _until_converged(pond: Pond, one_round: Callable[[], Steps], patience: int) -> Steps:
    idle = 0
    while idle < patience:
        before = pond.score
        yield from one_round()
        idle = 0 if pond.score < before else idle + 1
