"""Excursions: short coolings, each from a plan of the front towards a target for the balance."""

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

STEPS = (20, 200)  # An excursion's steps for each stop, at the start of the budget and at its end.
FEWEST_STEPS = 200
SLOWEST = 4  # Where steps are more than so many times as slow as usual, it takes fewer.
STAGES = 20  # The fewest rounds of an excursion.
TEMPERATURE_SCALES = (0.1, 1.0)  # Its first heat is drawn from this range, as a share of the usual.
RUGGED_BELOW = 35  # Stops.
CHEAPEST, DEAREST = 0.05, 1e4  # The price of missing the target, as `set_band` takes it.
GOLDEN = (math.sqrt(5) - 1) / 2

# Pushes try to pass the fairest end. There are more at first, so that the front's extent shows soon.
EXTEND_RATE, EARLY_EXTEND_RATE, EARLY = 0.25, 0.7, 0.05
FIXED_PRICES = (2.0, 30.0)
UNDERCUT = {"longest": 0.3, "range": 1.0, "variance": 1.0}  # How far beyond they aim, at a heat of one.

CAP_HALF = 40  # With routes of so many stops, half of the excursions are trims.
CAP_EXCESS = (0.01, 1.0)  # How much of the heaviest route's excess over the mean a trim allows.
CAPPED_PLANS = 4

# Strict excursions aim a hair beyond a plan, with a toll for missing. They find the plans in deep hollows.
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
        # Few stops make a rugged front, and plans far apart on it; but they also cool quickly from any heat.
        self._ruggedness = max(1.0, RUGGED_BELOW / annealers.problem.features.stops)
        for annealer in annealers.members:
            annealer.archive = front.new_archive()
            annealer.controls.archiving = True
            annealer.controls.straight = balance.rewards_detours

    def rounds(self) -> Iterator[None]:
        while not self._annealers.budget.reached():
            room = self._front.points[-1][1] > self._floor * (1 + TOLERANCE)
            rate = EARLY_EXTEND_RATE if self._annealers.budget.share < EARLY else EXTEND_RATE
            if room and self._balance.rewards_detours and self._rng.random() < self._cap_rate():
                yield from self._cap_heaviest()
            elif room and (len(self._front) == 1 or self._rng.random() < rate):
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
        """Aim between two neighbours. Turn by turn the targets spread evenly, so a wide gap gets many."""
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
        """Only lighten the heaviest routes. No detour pays, so the steps do without straightening."""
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
        """The longer the routes, the slower is straightening them."""
        size = self._front.route_size
        return size / (size + CAP_HALF)

    def _cool_from(self, rank: int) -> Iterator[float]:
        """Set out from a plan of the front, and give the heat of each round."""
        annealers = self._annealers
        annealers.load(self._front.plan(rank))
        annealers.discourage_overload()
        for annealer in annealers.members:
            offer_current(annealers.problem, annealer.state, annealer.archive)
        per_stop = STEPS[0] + (STEPS[1] - STEPS[0]) * annealers.budget.share
        pace = min(1.0, SLOWEST * annealers.round_steps() / ROUND)
        self._steps = max(FEWEST_STEPS, per_stop * annealers.problem.features.stops * pace)
        for _, temperature in cooling_schedule(
            annealers,
            1.0,
            self._steps,
            annealers.temperature_scale * self._drawn(TEMPERATURE_SCALES) * self._ruggedness,
        ):
            yield temperature

    def _round(self, work: partial[None]) -> None:
        self._annealers.run_round(work, self._round_steps())
        for annealer in self._annealers.members:
            self._front.absorb(annealer.archive)

    def _round_steps(self) -> int:
        return min(self._annealers.round_steps(), int(self._steps / STAGES))

    def _reachable(self, target: float) -> float:
        """Routes differ by whole stops, and a fraction of one would be charged next to nothing."""
        whole = self._balance.workload == "stops" and self._balance.measure != "variance"
        return (math.floor(target) if whole else target) * (1 + TOLERANCE)

    def _strict(self) -> bool:
        return self._balance.measure != "variance" and self._rng.random() < min(
            STRICT_RATE * self._ruggedness, MOST_STRICT
        )

    def _drawn(self, between: tuple[float, float]) -> float:
        return math.exp(self._rng.uniform(*np.log(between)))
