"""Coolings of the whole plan. A cooling is one pass of the temperature from high to low."""

from collections.abc import Iterator

from solver.algorithms.anneal.annealers import Annealers
from solver.algorithms.anneal.decomposition.contraction import Contraction
from solver.algorithms.anneal.schedule import Work, cooling_schedule, round_of
from solver.algorithms.base import Report

SHORTEST_COOLING = 5_000  # In steps.
# At these shares of a cooling, all threads continue from the best plan.
SYNCHRONISE_AT = (0.5, 0.6, 0.7, 0.8, 0.9)


def cool_until(annealers: Annealers, until: float, phase: str, work: Work | None = None) -> Iterator[Report]:
    """Cool again and again until the share `until` of the budget is spent."""
    while not annealers.budget.reached(until):
        yield from cool(annealers, until, useful_steps(annealers), phase, work)


def cool(
    annealers: Annealers, until: float, steps: float, phase: str, work: Work | None = None
) -> Iterator[Report]:
    """Cool once, for `steps` steps per thread, or faster if the budget would pass the share `until`.

    `work` does each round. Without it, the search is for low cost alone.
    """
    synchronise_at = list(SYNCHRONISE_AT) if len(annealers.members) > 1 else []
    contraction = Contraction(annealers, until, steps, work)
    for progress, temperature in cooling_schedule(annealers, until, steps):
        if synchronise_at and progress >= synchronise_at[0]:
            del synchronise_at[0]
            annealers.load_best()
        leader = annealers.leader
        better = yield from contraction.improve_if_due(progress, [leader], annealers.report(phase))
        if better is not None:
            annealers.load(better)
            # Summed stop by stop, a route may break a limit by a rounding error, and lose stops.
            if leader.state.counters.unserved > leader.state.best.shortfall:
                annealers.load_best()
        annealers.run_round(round_of(work, temperature, progress))
        yield annealers.report(phase)


def useful_steps(annealers: Annealers) -> float:
    """The longest cooling that pays. Beyond it, a second cooling gains more than a slower one."""
    per_pair = 2 if annealers.leader.routes_used == 1 else 8
    return max(SHORTEST_COOLING, per_pair * annealers.problem.features.stops**2)
