import re
from dataclasses import replace

import pytest

from solver import Options, read, rules, solve
from solver.examples import EXAMPLES
from tests.support.paths import ROOT


@pytest.fixture(params=EXAMPLES.values(), ids=list(EXAMPLES))
def example(request):
    return request.param


def test_an_example_is_what_its_card_says_and_the_same_every_time(example):
    instance = example.instance()
    assert instance.name == example.title
    assert re.match(rf"{instance.stops:,} stops\b", example.summary)
    assert instance.has_windows == ("time windows" in example.summary or example.has_tables)
    assert (len({each.depot for each in instance.fleet}) > 1) == ("depots" in example.summary)
    assert Options(**example.options).seconds == example.seconds
    assert replace(example).files == example.files


@pytest.mark.parametrize("slug", [slug for slug, each in EXAMPLES.items() if not each.has_tables])
def test_an_example_is_solved_at_once_without_a_warning(slug):
    result = solve(EXAMPLES[slug].instance(), Options(iterations=2000))
    assert (result.status, result.findings) == ("feasible", ())
    assert len({route.depot for route in result.plans[0].routes}) == result.instance.depots
    assert result.plans[0].vehicles >= 4


def planned(slug, *used):
    """As a reader of the manual solves it: from the files in the checkout."""
    instance = read(ROOT / f"examples/{slug}.csv", fleet=ROOT / f"examples/{slug}-fleet.csv")
    assert [rule.label for rule in used if not rule.is_used(instance)] == []
    result = solve(instance, Options(iterations=2000))
    assert (result.status, result.findings) == ("feasible", ())
    return result.plans[0]


@pytest.mark.slow
def test_the_couriers_reload_and_wait_for_the_noon_lorry():
    plan = planned("parcels", rules.SHIPMENTS, rules.PICKUPS, rules.PRIORITIES, rules.LOADING_TIMES)

    visits = {row["stop"]: row for row in plan.visit_rows()}
    assert visits["D8"]["vehicle"] == "Van"  # It is too heavy for a bike.
    assert visits["D5"]["arrive"] > 12 * 60 + 15
    assert max(len(route.trips) for route in plan.routes) > 1


@pytest.mark.slow
def test_the_technicians_take_their_lunch_and_drive_home():
    plan = planned("technicians", rules.SKILLS, rules.SEVERAL_WINDOWS, rules.SETUP_TIMES, rules.HOURLY_COSTS)

    assert plan.vehicles >= 3
    for route in plan.routes:
        assert (route.end, len(route.breaks)) == (f"End of {route.vehicle}", 1)
        assert ("J6" in route.stops) == (route.vehicle == "Asha")
