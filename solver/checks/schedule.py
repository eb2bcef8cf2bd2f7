"""The times along one route."""

from collections.abc import Sequence
from typing import NamedTuple

from solver.model import Visit


class Call(NamedTuple):
    """A stop as the clock sees it."""

    travel: float
    """From the place before."""
    opens: float
    latest_start: float
    service: float


def schedule(calls: Sequence[Call], earliest: float, latest: float) -> tuple[float, tuple[Visit, ...]]:
    """The departure between `earliest` and `latest` that is as late as is useful, and the visits then.

    Leaving later helps until no waiting is left, and is allowed until a stop would be late, or later still.
    """
    clock, waited, slack = earliest, 0.0, max(latest - earliest, 0.0)
    deadlines = []
    for travel, opens, latest_start, service in calls:
        start = max(clock + travel, opens)
        waited += start - (clock + travel)
        deadlines.append(max(latest_start, start))
        slack = min(slack, waited + (deadlines[-1] - start))
        clock = start + service

    clock = leaves = earliest + min(waited, slack)
    visits = []
    for (travel, opens, _, service), deadline in zip(calls, deadlines, strict=True):
        # The delay was chosen to meet every deadline: only floating-point error could pass one.
        arrive = min(clock + travel, deadline)
        start = max(arrive, opens)
        clock = start + service
        visits.append(Visit(arrive, start, clock))
    return leaves, tuple(visits)
