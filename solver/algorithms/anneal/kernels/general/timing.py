"""Times along a route with several windows, release times and breaks.

`forwards` finds each waypoint's earliest departure, and `backwards` its latest. A changed stretch keeps the
route on time if it ends with a departure between the two.

Breaks are not placed in the route. Instead, a waypoint has both times for each number of breaks that may have
been taken by then, so the test stays exact. `Waypoint.ready` and `Waypoint.due` hold the loosest of them.
"""

import math

from solver.algorithms.anneal.kernels.general.loads import is_light_enough
from solver.algorithms.anneal.kernels.general.rules import (
    SERVICE,
    Rules,
    VehicleRules,
    earliest_start,
    latest_start,
)
from solver.algorithms.anneal.kernels.general.waypoints import Summaries
from solver.kernels.jit import inlined, kernel

NOISE = 1e-13  # Floating-point error, as a share of the time of day.
MOMENT = 1e-9  # The least share of the time of day by which two departures differ.


@inlined
def depart(summaries: Summaries, own: VehicleRules, first: int, moment: float) -> None:
    summaries.waypoints[first].ready = moment
    for taken in range(own.breaks + 1 if own.breaks else 0):
        summaries.ready[first, taken] = math.inf if taken else moment


@inlined
def forwards(
    rules: Rules, summaries: Summaries, own: VehicleRules, first: int, last: int, weighed: bool
) -> bool:
    """Go on from the departure at `first`. False if some waypoint is reached too late.

    `weighed` says whether the loads are known. If not, the breaks' limits on the load are not checked.
    """
    if own.breaks:
        return _forwards_with_breaks(rules, summaries, own, first, last, weighed and own.weighs_breaks)
    ready = summaries.waypoints[first].ready
    for row in range(first + 1, last + 1):
        here = summaries.waypoints[row]
        arrival = max(ready + here.drive, here.release)
        ready = here.ready = earliest_start(rules, rules.tasks[here.place], here.stay, arrival) + here.stay
    return ready < math.inf


@inlined
def backwards(
    rules: Rules, summaries: Summaries, own: VehicleRules, first: int, last: int, deadline: float
) -> None:
    """Work out the latest times at which the whole route still ends by the deadline."""
    if own.breaks:
        _backwards_with_breaks(rules, summaries, own, first, last, deadline)
        return
    due = deadline
    for row in range(last, first - 1, -1):
        here = summaries.waypoints[row]
        here.due, here.latest = due, latest_start(rules, rules.tasks[here.place], here.stay, due - here.stay)
        due = here.latest - here.drive if here.latest >= here.release else -math.inf


@inlined
def is_on_time(summaries: Summaries, own: VehicleRules, changed: int, row: int) -> bool:
    """Whether the departure from waypoint `changed` may stand in for that from `row`."""
    for taken in range(own.breaks + 1 if own.breaks else 0):
        ready = summaries.ready[changed, taken]
        if ready < math.inf and ready <= summaries.due[row, taken]:
            return True
    return not own.breaks and summaries.waypoints[changed].ready <= summaries.waypoints[row].due


@inlined
def earliest_end(summaries: Summaries, own: VehicleRules, last: int) -> float:
    """After `forwards`: when the route ends, with all its breaks taken."""
    return summaries.ready[last, own.breaks] if own.breaks else summaries.waypoints[last].ready


@kernel
def shortest_duration(rules: Rules, summaries: Summaries, own: VehicleRules, first: int, last: int) -> float:
    """The duration of an irregular route, or infinity if it is late. This overwrites the route's times.

    As the departure gets later, the return stays the same until all waiting is used up or a window is missed.
    In the first case nothing is shorter. In the second the return jumps, and the same begins again.
    """
    waypoints = summaries.waypoints
    leaves, shortest = rules.tasks[waypoints[first].place].opens, math.inf
    least = waypoints[last].busy + own.break_time
    while True:
        depart(summaries, own, first, leaves)
        if not forwards(rules, summaries, own, first, last, True):
            return shortest
        returns = earliest_end(summaries, own, last)
        if returns == math.inf:
            return shortest
        backwards(rules, summaries, own, first, last, returns * (1 + NOISE))
        leaves = max(leaves, summaries.due[first, 0] if own.breaks else waypoints[first].due)
        shortest = min(shortest, returns - leaves)
        if shortest <= least + MOMENT * returns:
            return least
        leaves += MOMENT * returns


@kernel
def _forwards_with_breaks(
    rules: Rules, summaries: Summaries, own: VehicleRules, first: int, last: int, weighed: bool
) -> bool:
    """A break starts as early as it can. Until then the vehicle drives on, or waits at its destination."""
    ready = summaries.ready
    for row in range(first + 1, last + 1):
        here = summaries.waypoints[row]
        task, here.ready = rules.tasks[here.place], math.inf
        for before in range(own.breaks, -1, -1):
            clock, ready[row, before] = ready[row - 1, before], math.inf
            arrival, taken = clock + here.drive, before
            while clock < math.inf:
                leave = earliest_start(rules, task, here.stay, max(arrival, here.release)) + here.stay
                rest = own.first_break + taken
                if taken == own.breaks or leave <= rules.tasks[rest].closes:
                    ready[row, taken], here.ready = min(ready[row, taken], leave), min(here.ready, leave)
                if taken == own.breaks or (weighed and not is_light_enough(rules, summaries, rest, row - 1)):
                    break
                start, length = earliest_start(rules, rules.tasks[rest], 0.0, clock), _length(rules, rest)
                clock, arrival, taken = start + length, max(arrival, start) + length, taken + 1
        if here.ready == math.inf:
            return False
    return True


@kernel
def _backwards_with_breaks(
    rules: Rules, summaries: Summaries, own: VehicleRules, first: int, last: int, deadline: float
) -> None:
    due, waypoints = summaries.due, summaries.waypoints
    for taken in range(own.breaks + 1):
        due[last, taken] = deadline if taken == own.breaks else -math.inf
    waypoints[last].due = deadline
    for row in range(last, first, -1):
        here, previous = waypoints[row], waypoints[row - 1]
        task, here.latest, previous.due = rules.tasks[here.place], -math.inf, -math.inf
        for after in range(own.breaks + 1):
            arrival = latest_start(rules, task, here.stay, due[row, after] - here.stay)
            due[row - 1, after] = -math.inf
            if arrival < here.release:
                continue
            here.latest, clock, taken = max(here.latest, arrival), math.inf, after
            while clock > -math.inf:
                leave, rest = min(clock, arrival - here.drive), own.first_break + taken - 1
                due[row - 1, taken], previous.due = max(due[row - 1, taken], leave), max(previous.due, leave)
                if not taken or (own.weighs_breaks and not is_light_enough(rules, summaries, rest, row - 1)):
                    break
                length = _length(rules, rest)
                clock = latest_start(rules, rules.tasks[rest], 0.0, min(arrival, clock) - length)
                arrival, taken = arrival - length, taken - 1


@inlined
def _length(rules: Rules, rest: int) -> float:
    return float(rules.stays[0, rest, SERVICE])
