"""Rounds of a search for low cost alone. Their style varies, since each gets stuck in a different way."""

import math

from solver.algorithms.anneal.annealer import Annealer
from solver.kernels.problem import Problem
from solver.kernels.records import column

SHORT_STRING = 3
LONG_STRING, LONG_REMOVED = 3.0, 1.5  # Times the usual.
FAR_ROUTES = 64
RESCALE = 8  # Rounds between two looks at the legs' lengths, and one more for every 500 stops.
WARMER = 2.2  # Scales the heat where there are several routes and no windows.
LEAST_SHARE = 1e-4  # Some heat remains even if all stops are at one address.
FULL = 0.8  # The share of the vehicles' room above which capacity decides how many are needed.
FEWER_ROUTES, MORE_ROUTES = 10.0, -2.0  # A route's charge, in temperatures.
UNCHARGED = 0.1  # The first share of a cooling, in which the routes find their own number.


def shorten(temperature: float, progress: float, annealer: Annealer, steps: int) -> None:
    """One round, at that share of a cooling."""
    problem, controls, turn = annealer.problem, annealer.controls, annealer.rounds
    usual = controls.string, controls.removed
    if turn % (RESCALE + problem.features.stops // 500) == 0:
        annealer.scale = _scale(annealer)
    if annealer.routes_used > 1:
        rigid = is_rigid(problem)
        if turn % 2 == 0:  # More routes then lose stops, and can trade them.
            controls.string = min(controls.string, SHORT_STRING)
        elif turn % 4 == 1 and rigid:  # Whole routes and clusters can move.
            controls.string *= LONG_STRING
            controls.removed *= LONG_REMOVED
        if turn % 3 == 0:
            controls.far_routes = FAR_ROUTES
        if rigid and progress > UNCHARGED:
            controls.route_charge = _route_charge(annealer, progress) * controls.temperature
    annealer.anneal(steps, temperature, annealer.scale)
    controls.string, controls.removed = usual
    controls.far_routes, controls.route_charge = 0, 0.0


def is_rigid(problem: Problem) -> bool:
    """Windows keep routes from merging or splitting by small steps. With several types, help did harm."""
    return bool(problem.features.windows and len(problem.fleet) == 1)


def _scale(annealer: Annealer) -> float:
    """Moves change the legs between stops more than those to a depot, which may be much longer."""
    warmer = annealer.routes_used > 1 and not annealer.problem.features.windows
    return (WARMER if warmer else 1.0) * math.sqrt(max(annealer.inner_share(), LEAST_SHARE))


def _route_charge(annealer: Annealer, progress: float) -> float:
    """Heat scatters full vehicles' loads over too many routes, while long routes seldom split unaided."""
    if annealer.route_charge is not None:
        return annealer.route_charge * (1 - progress)
    load = column(annealer.state.routes, "load").sum()
    room = annealer.problem.fleet[0].capacity * annealer.routes_used
    return FEWER_ROUTES * (1 - progress) if load > FULL * room else MORE_ROUTES
