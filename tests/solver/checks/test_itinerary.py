from dataclasses import replace

from solver.checks import check, itinerary
from solver.model import Break, VehicleType
from tests.support.small_instances import having, plan, road


def day(instance, route):
    return itinerary(instance, instance.fleet[0], check(instance, plan(route)).routes[0])


def test_a_day_has_its_loading_stops_break_reload_and_end():
    lunch = Break(duration=30, windows=((22, 22),))
    van = VehicleType(depot=0, end=1, max_trips=2, breaks=(lunch,), speed=0.5)
    instance = road(
        0, 3, 5, 10, 20, depots=2, demand=[2, 0, 4], service=1, fleet=[van], windows={"D": (0, 200)}
    )
    instance = having(instance, pickup={"b": 3}, setup={"a": 2}, release={"c": 90})
    instance.service[0], instance.windows[2] = 5, (0, 15)

    steps = day(instance, "Dab|c")

    assert [(s.kind, s.node, s.arrive, s.start, s.leave, s.distance, s.driving) for s in steps] == [
        ("start", 0, 0, 0, 5, 0, 0),
        ("stop", 2, 15, 15, 18, 5, 10),
        ("break", None, 22, 22, 52, 7, 14),  # Four minutes into a leg of ten.
        ("stop", 3, 58, 58, 59, 10, 20),
        ("reload", 0, 79, 90, 95, 20, 40),
        ("stop", 4, 135, 135, 136, 40, 80),
        ("end", 1, 170, 170, 170, 57, 114),
    ]
    assert [(*s.loaded, *s.unloaded, *s.load) for s in steps] == [
        *((2, 0, 2), (0, 2, 0), (0, 0, 0), (3, 0, 3), (4, 3, 4), (0, 4, 0), (0, 0, 0))
    ]
    assert (steps[1].setup, steps[2].rest) == (2, lunch)


def test_a_plain_route_has_an_itinerary_too():
    steps = day(road(0, 10, demand=[3], service=2, windows={"a": (50, 60)}), "Da")

    assert [(s.kind, s.arrive, s.leave, s.load) for s in steps] == [
        ("start", 40, 40, (3,)),
        ("stop", 50, 52, (0,)),
        ("end", 62, 62, (0,)),
    ]


def test_a_start_and_an_end_that_a_vehicle_lacks_have_no_place():
    steps = day(road(0, 10, 14, open=True, open_start=True), "Dab")

    assert [(s.node, s.arrive, s.distance) for s in steps] == [
        (None, 0, 0),
        (1, 0, 0),
        (2, 4, 4),
        (None, 4, 4),
    ]


def test_a_break_comes_before_the_first_loading_only_if_it_must():
    instance = having(road(0, 10, breaks=(Break(duration=5),)), service={"D": 3})
    early = replace(instance.fleet[0], breaks=(Break(duration=5, windows=((0, 2),)),))

    assert [s.kind for s in day(instance, "Da")] == ["start", "break", "stop", "end"]
    assert [s.kind for s in day(replace(instance, fleet=(early,)), "Da")] == ["break", "start", "stop", "end"]
