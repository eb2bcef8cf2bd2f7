"""Serve what fits: as many stops as can be, and of such plans the cheapest."""

from collections.abc import Generator
from functools import partial

from solver.algorithms.anneal.annealer import Annealer
from solver.algorithms.anneal.annealers import Annealers
from solver.algorithms.anneal.cooling import cool_until
from solver.algorithms.base import Report

# Until the first share of the budget, heavy stops are the ones to stay out, so that more light ones fit.
STAGES = ((0.5, 3.0, "Choosing the stops that fit"), (1.0, 0.0, "Shortening the routes of what fits"))


def serve_most(annealers: Annealers) -> Generator[Report, None, bool]:
    """Ends early, and says so, if every stop turns out to fit."""
    for until, room_price, phase in STAGES:
        for report in cool_until(annealers, until, phase, partial(_work, room_price)):
            yield report
            if any(annealer.is_complete for annealer in annealers.members):
                annealers.load_best()
                return True
        for annealer in annealers.members:
            annealer.controls.blink, blink = 0.0, annealer.controls.blink
            annealer.load(annealers.leader.best_plan())  # Overlooks no place, so what stays out fits nowhere.
            annealer.controls.blink = blink
        yield annealers.report(phase)
    return False


def _work(room_price: float, temperature: float, annealer: Annealer, steps: int) -> None:
    annealer.swap_unserved(steps, temperature, room_price)
