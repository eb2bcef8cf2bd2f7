"""The times along a plain route: when it leaves, and when it arrives at, serves and leaves each stop."""

from collections.abc import Sequence
from typing import NamedTuple

from solver.model import Visit


class StopTimes(NamedTuple):
    """What a schedule needs to know of one stop."""

    travel: float
    """From the place before."""
    opens: float
    latest_start: float
    service: float


def schedule(stops: Sequence[StopTimes], earliest: float, latest: float) -> tuple[float, tuple[Visit, ...]]:
    """The best departure between `earliest` and `latest`, and the visits that follow from it.

    Waiting at the depot is not part of a route's duration, so the vehicle leaves as late as saves waiting on
    the way. The delay is limited so that no stop becomes late, and no late stop becomes any later.
    """
    clock, waited, slack = earliest, 0.0, max(latest - earliest, 0.0)
    deadlines = []
    for travel, opens, latest_start, service in stops:
        start = max(clock + travel, opens)
        waited += start - (clock + travel)
        deadlines.append(max(latest_start, start))
        slack = min(slack, waited + (deadlines[-1] - start))
        clock = start + service

    clock = leaves = earliest + min(waited, slack)
    visits = []
    for (travel, opens, _, service), deadline in zip(stops, deadlines, strict=True):
        # The delay was chosen to meet every deadline: only floating-point error could pass one.
        arrive = min(clock + travel, deadline)
        start = max(arrive, opens)
        clock = start + service
        visits.append(Visit(arrive, start, clock))
    return leaves, tuple(visits)
