"""An area with the plan being worked on there, its penalties, and the best plan that it has seen."""

import numpy as np

from solver.kernels.frog_leaping.area import Area
from solver.kernels.frog_leaping.plans import load
from solver.kernels.frog_leaping.state import new_state
from solver.kernels.records import column
from solver.kernels.rng import Rng

BREACHES = 0.5  # The share of plans that should break each limit.
ADAPTATION = 1.2
LIGHTEST, HEAVIEST = 0.01, 10_000.0
EVIDENCE = 20  # The fewest plans on which the penalties are adapted.


class Pond:
    """Plans come and go in the problem's places. `strictness` scales the penalties for overload and overrun."""

    def __init__(self, area: Area, rng: Rng, strictness: tuple[float, float] = (1.0, 1.0)) -> None:
        self.area = area
        self.state = new_state(area, rng)
        # At a strictness of 1, a whole stop too many costs as much as the longest way from a depot.
        reach = area.legs[np.arange(area.stops), area.stops + 2 * area.homes[:, 0]].max() or 1.0
        self._units = reach / (column(area.places, "demand").max() or 1.0), 1.0
        self.penalise(*strictness)

    @property
    def score(self) -> tuple[float, float]:
        """Of the best plan: how far it is over its limits, and its length."""
        best = self.state.best
        return best.overload + best.overrun, best.length

    @property
    def best(self) -> np.ndarray:
        return np.asarray(self.area.members[self.state.best_plan[: self.state.tally.saved]])

    def load(self, plan: np.ndarray) -> None:
        own = np.zeros(self.area.members.max() + 1, np.uint32)
        own[self.area.members] = range(len(self.area.members))
        load(self.area, self.state, own[plan])

    def penalise(self, overload: float, overrun: float) -> None:
        self.strictness = overload, overrun
        tally = self.state.tally
        tally.overload_weight, tally.overrun_weight = overload * self._units[0], overrun * self._units[1]

    def adapt(self) -> None:
        """Raise the penalty of a limit that most recent plans broke, and lower that of one that most kept."""
        tally = self.state.tally
        if (plans := tally.plans) < EVIDENCE:
            return

        def adapted(strictness: float, breaches: int) -> float:
            factor = ADAPTATION if breaches > BREACHES * plans else 1 / ADAPTATION
            return min(HEAVIEST, max(LIGHTEST, strictness * factor))

        self.penalise(*map(adapted, self.strictness, (tally.overloaded, tally.overrunning)))
        tally.plans = tally.overloaded = tally.overrunning = 0
