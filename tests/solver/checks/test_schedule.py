from hypothesis import given, settings
from hypothesis import strategies as st

from solver.checks import check
from tests.support.small_instances import plan, road


def test_waiting_at_the_depot_is_not_part_of_the_duration():
    # The window opens at 100 and the stop is 11 away, so leaving at 89 makes a trip of 22.
    [route] = check(road(0, 11, windows={"a": (100, 110)}), plan("Da")).routes
    assert (route.leaves, route.duration) == (89, 22)


def test_waiting_on_the_road_is():
    # The first window forces a start by 5, and the second cannot be served before 100.
    [route] = check(road(0, 10, 11, windows={"a": (10, 15), "b": (100, 110)}), plan("Dab")).routes
    assert (route.leaves, route.duration) == (5, 106)
    assert [(visit.arrive, visit.start) for visit in route.visits] == [(15, 15), (16, 100)]


@settings(max_examples=300)
@given(
    st.lists(st.tuples(st.integers(-9, 9), st.integers(0, 60), st.integers(0, 50)), min_size=1, max_size=4),
    st.integers(0, 4),
    st.integers(0, 10),
)
def test_the_departure_is_the_best_of_all_that_could_be_tried(stops, service, first):
    # With whole numbers throughout, the best departure is a whole number too.
    windows = {name: (opens, opens + length) for name, (_, opens, length) in zip("abcd", stops, strict=False)}
    instance = road(0, *(stop[0] for stop in stops), service=service, windows={"D": (first, 80), **windows})
    tried = []
    for leaves in range(first, 81):
        clock, here, on_time = leaves, 0, True
        for place, opens, length in stops:
            start = max(clock + abs(place - here), opens)
            clock, here, on_time = start + service, place, on_time and start <= opens + length
        if on_time and clock + abs(here) <= 80:
            tried.append((clock + abs(here) - leaves, leaves))

    checked = check(instance, plan("D" + "".join(windows)))
    assert checked.feasible == bool(tried)
    if tried:
        assert (checked.duration, checked.routes[0].leaves) == min(tried)
