"""What makes the replay short, and its colours steady."""

from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from solver import Plan, Route
from solver.formats import parse
from tests.support.uploads import vrplib
from vrpsite.plans.routes import as_plan
from vrpsite.runs.records.history import MOST_PLANS, thin_history
from vrpsite.runs.records.route_keys import with_route_keys

INSTANCE = parse(vrplib(12), "sample.vrp")
STOPS = INSTANCE.ids[1:]


def plan(*routes):
    return Plan(tuple(Route("1", tuple(stops)) for stops in routes))


def keys(routes):
    return {stop: route["key"] for route in routes for stop in route["stops"]}


@st.composite
def plans(draw):
    stops = draw(st.permutations(STOPS))
    cuts = [0, *sorted(draw(st.sets(st.integers(1, len(stops) - 1)))), len(stops)]
    return plan(*(stops[cuts[index] : cuts[index + 1]] for index in range(len(cuts) - 1)))


def test_thinning_keeps_both_ends_and_favours_the_early_search():
    history = []
    for second in range(1000):
        history = thin_history([*history, {"seconds": second}])
    seconds = [plan["seconds"] for plan in history]
    assert (len(seconds), seconds[0], seconds[-1]) == (MOST_PLANS, 0, 999)
    # On a square-root scale, the first quarter of the time is half of the axis.
    assert 40 <= sum(second < 250 for second in seconds) <= 60


def test_a_route_keeps_its_key_when_it_is_reordered_and_trades_a_stop():
    before = with_route_keys(INSTANCE, plan(STOPS[:4], STOPS[4:8], STOPS[8:]), [])
    after = with_route_keys(INSTANCE, plan(STOPS[:8:-1], STOPS[4:9], STOPS[:4]), before)
    assert [stop for stop in STOPS if keys(after)[stop] != keys(before)[stop]] == [STOPS[8]]


def test_a_stored_route_keeps_its_reloads_and_a_single_trip_is_stored_as_before():
    stated = Plan((Route("1", STOPS[:8], reloads=(3, 5)), Route("1", STOPS[8:])))
    stored = with_route_keys(replace(INSTANCE, fleet=(replace(INSTANCE.fleet[0], max_trips=3),)), stated, [])
    assert {route.trips for route in as_plan(stored).routes} == {route.trips for route in stated.routes}
    assert sorted("reloads" in route for route in stored) == [False, True]


@given(plans(), plans())
def test_tracking_changes_no_route_and_shares_no_key(first, second):
    routes = with_route_keys(INSTANCE, second, with_route_keys(INSTANCE, first, []))
    assert sorted(tuple(route["stops"]) for route in routes) == sorted(route.stops for route in second.routes)
    assert len({route["key"] for route in routes}) == len(routes)
