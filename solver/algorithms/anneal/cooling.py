"""Coolings of the whole plan."""

from collections.abc import Iterator

from solver.algorithms.anneal.crew import Crew
from solver.algorithms.anneal.decomposition.contraction import Contraction
from solver.algorithms.anneal.schedule import Work, cycle, round_of
from solver.algorithms.base import Report

SHORTEST_CYCLE = 5_000
REGROUPINGS = (0.5, 0.6, 0.7, 0.8, 0.9)  # When, in a cycle, the threads all go on from the best plan.


def cool_until(crew: Crew, until: float, phase: str, work: Work | None = None) -> Iterator[Report]:
    """Cool, as many times as fit, until that share of the budget is spent."""
    while not crew.budget.reached(until):
        yield from cool(crew, until, useful_steps(crew), phase, work)


def cool(crew: Crew, until: float, steps: float, phase: str, work: Work | None = None) -> Iterator[Report]:
    """Once, for so many steps a thread, or fewer if that share of the budget would run out."""
    regroupings = list(REGROUPINGS) if len(crew.members) > 1 else []
    contraction = Contraction(crew, until, steps, work)
    for progress, heat in cycle(crew, until, steps, crew.heat):
        if regroupings and progress >= regroupings[0]:
            del regroupings[0]
            crew.regroup()
        if contraction.is_due(progress) and not (leader := crew.leader).state.tally.overloaded:
            better = yield from contraction.improve(leader.current_plan(), crew.report(phase))
            if better is not None:
                crew.load(better)
                if leader.state.tally.out > leader.state.best.shortfall:  # A route broke a limit by a hair.
                    crew.regroup()
        crew.round(round_of(work, heat, progress))
        yield crew.report(phase)


def useful_steps(crew: Crew) -> float:
    """Past so many steps, cooling again does more good than cooling more slowly."""
    per_pair = 2 if crew.leader.state.tally.used == 1 else 8
    return max(SHORTEST_CYCLE, per_pair * crew.problem.traits.stops**2)
