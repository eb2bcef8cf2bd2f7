"""Minimise the longest route.

A step changes few routes, and seldom the longest, so that route's length gives the search little to follow.
Instead, every route is charged for its length above a cap, which is kept a little below the best so far.
"""

from collections.abc import Iterator
from functools import partial

from solver.algorithms.anneal.annealer import Annealer
from solver.algorithms.anneal.annealers import Annealers
from solver.algorithms.anneal.cooling import cool_until
from solver.algorithms.base import Report
from solver.checks.floor import longest_floor

CAP_SHARE = 0.8  # Of the budget. The rest is for shortening the other routes.
UNDERCUT = 0.2  # The share by which the cap is below the best, at a temperature of one mean leg.
# Length above the cap is so costly that total distance only breaks ties. The temperature is raised to match.
CAP_PRICE = 30.0
CAP_TEMPERATURE_SCALE = 50.0
FIRM_PRICE = 1e6
TOLERANCE = 1 + 1e-10


def shortest_longest(annealers: Annealers) -> Iterator[Report]:
    """Lower the cap until it reaches the lower bound or time is up, then hold it and lower the total."""
    floor = longest_floor(annealers.instance) * TOLERANCE
    if annealers.vehicles > 1:
        for report in cool_until(
            annealers, CAP_SHARE, "Shortening the longest route", partial(_undercut, floor)
        ):
            yield report
            if annealers.leader.state.best.primary <= floor:
                break
        annealers.load_best()
    yield from cool_until(annealers, 1.0, "Shortening routes", _hold if annealers.vehicles > 1 else None)


def _undercut(floor: float, temperature: float, annealer: Annealer, steps: int) -> None:
    annealer.controls.band_max = max(
        floor, annealer.state.best.primary * (1 - UNDERCUT * min(temperature, 1))
    )
    annealer.controls.band_price = CAP_PRICE
    annealer.anneal(steps, temperature * CAP_TEMPERATURE_SCALE)


def _hold(temperature: float, annealer: Annealer, steps: int) -> None:
    annealer.controls.band_max = annealer.state.best.primary
    annealer.controls.band_price = FIRM_PRICE
    annealer.anneal(steps, temperature)
