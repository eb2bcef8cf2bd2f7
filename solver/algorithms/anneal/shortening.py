"""Rounds of the search for low cost alone.

Each setting of the ruin and recreate step gets stuck in different plans, so the rounds take turns with
several settings.
"""

import math

from solver.algorithms.anneal.annealer import Annealer
from solver.kernels.problem import Problem
from solver.kernels.records import column

SHORT_STRING = 3  # The longest string in every second round.
LONG_STRING, LONG_REMOVED = 3.0, 1.5  # Factors on the parameters `string` and `removed`.
FAR_ROUTES = 64  # How many more routes a stop with no good position nearby tries, in every third round.
RESCALE = 8  # The temperature's scale is renewed after this many rounds, plus one per 500 stops.
WARMER = 2.2  # Scales the temperature where there are several routes and no windows.
LEAST_SHARE = 1e-4  # Keeps the temperature above zero even if all stops are at one address.
FULL = 0.8  # When the vehicles are fuller than this, capacity decides how many are needed.
FEWER_ROUTES, MORE_ROUTES = 10.0, -2.0  # The charge per route, in multiples of the temperature.
UNCHARGED = 0.1  # Routes have no charge in this first share of a cooling.
# A long route of optional stops pays only once it is well made, and a lost one is hard to begin again. So
# each stop earns up to this many mean legs more than its prize, until the share REWARDED of a cooling.
REWARD, REWARDED = 1.5, 0.6


def shorten(temperature: float, progress: float, annealer: Annealer, steps: int) -> None:
    """Run one round. `progress` is the share of the cooling that is done."""
    problem, controls, turn = annealer.problem, annealer.controls, annealer.rounds
    usual = controls.string, controls.removed
    if turn % (RESCALE + problem.features.stops // 500) == 0:
        annealer.scale = _scale(annealer)
    if annealer.routes_used > 1:
        rigid = is_rigid(problem)
        if turn % 2 == 0:  # More routes then lose stops, and can exchange them.
            controls.string = min(controls.string, SHORT_STRING)
        elif turn % 4 == 1 and rigid:  # Whole routes and clusters can move.
            controls.string *= LONG_STRING
            controls.removed *= LONG_REMOVED
        if turn % 3 == 0:
            controls.far_routes = FAR_ROUTES
        if rigid and progress > UNCHARGED and not annealer.state.counters.prizes:
            controls.route_charge = _route_charge(annealer, progress) * controls.temperature
    if annealer.state.counters.prizes:
        controls.stop_reward = REWARD * annealer.mean_leg() * max(1 - progress / REWARDED, 0) ** 2
    annealer.anneal(steps, temperature, annealer.scale)
    controls.string, controls.removed = usual
    controls.far_routes, controls.route_charge, controls.stop_reward = 0, 0.0, 0.0


def is_rigid(problem: Problem) -> bool:
    """Whether the number of routes needs steering, because windows keep routes from merging or splitting.

    Without windows the steering gains nothing, and with several vehicle types it gives worse plans.
    """
    return bool(problem.features.windows and len(problem.fleet) == 1)


def _scale(annealer: Annealer) -> float:
    """The factor on the temperature. It is lower where depot legs are long, as few moves change those."""
    warmer = annealer.routes_used > 1 and not annealer.problem.features.windows
    return (WARMER if warmer else 1.0) * math.sqrt(max(annealer.inner_share(), LEAST_SHARE))


def _route_charge(annealer: Annealer, progress: float) -> float:
    """The charge per route, in multiples of the temperature.

    A high temperature spreads the loads of full vehicles over too many routes, so those get a charge. Long
    routes with room to spare seldom split without help, so those get a reward.
    """
    if annealer.route_charge is not None:
        return annealer.route_charge * (1 - progress)
    load = column(annealer.state.routes, "load").sum()
    room = annealer.problem.fleet[0].capacity * annealer.routes_used
    return FEWER_ROUTES * (1 - progress) if load > FULL * room else MORE_ROUTES
