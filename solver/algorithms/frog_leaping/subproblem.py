"""A subproblem: one depot's cluster or the whole instance, with its current plan, best plan and penalties.

Plans may break two limits at a penalty: capacity (overload), and distance or duration (overrun). Each penalty
adapts so that about a fifth of the plans break its limit.
"""

import numpy as np

from solver.algorithms.frog_leaping.kernels.area import Area
from solver.algorithms.frog_leaping.kernels.plans import load, write
from solver.algorithms.frog_leaping.kernels.state import Score, new_state
from solver.kernels.records import RecordArray, column
from solver.kernels.rng import Rng

VIOLATING_SHARE = 0.2  # The share of plans that should break each limit.
ADAPTATION = 1.2
LEAST_STRICTNESS, MOST_STRICTNESS = 0.01, 1e6
FEWEST_PLANS = 20  # The fewest plans on which the penalties are adapted.


class Subproblem:
    """Takes and gives plans in the whole problem's places. `strictness` scales the two penalties."""

    def __init__(self, area: Area, rng: Rng, strictness: tuple[float, float] = (1.0, 1.0)) -> None:
        self.area = area
        self.state = new_state(area, rng)
        # At a strictness of 1, an overload of the largest demand costs as much as the longest drive from a
        # depot.
        reach = area.legs[np.arange(area.stops), area.stops + 2 * area.near_depots[:, 0]].max() or 1.0
        self._units = reach / (column(area.places, "demand").max() or 1.0), 1.0
        self.penalise(*strictness)

    @property
    def score(self) -> tuple[float, float]:
        """How far the best plan is over its limits, and its length."""
        best = self.state.best
        return best.overload + best.overrun, best.length

    @property
    def has_plan(self) -> bool:
        return bool(self.state.counters.saved)

    @property
    def best(self) -> np.ndarray:
        return np.asarray(self.area.members[self.state.best_plan[: self.state.counters.saved]])

    @property
    def current(self) -> np.ndarray:
        plan = np.zeros_like(self.state.best_plan)
        return np.asarray(self.area.members[plan[: write(self.area, self.state, plan)]])

    def load(self, plan: np.ndarray) -> None:
        load(self.area, self.state, np.searchsorted(self.area.members, plan).astype(np.uint32))

    def ranking(self, scores: RecordArray[Score]) -> np.ndarray:
        """The indices of the scores by rising price, under the current penalties."""
        counters = self.state.counters
        overload, overrun = column(scores, "overload"), column(scores, "overrun")
        prices = (
            column(scores, "length") + counters.overload_weight * overload + counters.overrun_weight * overrun
        )
        return np.argsort(prices, kind="stable")

    def penalise(self, overload: float, overrun: float) -> None:
        self.strictness = overload, overrun
        counters = self.state.counters
        counters.overload_weight, counters.overrun_weight = (
            overload * self._units[0],
            overrun * self._units[1],
        )

    def adapt(self) -> None:
        """Raise the penalty of a limit that too many recent plans broke, and otherwise lower it."""
        counters = self.state.counters
        if (plans := counters.plans) < FEWEST_PLANS:
            return

        def adapted(strictness: float, violations: int) -> float:
            factor = ADAPTATION if violations > VIOLATING_SHARE * plans else 1 / ADAPTATION
            return min(MOST_STRICTNESS, max(LEAST_STRICTNESS, strictness * factor))

        self.penalise(*map(adapted, self.strictness, (counters.overloaded, counters.overrunning)))
        counters.plans = counters.overloaded = counters.overrunning = 0
