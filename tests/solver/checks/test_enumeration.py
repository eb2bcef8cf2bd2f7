"""Other tests trust the enumeration and the random days, so these are tested too."""

from collections import Counter
from itertools import permutations, product

import pytest

from solver.rules import NO_COORDINATES, RULES
from tests.support.enumeration import best_routes, verdict
from tests.support.working_days import working_day


def every_route(instance, depot):
    for size in range(1, instance.stops + 1):
        for first, *others in permutations(range(instance.depots, instance.size), size):
            for reloads in product([(), (depot,)], repeat=size - 1):
                yield (
                    first,
                    *(node for pair in zip(reloads, others, strict=True) for node in (*pair[0], pair[1])),
                )


def test_the_enumeration_drops_no_route_that_the_verifier_prefers():
    for seed in range(80):
        instance, figure = working_day(seed, 3), ("cost", "duration", "driving", "distance")[seed % 4]
        lowest = {}
        for kind, vehicle_type in enumerate(instance.fleet):
            for nodes in every_route(instance, vehicle_type.depot):
                route, broken = verdict(instance, vehicle_type, nodes)
                if not broken:
                    key = kind, frozenset(nodes) - {vehicle_type.depot}
                    lowest[key] = min(getattr(route, figure), lowest.get(key, 1e9))

        found = {key: getattr(route, figure) for key, (_, route) in best_routes(instance, figure).items()}

        assert found == pytest.approx(lowest), seed


def test_the_random_days_use_every_rule():
    used = Counter(rule for day in map(working_day, range(100)) for rule in RULES if rule.is_used(day))

    assert [rule.label for rule in RULES if used[rule] < 8] == [NO_COORDINATES.label]
