"""The search for the plans between the cheapest and the fairest, by the epsilon-constraint method.

A weighted sum of cost and balance misses the non-convex parts of a front. So this search runs many short
coolings. Each starts from a plan of the front, and minimises cost under a target for the balance, which
`band` turns into charges. Every accepted step is offered to the archive. There are three kinds of cooling:

- `_fill_gap` aims between two neighbouring plans of the front.
- `_extend_fairest_end` aims beyond the fairest plan.
- `_cap_heaviest` only lightens the heaviest routes, which is much faster where routes are long.
"""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from solver.algorithms.anneal.annealer import Annealer
from solver.algorithms.anneal.annealers import ROUND, Annealers
from solver.algorithms.anneal.front.archive import FrontArchive
from solver.algorithms.anneal.front.band import set_band
from solver.algorithms.anneal.kernels.front.archive import new_archive, offer_current, plan_at
from solver.algorithms.anneal.penalty import Penalty
from solver.algorithms.anneal.schedule import cooling_schedule
from solver.checks.floor import longest_floor
from solver.kernels.problem import LONGEST
from solver.model.balance import Balance
from solver.model.front import TOLERANCE

STEPS = (20, 200)  # A cooling's steps per stop, at the start of the budget and at its end.
FEWEST_STEPS = 200
SLOWEST = 4  # Where steps are over this many times as slow as usual, a cooling takes fewer.
STAGES = 20  # The fewest rounds of a cooling.
TEMPERATURE_SCALES = (0.1, 1.0)  # The range of the factor on a cooling's first temperature.
RUGGED_BELOW = 35  # With fewer stops, coolings start hotter and are strict more often.
CHEAPEST, DEAREST = 0.05, 1e4  # The bounds of the adaptive price of missing the target: see `set_band`.
GOLDEN = (math.sqrt(5) - 1) / 2  # Steps of this size spread evenly over the interval from 0 to 1.

# The share of coolings that extend the fairest end. It is higher until the share EARLY of the budget, so that
# the front's extent shows soon.
EXTEND_RATE, EARLY_EXTEND_RATE, EARLY = 0.25, 0.7, 0.05
FIXED_PRICES = (2.0, 30.0)  # The range of the price of missing the target, where it does not adapt.
# The share by which the target is below the fairest balance, at a temperature of one mean leg.
UNDERCUT = {"longest": 0.3, "range": 1.0, "variance": 1.0}

CAP_HALF = 40  # With this many stops per route, half of the coolings only cap the heaviest routes.
# The range of the share of the heaviest route's excess over the mean that a cap allows.
CAP_EXCESS = (0.01, 1.0)
CAPPED_PLANS = 4  # How many plans of such a cooling are straightened and offered to the front.

# A strict cooling requires a balance just better than a known plan's, and charges a fixed amount for any
# miss. That finds plans in deep non-convex parts of the front.
STRICT_RATE, MOST_STRICT = 0.15, 0.7
JUST_BELOW = 1 - 10 * TOLERANCE


class FrontSearch:
    def __init__(
        self, annealers: Annealers, front: FrontArchive, balance: Balance, rng: np.random.Generator
    ) -> None:
        self._annealers, self._front, self._balance, self._rng = annealers, front, balance, rng
        self._floor = (
            longest_floor(annealers.instance, balance.workload) if balance.measure == "longest" else 0.0
        )
        self._along = self._steps = 0.0
        # With few stops, neighbouring plans of the front differ much. But such plans also cool quickly from
        # any temperature.
        self._ruggedness = max(1.0, RUGGED_BELOW / annealers.problem.features.stops)
        for annealer in annealers.members:
            annealer.archive = front.new_archive()
            annealer.controls.archiving = True
            annealer.controls.straight = balance.rewards_detours

    def rounds(self) -> Iterator[None]:
        """Run coolings until the budget is spent, and yield after each round."""
        while not self._annealers.budget.reached():
            can_be_fairer = self._front.points[-1][1] > self._floor * (1 + TOLERANCE)
            rate = EARLY_EXTEND_RATE if self._annealers.budget.share < EARLY else EXTEND_RATE
            if can_be_fairer and self._balance.rewards_detours and self._rng.random() < self._cap_rate():
                yield from self._cap_heaviest()
            elif can_be_fairer and (len(self._front) == 1 or self._rng.random() < rate):
                yield from self._extend_fairest_end()
            else:
                yield from self._fill_gap()

    def _extend_fairest_end(self) -> Iterator[None]:
        """From the fairest plan, keep the target just beyond whatever is the fairest so far."""
        price, strict = self._drawn(FIXED_PRICES), self._strict()

        def work(temperature: float, annealer: Annealer, steps: int) -> None:
            undercut = min(UNDERCUT[self._balance.measure] * math.sqrt(temperature), 0.9)
            target = max(self._floor, fairest * (JUST_BELOW if strict else 1 - undercut))
            set_band(annealer, self._reachable(target), price, strict=strict)
            annealer.anneal(steps, temperature * (1 + price) / 2)

        for temperature in self._cool_from(len(self._front) - 1):
            fairest = self._front.points[-1][1]
            self._round(partial(work, temperature))
            yield

    def _fill_gap(self) -> Iterator[None]:
        """Aim between two neighbouring plans. Targets spread evenly, so a wide gap gets many."""
        points = np.array(self._front.points)
        rank, target, strict = 0, points[0, 1], self._strict()
        if len(points) > 1:
            gaps = np.abs(np.diff(points, axis=0) / np.ptp(points, axis=0)).sum(axis=1)
            self._along = (self._along + GOLDEN) % 1
            rank = int(np.searchsorted(np.cumsum(gaps[:-1]), self._along * gaps.sum()))
            target = self._rng.uniform(points[rank + 1, 1], points[rank, 1])
            if strict:
                rank = int(self._rng.integers(len(gaps)))
                target = points[rank, 1] * JUST_BELOW
            rank += int(self._rng.integers(2))
        target = self._reachable(target)
        penalties = {annealer: Penalty(1.0, least=CHEAPEST) for annealer in self._annealers.members}

        def work(temperature: float, annealer: Annealer, steps: int) -> None:
            set_band(annealer, target, min(penalties[annealer].price, DEAREST), strict=strict)
            annealer.anneal(steps, temperature)
            penalties[annealer].adjust(annealer.state.counters.on_target, steps, temperature)

        for temperature in self._cool_from(rank):
            self._round(partial(work, temperature))
            yield

    def _cap_heaviest(self) -> Iterator[None]:
        """Only lighten the heaviest routes. No detour then pays, so the steps need no straightening."""
        annealers, price, depth = self._annealers, self._drawn(FIXED_PRICES), self._drawn(CAP_EXCESS)
        archives = [annealer.archive for annealer in annealers.members]
        caps: dict[Annealer, float] = {}
        for annealer in annealers.members:
            annealer.archive = new_archive(annealers.problem.features.stops, CAPPED_PLANS)
            annealer.controls.straight = False

        def work(temperature: float, annealer: Annealer, steps: int) -> None:
            counters = annealer.state.counters
            above = caps.setdefault(annealer, depth * (counters.heaviest - counters.average))
            set_band(annealer, counters.average + above, price, strict=False, measure=LONGEST)
            annealer.anneal(steps, temperature * (1 + price) / 2)

        for temperature in self._cool_from(int(self._rng.integers(len(self._front)) * self._rng.random())):
            annealers.run_round(partial(work, temperature), self._round_steps())
            yield
        for annealer, archive in zip(annealers.members, archives, strict=True):
            for rank in range(annealer.archive.size.held):
                self._front.add(plan_at(annealer.archive, rank))
                yield
            annealer.archive, annealer.controls.straight = archive, True

    def _cap_rate(self) -> float:
        """The share of coolings that cap. It rises with route size, as straightening gets slower."""
        size = self._front.route_size
        return size / (size + CAP_HALF)

    def _cool_from(self, rank: int) -> Iterator[float]:
        """Load the front's plan of this rank, and yield the temperature for each round."""
        annealers = self._annealers
        annealers.load(self._front.plan(rank))
        annealers.discourage_overload()
        for annealer in annealers.members:
            offer_current(annealers.problem, annealer.state, annealer.archive)
        per_stop = STEPS[0] + (STEPS[1] - STEPS[0]) * annealers.budget.share
        pace = min(1.0, SLOWEST * annealers.round_steps() / ROUND)
        self._steps = max(FEWEST_STEPS, per_stop * annealers.problem.features.stops * pace)
        scale = annealers.temperature_scale * self._drawn(TEMPERATURE_SCALES) * self._ruggedness
        for _, temperature in cooling_schedule(annealers, 1.0, self._steps, scale):
            yield temperature

    def _round(self, work: partial[None]) -> None:
        self._annealers.run_round(work, self._round_steps())
        for annealer in self._annealers.members:
            self._front.absorb(annealer.archive)

    def _round_steps(self) -> int:
        return min(self._annealers.round_steps(), int(self._steps / STAGES))

    def _reachable(self, target: float) -> float:
        """Round a target in stops down, since missing it by a fraction of a stop would cost little."""
        whole = self._balance.workload == "stops" and self._balance.measure != "variance"
        return (math.floor(target) if whole else target) * (1 + TOLERANCE)

    def _strict(self) -> bool:
        return self._balance.measure != "variance" and self._rng.random() < min(
            STRICT_RATE * self._ruggedness, MOST_STRICT
        )

    def _drawn(self, between: tuple[float, float]) -> float:
        """A random value in this range, uniform on a logarithmic scale."""
        return math.exp(self._rng.uniform(*np.log(between)))
