"""A VROOM problem's windows, as minutes from one midnight.

VROOM counts seconds from zero, be they Unix timestamps or the time since the plan's start. Whatever has no
window is open from zero, and people write a huge end for one that never closes. `TimeOrigin` moves zero to a
midnight near the first window, but never so far that a route which VROOM allows would be lost.
"""

import math
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Self

import numpy as np

from solver.formats.vroom.document import VroomProblem, VroomTask, Window
from solver.model import Floats

DAY = 86_400
WEEK = 7 * DAY
# Moments in this range are timestamps, from 1973 to 2286. Smaller ones count from the start of the plan.
TIMESTAMPS = (1e8, 1e10)
# An end in this range, from 2008 to 2033, was probably meant as a date and not as "never".
PRESENT = (1.2e9, 1.99e9)


@dataclass(frozen=True)
class TimeOrigin:
    midnight: float
    horizon: float
    """No route lasts until then, so a later end is no limit."""
    notes: tuple[str, ...]

    @classmethod
    def of(cls, problem: VroomProblem, legs: Floats, *, exact: bool) -> Self:
        """`legs` has a column for each depot and then each task, with the seconds of the legs to it.

        Among timestamps, the window [0, 0] moves to the midnight, unless the times must be `exact`.
        """
        windows = [window for _, window in problem.windows]
        last_opening = max((opens for opens, _ in windows), default=0)
        longest_route = legs.max(axis=0).sum() + sum(_longest_stay(task.part) for task in problem.tasks)
        longest_route += _longest_rest(problem)
        horizon = last_opening + max(float(longest_route), WEEK)
        if last_opening <= TIMESTAMPS[0]:
            dated = any(max(horizon, PRESENT[0]) < closes < PRESENT[1] for _, closes in windows)
            note = (
                "Some windows end at a date, but none opens at one. As in VROOM, vehicles may then "
                "leave at any earlier time, so those ends limit nothing. To keep them, give each vehicle a "
                '"time_window" that opens at a date.'
            )
            return cls(0, horizon, (note,) if dated else ())
        openings = [opens for opens, _ in windows if opens > TIMESTAMPS[0]]
        first = min(openings + [closes for _, closes in windows if closes > 0 or exact])
        if not TIMESTAMPS[0] < first < TIMESTAMPS[1]:
            return cls(0, horizon, ())
        midnight = (first - _head_start(problem, legs, first)) // DAY * DAY
        note = f"Times are shown in UTC, from midnight on {datetime.fromtimestamp(midnight, UTC).date()}."
        if first - midnight >= DAY:
            note += " The first window is on a later day, but a vehicle with no shift may leave before it."
        return cls(midnight, horizon, (note,))

    def minutes(self, window: Window | None) -> tuple[float, float]:
        opens, closes = window or (0, math.inf)
        closes = math.inf if closes > self.horizon else closes
        return max(opens - self.midnight, 0) / 60, max(closes - self.midnight, 0) / 60

    def windows(self, windows: list[Window]) -> tuple[Window, ...]:
        """In minutes and in order. Whatever has no window is always open."""
        return tuple(map(self.minutes, sorted(windows))) or (self.minutes(None),)

    def seconds(self, minutes: float) -> int:
        """A moment as VROOM counts it."""
        return int(self.midnight) + whole(minutes * 60)


def whole(value: float) -> int:
    """Halves always round up, so that two rounded moments are never a whole second too close."""
    return math.floor(value + 0.500001)


def _longest_stay(task: VroomTask) -> float:
    return max([task.setup, *task.setup_per_type.values()]) + max(
        [task.service, *task.service_per_type.values()]
    )


def _longest_rest(problem: VroomProblem) -> float:
    return max(sum(rest.service for rest in vehicle.breaks) for vehicle in problem.vehicles)


def _head_start(problem: VroomProblem, legs: Floats, first: float) -> float:
    """The time that a vehicle can use before the `first` moment: for open tasks, breaks and one leg."""
    if all(vehicle.time_window and vehicle.time_window[0] >= first for vehicle in problem.vehicles):
        return 0
    # A leg of over a week marks a road that is not to be driven.
    ways = np.where(legs < WEEK, legs, 0).max(axis=0)[-len(problem.tasks) :]
    work = sum(
        way + _longest_stay(task.part)
        for way, task in zip(ways, problem.tasks, strict=True)
        if not task.part.time_windows or min(task.part.time_windows)[0] < first
    )
    return float(min(work, WEEK) + _longest_rest(problem) + ways.max())
