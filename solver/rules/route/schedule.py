"""The best times along a route that may have breaks, and places with several windows.

A route is a list of places: its first loading, its stops and reloads, and its end. Each has a leg that leads
to it, and breaks are taken on those legs. The first leg takes no time.

The best schedule is found exactly, in two passes over the route. Both keep a state for each number of breaks
taken so far. The first pass finds the departure with the least waiting, and the second the times that follow.
"""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from solver.model import Break, TakenBreak, Visit, Window
from solver.rules.tolerance import TOLERANCE

# Times that differ by less than this share are a tie, so that floating-point error chooses no schedule.
TIE = 1e-13


class Place(NamedTuple):
    """What a schedule needs to know of one place."""

    travel: float
    """From the place before."""
    windows: Sequence[Window]
    """When its work may start, in order. One that closes before it opens is of no use."""
    work: float
    barred: Collection[int] = ()
    """The breaks, by index, that may not be taken on the leg to it."""


class Schedule(NamedTuple):
    visits: list[Visit]
    """One for each place."""
    breaks: tuple[TakenBreak, ...]


class _Partial(NamedTuple):
    """A schedule as far as some place, linked to its part before."""

    faults: tuple[float, float]
    """How far its breaks, and then its places, are from obeying their rules."""
    arrive: float
    start: float
    leave: float
    breaks: tuple[TakenBreak, ...]
    """Those on the leg to the place."""
    before: "_Partial | None"


_Departures = tuple[float, float]
"""For one choice of windows and of legs for the breaks: the first departure that does not wait, and the last
that is not late. If the first comes after the last, their difference is spent waiting."""


def general_schedule(places: Sequence[Place], breaks: Sequence[Break], earliest: float) -> Schedule:
    """The earliest of the shortest schedules that begin at `earliest` or later.

    If none is on time, the breaks are kept on time where they can be, and places are late instead.
    """
    departure = best_departure(places, breaks, earliest)
    if departure is None:
        late = _schedule_from(places, breaks, earliest)
        places, breaks = _eased(places, breaks, late)
        if (departure := best_departure(places, breaks, earliest)) is None:
            return late
    return _schedule_from(places, breaks, departure)


def best_departure(places: Sequence[Place], breaks: Sequence[Break], earliest: float) -> float | None:
    """The earliest departure that gives the shortest duration, or None if no schedule is on time."""
    rested = [math.fsum(each.duration for each in breaks[:count]) for count in range(len(breaks) + 1)]
    states: dict[int, list[_Departures]] = {0: [(earliest, math.inf)]}
    busy = 0.0  # All travel and work so far.
    for travel, windows, work, barred in places:
        arrivals = {taken: list(choices) for taken, choices in states.items()}
        for taken, choices in states.items():
            # A break may begin as the leg does. Any wait for it is spent driving, while the leg lasts.
            resting = [(first, choices[at : at + 1]) for at, (first, _) in enumerate(choices)]
            for index in range(taken, len(breaks)):
                if index in barred or not resting:
                    break
                resting = [
                    (first, kept)
                    for first, own in resting
                    if (kept := _within(own, breaks[index].windows, busy + rested[index]))
                ]
                arrivals.setdefault(index + 1, []).extend(
                    (max(first, waited - travel), last) for first, own in resting for waited, last in own
                )
        busy += travel
        states = {
            taken: kept
            for taken, choices in arrivals.items()
            if (kept := _within(choices, windows, busy + rested[taken]))
        }
        busy += work
    if len(breaks) not in states:
        return None
    waits = [(max(first - last, 0), min(first, last)) for first, last in states[len(breaks)]]
    least = min(waits)[0] + TIE * (busy + max(departure for _, departure in waits))
    return max(earliest, min(departure for wait, departure in waits if wait <= least))


def _within(choices: list[_Departures], windows: Sequence[Window], offset: float) -> list[_Departures]:
    """The choices that also start something inside a window, `offset` after departure if nothing waits."""
    kept = []
    for first, last in choices:
        for opens, closes in windows:
            if max(first + offset, opens) <= closes * (1 + TOLERANCE):
                kept.append((max(first, opens - offset), min(last, closes - offset)))
                if closes - offset >= last:
                    break
    if len(kept) < 2:
        return kept
    kept.sort()
    merged = kept[:1]
    for first, last in kept[1:]:
        if last > merged[-1][1]:
            if first <= merged[-1][1] or first == merged[-1][0]:
                merged[-1] = (merged[-1][0], last)
            else:
                merged.append((first, last))
    return merged


def _schedule_from(places: Sequence[Place], breaks: Sequence[Break], departure: float) -> Schedule:
    """The schedule that ends first, of those that are on time."""
    states = {0: _Partial((0.0, 0.0), departure, departure, departure, (), None)}
    for leg, (travel, windows, work, barred) in enumerate(places):
        reached: dict[int, _Partial] = {}
        # In a tie, the first state wins. So breaks come early, but not before the first loading.
        for taken in sorted(states, reverse=leg > 1):
            before = states[taken]
            (of_breaks, of_places), free = before.faults, before.leave
            arrive = free + travel
            on_leg: tuple[TakenBreak, ...] = ()
            for index in range(taken, len(breaks) + 1):
                start, late = _start(arrive, windows)
                faults, rival = (of_breaks, of_places + late), reached.get(index)
                if rival is None or (faults, start) < (rival.faults, rival.start * (1 - TIE)):
                    reached[index] = _Partial(faults, arrive, start, start + work, on_leg, before)
                if index < len(breaks):
                    begins, late = _start(free, breaks[index].windows)
                    of_breaks += late + (index in barred)
                    free = begins + breaks[index].duration
                    arrive = max(arrive, begins) + breaks[index].duration
                    on_leg += (TakenBreak(begins, free, leg),)
        states = reached

    visits: list[Visit] = []
    rests: tuple[TakenBreak, ...] = ()
    partial = states[len(breaks)]
    while partial.before:
        visits.append(Visit(partial.arrive, partial.start, partial.leave))
        partial, rests = partial.before, partial.breaks + rests
    return Schedule(visits[::-1], rests)


def _start(ready: float, windows: Sequence[Window]) -> tuple[float, float]:
    """The first moment from `ready` that is inside a window, and how late it is if there is none."""
    for opens, closes in windows:
        if (start := max(ready, opens)) <= closes * (1 + TOLERANCE):
            return start, 0.0
    return start, start - closes


def _eased(
    places: Sequence[Place], breaks: Sequence[Break], late: Schedule
) -> tuple[list[Place], list[Break]]:
    """The route with just enough allowed that this schedule is on time."""

    def until(windows: Sequence[Window], start: float) -> tuple[Window, ...]:
        *others, (opens, closes) = windows
        return (*others, (opens, max(closes, start)))

    return [
        place._replace(
            windows=until(place.windows, visit.start),
            barred=[index for index in place.barred if late.breaks[index].leg != leg],
        )
        for leg, (place, visit) in enumerate(zip(places, late.visits, strict=True))
    ], [
        replace(rest, windows=until(rest.windows, taken.start))
        for rest, taken in zip(breaks, late.breaks, strict=True)
    ]
