"""Serve what fits: find the plans that serve the most stops, and the cheapest of those."""

from collections.abc import Generator
from functools import partial

from solver.algorithms.anneal.annealer import Annealer
from solver.algorithms.anneal.annealers import Annealers
from solver.algorithms.anneal.cooling import cool_until
from solver.algorithms.base import Report

# Each stage's end as a share of the budget, its charge for served load, and its phase. The charge makes heavy
# stops stay unserved, so that more light ones fit.
STAGES = ((0.5, 3.0, "Choosing the stops that fit"), (1.0, 0.0, "Shortening the routes of what fits"))


def serve_most(annealers: Annealers) -> Generator[Report, None, bool]:
    """Use the rest of the budget. Returns True, and ends early, if every stop turns out to fit."""
    for until, room_price, phase in STAGES:
        for report in cool_until(annealers, until, phase, partial(_work, room_price)):
            yield report
            if annealers.any_complete:
                annealers.load_best()
                return True
        for annealer in annealers.members:
            annealer.controls.blink, blink = 0.0, annealer.controls.blink
            # With no position skipped, a stop that stays unserved really fits nowhere.
            annealer.load(annealers.leader.best_plan())
            annealer.controls.blink = blink
        yield annealers.report(phase)
    return False


def _work(room_price: float, temperature: float, annealer: Annealer, steps: int) -> None:
    annealer.swap_unserved(steps, temperature, room_price)
