"""Road distances from a real OSRM server, in a town where blocks can be counted."""

import json
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from solver import InputError, Plan, Route, verify
from solver.model import Profile, Shipment, VehicleType
from solver.roads import MOST_PLACES, Osrm, RoadError, configured_server, fetch_roads, is_estimated
from tests.support.commands import routefront
from tests.support.format_samples import load
from tests.support.servers import town
from tests.support.servers.osrm import RoadServer
from tests.support.servers.tiles import TileServer
from tests.support.servers.town import BLOCK_KM, FAR_ISLAND, FIELD, ISLAND, SIDE, corner, deliveries, in_town


def fetched(instance, **options):
    return fetch_roads(instance, configured_server(), **options)


@pytest.mark.slow
def test_more_places_than_one_request_may_hold_get_every_distance(roads):
    places, progress = town.scattered(121), []
    across, up = np.abs(places[:, None] - places).transpose(2, 0, 1)
    # Between two streets, places in the same column of blocks are half a block from a corner, twice.
    blocks = across + up + ((across == 0) & (up > 0))

    found = fetched(in_town(120), on_progress=progress.append)

    assert found.instance.distances == pytest.approx(blocks * BLOCK_KM, rel=0.005)
    assert progress == [0.25, 0.5, 0.75, 1]
    assert (found.instance.by_road, found.doubts, found.instance.findings) == (True, "", ())


def test_a_one_way_street_makes_the_way_back_longer(roads):
    points = [corner(1.5, 0), corner(4.5, 0)]

    instance = fetched(deliveries(points)).instance

    # Back is on to the corner, up, four blocks west, down, and half a block east.
    assert instance.distances == pytest.approx(BLOCK_KM * np.array([[0, 3], [7, 0]]), rel=0.005)
    assert instance.durations[1, 0] == pytest.approx(roads.drive(points[::-1])[1])


def test_a_stop_on_an_island_near_the_shore_is_named_and_the_crossing_counts(roads):
    found = fetched(deliveries([corner(SIDE - 1, 3), corner(1, 1), ISLAND]))

    assert found.doubts.startswith('Stop "2" (0.7 km) cannot be reached by road from the others')
    assert found.off_road == {2: "Cut off from the other roads"}
    assert found.instance.distances[0, 2] == pytest.approx(3 * BLOCK_KM + 0.7, rel=0.005)


def test_a_stop_on_a_far_island_is_named_and_its_legs_are_estimated(roads):
    instance = in_town(4, FAR_ISLAND)

    found = fetched(instance)

    assert found.doubts.startswith('Stop "5" cannot be reached by road from the others')
    assert list(found.off_road) == [5]
    assert found.instance.distances[5] == pytest.approx(instance.legs(5, np.arange(6)))
    assert found.instance.durations[0, 5] == pytest.approx(instance.legs(0, 5) * 60 / 40)
    assert "estimated from great circles, at 40 km/h" in found.instance.findings[0].message


def test_a_stop_in_a_field_is_named_with_its_distance_from_the_road(roads):
    found = fetched(in_town(4, FIELD))

    assert found.doubts.startswith('Stop "5" (3 km) is far from any road that the server has. Check the')
    assert found.off_road == {5: "3 km from any road"}


def north_of_town(kilometres, east=5):
    return corner(east, SIDE - 1 + kilometres / BLOCK_KM)


@pytest.mark.parametrize(
    ("gap", "counted", "told", "asked"),
    [(0.03, 0, False, False), (0.1, 0.1, False, False), (0.3, 0.3, True, False), (0.94, 0.94, True, True)],
)
def test_the_way_from_the_road_to_a_stop_counts(roads, gap, counted, told, asked):
    # The depot is at the corner that is nearest to the stop, so OSRM itself gives 0 km.
    found = fetched(deliveries([north_of_town(0), north_of_town(gap)]))

    ways = counted * (1 - np.eye(2))
    assert found.instance.distances == pytest.approx(ways, abs=0.005)
    assert found.instance.durations == pytest.approx(ways * 60 / 15, abs=0.02)
    messages = [finding.message for finding in found.instance.findings]
    assert [text.startswith(f'Stop "1" ({gap:.1f} km) is away from') for text in messages] == [True] * told
    assert (bool(found.doubts), list(found.off_road)) == (asked, [1] * asked)


def test_stops_in_one_yard_share_their_way_to_the_road(roads):
    yard, barn, next_farm = north_of_town(0.4), north_of_town(0.43), north_of_town(0.4, east=10)

    distances = fetched(deliveries([yard, yard, barn, next_farm])).instance.distances

    assert distances[0] == pytest.approx([0, 0, 0.03, 0.4 + 5 * BLOCK_KM + 0.4], abs=0.01)


def test_stops_that_are_all_on_the_island_are_served_by_its_street(roads):
    found = fetched(deliveries([corner(SIDE + 2, 0), ISLAND]))

    assert (found.doubts, found.instance.distances[0, 1]) == ("", pytest.approx(0.1, abs=0.005))


def test_both_commands_tell_of_the_island_and_the_field(roads, tmp_path):
    stops, plan = tmp_path / "stops.csv", tmp_path / "plan.json"
    stops.write_text(town.as_table(in_town(4, ISLAND, north_of_town(0.94))))

    solved = routefront("solve", stops, "--iterations", 10, "--output", plan)
    checked = routefront("check", stops, plan)

    for outcome in (solved, checked):
        assert outcome.status == 0
        assert 'Stop "5" (0.7 km) cannot be reached by road' in outcome.err
        assert 'Stop "6" (0.9 km) is away from the nearest road' in outcome.err


def test_vrooms_speed_factor_scales_the_road_times(roads):
    start, end = corner(1.5, 1), corner(6.5, 1)
    vehicle, job = {"id": 1, "start": start[::-1], "speed_factor": 0.5}, {"id": 2, "location": end[::-1]}

    instance = fetched(load(json.dumps({"vehicles": [vehicle], "jobs": [job]}))).instance

    plan = verify(instance, Plan((Route("depot", ("2",)),)))
    assert plan.driving == pytest.approx(2 * roads.drive([start, end])[1])
    assert (instance.objective, instance.findings) == ("driving", ())


def test_one_swapped_row_is_told_from_one_that_is_merely_far(roads):
    found = fetched(in_town(4, FIELD, corner(3, 3)[::-1]))

    assert 'Latitude and longitude look swapped for stop "6": ' in found.doubts


def test_swapped_columns_are_refused_although_the_server_answers_ok(roads):
    instance = in_town(5)

    with pytest.raises(RoadError, match=r"All places are far .* look swapped: .* Swap them back"):
        fetched(replace(instance, coordinates=instance.coordinates[:, ::-1]))


def test_places_on_another_continent_are_refused(roads):
    with pytest.raises(RoadError, match="that the server's map covers the area"):
        fetched(deliveries([(-36.8, 174.7), (-36.9, 174.8)]))


def test_a_vehicle_with_a_speed_of_its_own_is_told_that_roads_set_the_times(roads):
    fleet = (VehicleType(depot=0, speed=2, own_speed=True),)

    instance = fetched(replace(in_town(2), fleet=fleet)).instance

    assert instance.fleet[0].speed == 1
    assert "own speeds are not used" in instance.findings[0].message


def test_a_shipment_on_the_way_to_another_end_is_driven_by_road(roads):
    start, home, pickup, delivery = points = [corner(across, 1) for across in (0.5, 6.5, 2.5, 4.5)]
    day = replace(
        deliveries(points),
        depots=2,
        demand=np.zeros((4, 1)),
        fleet=(VehicleType(depot=0, end=1),),
        shipments=(Shipment(pickup=2, delivery=3, amount=(1,)),),
    )

    instance = fetched(day).instance

    plan = verify(instance, Plan((Route(day.ids[0], day.ids[2:]),)))
    assert (plan.feasible, instance.shipments) == (True, day.shipments)
    assert plan.driving == pytest.approx(roads.drive([start, pickup, delivery, home])[1], rel=0.005)


def test_a_profile_that_the_server_cannot_tell_apart_is_named(roads):
    fleet = (VehicleType(depot=0, profile="car"), VehicleType(depot=0, profile="bike"))

    (finding,) = fetched(replace(in_town(2), fleet=fleet)).instance.findings

    assert 'with the profile "bike" travel like any other' in finding.message


def test_the_matrices_of_a_profile_are_never_replaced_by_roads():
    assert not is_estimated(replace(in_town(2), profiles={"bike": Profile(durations=np.ones((3, 3)))}))


def test_legs_follow_the_streets_and_cross_to_the_island_in_a_straight_line(roads):
    points = in_town(60, ISLAND).coordinates

    legs = configured_server().legs(points)

    assert [(*leg[0], *leg[-1]) for leg in legs] == [(*a, *b) for a, b in pairwise(points)]
    steps = np.abs(np.concatenate([np.diff(leg, axis=0) for leg in legs[:60]]))
    assert steps.min(axis=1).max() < 1e-5  # Each runs due east or due north, to within a metre.
    assert legs[60][-2] == pytest.approx(corner(SIDE - 1, 0), abs=1e-5)


def test_on_a_map_with_no_main_network_osrm_gives_no_way_to_the_island(tmp_path):
    instance = deliveries([corner(1, 1), corner(1, 2), ISLAND, corner(2, 2)])

    with RoadServer(town.network(tmp_path, side=4)) as village:
        found, legs = fetch_roads(instance, Osrm(village.url)), Osrm(village.url).legs(instance.coordinates)

    assert found.off_road == {2: "Cut off from the other roads"}
    assert found.instance.distances[2] == pytest.approx(instance.legs(2, np.arange(4)))
    assert [len(leg) for leg in legs[1:]] == [2, 2]


def test_a_server_that_is_down_is_named_without_its_password(roads):
    roads.stop()

    with pytest.raises(RoadError, match=r"at 127\.0\.0\.1:\d+ does not answer .* is running") as refusal:
        fetch_roads(in_town(2), Osrm(roads.url.replace("//", "//planner:secret@")))
    assert "secret" not in str(refusal.value)


def test_a_server_with_a_lower_limit_says_so(town_network):
    with (
        RoadServer(town_network, "--max-table-size", "5") as small,
        pytest.raises(RoadError, match=r"refuses: .* default size limits"),
    ):
        fetch_roads(in_town(9), Osrm(small.url))


def test_another_kind_of_server_is_told_from_osrm():
    with (
        TileServer((0, 0, 0)) as other,
        pytest.raises(RoadError, match="does not answer like an OSRM server"),
    ):
        fetch_roads(in_town(2), Osrm(f"http://127.0.0.1:{other.server_port}"))


def test_too_many_places_are_refused(roads):
    with pytest.raises(RoadError, match="up to 2,000 depots and stops, and this instance has 2,001"):
        fetched(deliveries([corner(1, 1)] * (MOST_PLACES + 1)))


@pytest.mark.parametrize("url", ["127.0.0.1:5000", "ftp://127.0.0.1", "http://", "http://127.0.0.1:port"])
def test_a_faulty_address_is_refused_with_an_example(url):
    with pytest.raises(InputError, match=r"should look like http://127\.0\.0\.1:5000"):
        Osrm(url)
