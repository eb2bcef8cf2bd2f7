"""The cooling schedule: the temperature falls geometrically, from a first value to a last."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from solver.algorithms.anneal.annealer import Annealer
from solver.algorithms.anneal.annealers import Annealers
from solver.algorithms.anneal.shortening import shorten

TEMPERATURES = (0.4, 0.015)  # The first and last temperature, in mean legs.
TOUR_TEMPERATURES = (0.7, 0.015)
WINDOWS_TEMPERATURES = (2.5, 0.04)

Work = Callable[[float, Annealer, int], object]
"""One annealer's part of a round. It is given the temperature, the annealer and the number of steps."""


def cooling_schedule(
    annealers: Annealers, until: float, steps: float, scale: float | None = None
) -> Iterator[tuple[float, float]]:
    """Yield the progress (0 to 1) and the temperature for each round of one cooling.

    The cooling ends after `steps` steps per thread or at the share `until` of the budget, whichever comes
    first. `scale` multiplies the first temperature, in place of `annealers.temperature_scale`.
    """
    budget = annealers.budget
    first, last = _temperatures(annealers)
    first *= annealers.temperature_scale if scale is None else scale
    last = min(first, last)
    share, begun = budget.share, annealers.steps
    while not budget.reached(until):
        taken = annealers.steps - begun
        if taken >= steps:
            return
        progress = min(1.0, max(taken / steps, (budget.share - share) / (until - share)))
        yield progress, first * (last / first) ** progress


def _temperatures(annealers: Annealers) -> tuple[float, float]:
    if annealers.problem.features.windows:
        return WINDOWS_TEMPERATURES
    return TOUR_TEMPERATURES if annealers.vehicles == 1 else TEMPERATURES


def staged_cooling(
    annealers: Annealers,
    until: float,
    steps: float,
    *,
    stages: int,
    scale: float | None = None,
    work: Work | None = None,
    members: Sequence[Annealer] = (),
) -> Iterator[None]:
    """Run one cooling in at least `stages` rounds, however short it is, and yield after each round."""
    for progress, temperature in cooling_schedule(annealers, until, steps, scale):
        round_steps = min(annealers.round_steps(), math.ceil(steps / stages))
        annealers.run_round(round_of(work, temperature, progress), round_steps, members)
        yield


def round_of(work: Work | None, temperature: float, progress: float) -> Callable[[Annealer, int], object]:
    """The function for one round: `work`, or else the search for low cost."""
    return partial(work, temperature) if work else partial(shorten, temperature, progress)
