"""The temperature over time. Heat is measured in mean legs, so that it suits an instance of any scale."""

from collections.abc import Callable, Iterator
from functools import partial

from solver.algorithms.anneal.annealer import Annealer
from solver.algorithms.anneal.crew import Crew
from solver.algorithms.anneal.shortening import shorten
from solver.algorithms.base import Report

HEAT = (0.4, 0.015)
TOUR_HEAT = (0.7, 0.015)
TIMED_HEAT = (2.5, 0.04)
SHORTEST_CYCLE = 5_000
REGROUPINGS = (0.5, 0.6, 0.7, 0.8, 0.9)  # When, in a cycle, the threads all go on from the best plan.

Work = Callable[[float, Annealer, int], object]


def cool_until(crew: Crew, until: float, phase: str, work: Work | None = None) -> Iterator[Report]:
    """Cool, as many times as fit, until that share of the budget is spent."""
    while not crew.budget.reached(until):
        yield from cool(crew, until, useful_steps(crew), phase, work)


def cool(crew: Crew, until: float, steps: float, phase: str, work: Work | None = None) -> Iterator[Report]:
    """Once, for so many steps a thread, or fewer if that share of the budget would run out."""
    regroupings = list(REGROUPINGS) if len(crew.members) > 1 else []
    for progress, heat in cycle(crew, until, steps, crew.heat):
        if regroupings and progress >= regroupings[0]:
            del regroupings[0]
            crew.regroup()
        crew.round(partial(work, heat) if work else partial(shorten, heat, progress))
        yield crew.report(phase)


def useful_steps(crew: Crew) -> float:
    """Past so many steps, cooling again does more good than cooling more slowly."""
    per_pair = 2 if crew.leader.state.tally.used == 1 else 8
    return max(SHORTEST_CYCLE, per_pair * crew.problem.traits.stops**2)


def cycle(crew: Crew, until: float, steps: float, scale: float) -> Iterator[tuple[float, float]]:
    """Progress and heat for each round of one cooling, which lasts `steps` a thread if the budget does."""
    budget = crew.budget
    first, last = TIMED_HEAT if crew.problem.traits.windows else TOUR_HEAT if crew.vehicles == 1 else HEAT
    first *= scale
    last = min(first, last)
    share, begun = budget.share, crew.steps
    while not budget.reached(until):
        taken = crew.steps - begun
        if taken >= steps:
            return
        progress = min(1.0, max(taken / steps, (budget.share - share) / (until - share)))
        yield progress, first * (last / first) ** progress
