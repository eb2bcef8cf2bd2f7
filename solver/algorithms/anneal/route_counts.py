"""Short trial coolings that look for the right number of routes, with few routes and time windows.

One route more or less then changes the cost by several percent. But windows keep routes from merging by small
steps, so a single long cooling mostly keeps the number of routes that it began with.
"""

from collections.abc import Iterator

from solver.algorithms.anneal.annealers import Annealers
from solver.algorithms.anneal.cooling import cool, useful_steps
from solver.algorithms.anneal.shortening import MORE_ROUTES, is_rigid
from solver.algorithms.base import Report
from solver.kernels.coding import split

FEW_ROUTES = 10
HEAVY_CHARGE = 40.0  # Per route, in multiples of the temperature.
EXTRA_TRIALS = 2
TRIAL_SHARE = 0.15  # The most of the budget that one trial takes.
POLISHING_SCALE = 0.4  # Scales the first temperature of the cooling that follows the trials.


def suits(annealers: Annealers) -> bool:
    routes = annealers.leader.routes_used
    if annealers.instance.is_optional.any():
        return False
    return is_rigid(annealers.problem) and 1 < routes <= FEW_ROUTES and not annealers.problem.features.use_all


def try_route_counts(annealers: Annealers, phase: str) -> Iterator[Report]:
    """Cool once with a charge per route and once with a reward.

    If more routes are no better, run more trials with the charge, and then cool the best plan gently.
    """
    temperature, steps = annealers.temperature_scale, useful_steps(annealers) / 2

    def trial(charge: float) -> Iterator[Report]:
        annealers.charge_routes(charge)
        return cool(annealers, min(annealers.budget.share + TRIAL_SHARE, 1.0), steps / 4, phase)

    yield from trial(HEAVY_CHARGE)
    fewer = _best_routes(annealers)
    yield from trial(MORE_ROUTES)
    if _best_routes(annealers) <= fewer:
        for _ in range(EXTRA_TRIALS):
            yield from trial(HEAVY_CHARGE)
        annealers.load_best()
        annealers.charge_routes(0.0)
        annealers.temperature_scale *= POLISHING_SCALE
        yield from cool(annealers, 1.0, steps, phase)
    annealers.temperature_scale = temperature
    annealers.charge_routes(None)


def _best_routes(annealers: Annealers) -> int:
    return len(split(annealers.problem, annealers.leader.best_plan()))
