"""The general schedule against a brute force that tries every whole time, and against the plain schedule."""

import math
from functools import cache
from random import Random

import numpy as np
import pytest

from solver.checks import check, plan_of, verifier
from solver.model import Break
from solver.rules.route.schedule import Place, general_schedule
from tests.support.random_instances import real_fleet
from tests.support.small_instances import random_node_routes

HORIZON = 60


def random_route(random):
    def windows(most):
        if random.random() < 0.25:
            return ((0, HORIZON),)
        ends = sorted(random.sample(range(HORIZON), 2 * random.randint(1, most)))
        return tuple(
            (a, a if random.random() < 0.2 else b) for a, b in zip(ends[::2], ends[1::2], strict=True)
        )

    breaks = [Break(duration=random.randint(0, 5), windows=windows(3)) for _ in range(random.randint(0, 3))]
    places = [
        Place(
            random.randint(0, 6) if at else 0,
            windows(4),
            random.randint(0, 4),
            [index for index in range(len(breaks)) if at and random.random() < 0.2],
        )
        for at in range(random.randint(2, 4))
    ]
    return [*places, Place(random.randint(0, 6), ((0, random.randint(45, HORIZON)),), 0)], breaks


def is_inside(time, windows):
    return any(opens <= time <= closes for opens, closes in windows)


def brute_force(places, breaks, earliest):
    """The shortest duration and its first departure. Each minute the driver drives, waits, rests or works."""

    @cache
    def end(time, at, driven, taken):
        if time > HORIZON:
            return math.inf
        place = places[at]
        ends = [end(time + 1, at, driven, taken)]
        if driven < place.travel:
            ends.append(end(time + 1, at, driven + 1, taken))
        elif is_inside(time, place.windows):
            if at + 1 < len(places):
                ends.append(end(time + place.work, at + 1, 0, taken))
            elif taken == len(breaks):
                ends.append(time)
        if taken < len(breaks) and taken not in place.barred and is_inside(time, breaks[taken].windows):
            ends.append(end(time + breaks[taken].duration, at, driven, taken + 1))
        return min(ends)

    return min((end(departure, 0, 0, 0) - departure, departure) for departure in range(earliest, HORIZON + 1))


def is_on_time(places, breaks, schedule):
    return all(
        is_inside(visit.start, place.windows) for place, visit in zip(places, schedule.visits, strict=True)
    ) and all(
        is_inside(taken.start, rest.windows) and index not in places[taken.leg].barred
        for index, (rest, taken) in enumerate(zip(breaks, schedule.breaks, strict=True))
    )


def test_the_schedule_is_on_time_if_any_is_and_is_the_earliest_of_the_shortest():
    random, feasible = Random(1), 0
    for case in range(1200):
        (places, breaks), earliest = random_route(random), random.choice([0, 0, 7])
        duration, departure = brute_force(places, breaks, earliest)

        visits, rests = schedule = general_schedule(places, breaks, earliest)

        assert is_on_time(places, breaks, schedule) == (duration < math.inf), case
        leaves = min(each.start for each in (*visits, *rests))
        if duration < math.inf:
            feasible += 1
            assert (visits[-1].start - leaves, leaves) == (duration, departure), case
        # On time or not, the times are ones that a driver could keep.
        clock = leaves
        for leg, (place, visit) in enumerate(zip(places, visits, strict=True)):
            arrives = clock + place.travel
            for taken in (each for each in rests if each.leg == leg):
                assert taken.start >= clock, case
                clock, arrives = taken.end, max(arrives, taken.start) + taken.end - taken.start
            assert visit.start >= arrives, case
            clock = visit.start + place.work
    assert 300 < feasible < 900


def test_a_plain_route_gets_the_same_figures_by_either_way(monkeypatch):
    def figures(checked):
        times = [
            time for route in checked.routes for visit in route.visits for time in (visit.arrive, visit.leave)
        ]
        loads = [load for route in checked.routes for load in route.load]
        return [checked.cost, checked.duration, checked.driving, len(checked.violations), *times, *loads]

    for seed in range(100):
        instance = real_fleet(seed, 8)
        plan = plan_of(instance, random_node_routes(np.random.default_rng(seed), instance))
        plain = check(instance, plan)
        with monkeypatch.context() as patched:
            patched.setattr(verifier, "is_plain", lambda _: False)
            assert figures(check(instance, plan)) == pytest.approx(figures(plain)), seed
