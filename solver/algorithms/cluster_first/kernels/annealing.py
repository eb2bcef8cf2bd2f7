"""Simulated annealing on one tour."""

from solver.algorithms.cluster_first.kernels.tour import (
    Tour,
    draw_stretch,
    length_of,
    remeasure,
    reversal_change,
    reverse,
)
from solver.kernels.jit import entry
from solver.kernels.problem import Problem
from solver.kernels.rng import Rng, acceptance_threshold


@entry
def anneal_tour(
    problem: Problem, tour: Tour, rng: Rng, relative_temperature: float, evaluations: int
) -> None:
    """Try random reversals. The temperature is relative to the best tour's mean leg between stops."""
    stops = tour.best[1:-1]
    temperature = relative_temperature * length_of(problem, stops) / (len(stops) - 1)
    for _ in range(evaluations):
        first, last = draw_stretch(rng, tour.order)
        if reversal_change(problem, tour, first, last) < acceptance_threshold(rng, temperature):
            reverse(tour.order, first, last)
            remeasure(problem, tour)
