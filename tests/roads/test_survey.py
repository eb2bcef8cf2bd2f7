"""Road distances from a real OSRM server, in a town where blocks can be counted."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from solver import InputError
from solver.model import VehicleType
from solver.roads import MOST_PLACES, Osrm, RoadError, configured_server, survey
from tests.roads import town
from tests.roads.osrm import RoadServer
from tests.roads.tiles import TileServer
from tests.roads.town import BLOCK_KM, FIELD, ISLAND, corner, deliveries, in_town


def surveyed(instance, **options):
    return survey(instance, configured_server(), **options)


def test_more_places_than_one_request_may_hold_get_every_distance(roads):
    places, progress = town.scattered(121), []
    across, up = np.abs(places[:, None] - places).transpose(2, 0, 1)
    # Between two streets, places in the same column of blocks are half a block from a corner, twice.
    blocks = across + up + ((across == 0) & (up > 0))

    found = surveyed(in_town(120), on_progress=progress.append)

    assert found.instance.distances == pytest.approx(blocks * BLOCK_KM, rel=0.005)
    assert progress == [0.25, 0.5, 0.75, 1]
    assert (found.instance.by_road, found.doubts, found.instance.findings) == (True, "", ())


def test_a_one_way_street_makes_the_way_back_longer(roads):
    points = [corner(1.5, 0), corner(4.5, 0)]

    instance = surveyed(deliveries(points)).instance

    # Back is on to the corner, up, four blocks west, down, and half a block east.
    assert instance.distances == pytest.approx(BLOCK_KM * np.array([[0, 3], [7, 0]]), rel=0.005)
    assert instance.durations[1, 0] == pytest.approx(roads.drive(points[::-1])[1])


def test_a_stop_on_an_island_is_named_and_its_legs_are_estimated(roads):
    instance = in_town(4, ISLAND)

    found = surveyed(instance)

    assert found.doubts.startswith('Stop "5" cannot be reached by road from the others')
    assert list(found.off_road) == [5]
    assert found.instance.distances[5] == pytest.approx(instance.legs(5, np.arange(6)))
    assert found.instance.durations[0, 5] == pytest.approx(instance.legs(0, 5) * 60 / 40)
    assert "estimated from great circles, at 40 km/h" in found.instance.findings[0].message


def test_a_stop_in_a_field_is_named_with_its_distance_from_the_road(roads):
    found = surveyed(in_town(4, FIELD))

    assert found.doubts.startswith('Stop "5" (3 km) is far from any road that the server has. Check the')
    assert found.off_road == {5: "3 km from any road"}


def test_one_swapped_row_is_told_from_one_that_is_merely_far(roads):
    found = surveyed(in_town(4, FIELD, corner(3, 3)[::-1]))

    assert 'Latitude and longitude look swapped for stop "6": ' in found.doubts


def test_swapped_columns_are_refused_although_the_server_answers_ok(roads):
    instance = in_town(5)

    with pytest.raises(RoadError, match=r"All places are far .* look swapped: .* Swap them back"):
        surveyed(replace(instance, coordinates=instance.coordinates[:, ::-1]))


def test_places_on_another_continent_are_refused(roads):
    with pytest.raises(RoadError, match="that the server's map covers the area"):
        surveyed(deliveries([(-36.8, 174.7), (-36.9, 174.8)]))


def test_a_vehicle_with_a_speed_of_its_own_is_told_that_roads_set_the_times(roads):
    fleet = (VehicleType(depot=0, speed=2, own_speed=True),)

    instance = surveyed(replace(in_town(2), fleet=fleet)).instance

    assert instance.fleet[0].speed == 1
    assert "own speeds are not used" in instance.findings[0].message


def test_legs_follow_the_streets_and_cross_to_the_island_in_a_straight_line(roads):
    points = in_town(60, ISLAND, corner(0, 1)).coordinates

    legs = configured_server().legs(points)

    assert [(*leg[0], *leg[-1]) for leg in legs] == [(*a, *b) for a, b in pairwise(points)]
    steps = np.abs(np.concatenate([np.diff(leg, axis=0) for leg in legs[:60]]))
    assert steps.min(axis=1).max() < 1e-5  # Each runs due east or due north, to within a metre.
    assert [len(leg) for leg in legs[60:]] == [2, 2]


def test_a_server_that_is_down_is_named_without_its_password(roads):
    roads.stop()

    with pytest.raises(RoadError, match=r"at 127\.0\.0\.1:\d+ does not answer .* is running") as refusal:
        survey(in_town(2), Osrm(roads.url.replace("//", "//planner:secret@")))
    assert "secret" not in str(refusal.value)


def test_a_server_with_a_lower_limit_says_so(town_network):
    with (
        RoadServer(town_network, "--max-table-size", "5") as small,
        pytest.raises(RoadError, match=r"refuses: .* default size limits"),
    ):
        survey(in_town(9), Osrm(small.url))


def test_another_kind_of_server_is_told_from_osrm():
    with TileServer((0, 0, 0)) as other, pytest.raises(RoadError, match="does not answer as OSRM does"):
        survey(in_town(2), Osrm(f"http://127.0.0.1:{other.server_port}"))


def test_too_many_places_are_refused(roads):
    with pytest.raises(RoadError, match="up to 2,000 depots and stops, and this instance has 2,001"):
        surveyed(deliveries([corner(1, 1)] * (MOST_PLACES + 1)))


@pytest.mark.parametrize("url", ["127.0.0.1:5000", "ftp://127.0.0.1", "http://", "http://127.0.0.1:port"])
def test_a_faulty_address_is_refused_with_an_example(url):
    with pytest.raises(InputError, match=r"should look like http://127\.0\.0\.1:5000"):
        Osrm(url)
