"""Real streets: the OpenStreetMap extract of Monaco, with more stops than one of OSRM's tables may have."""

from itertools import pairwise

import numpy as np
import pytest

from solver.roads import Osrm, fetch_roads
from tests.support.commands import routefront
from tests.support.servers.osrm import RoadServer, prepare
from tests.support.servers.town import as_table, deliveries

pytestmark = pytest.mark.slow

STOPS = 130
PORT, CASINO = (43.7310, 7.4160), (43.7420, 7.4290)


@pytest.fixture(scope="module")
def server(public_data, tmp_path_factory):
    with RoadServer(prepare(public_data / "osm" / "monaco.osm.pbf", tmp_path_factory.mktemp("monaco"))) as up:
        yield up


@pytest.fixture(scope="module")
def instance(server):
    return deliveries(np.random.default_rng(1).uniform(PORT, CASINO, (STOPS + 1, 2)).round(6), capacity=30)


def off_the_road(server, points):
    """The kilometres to the road, of those points that are not at the kerb. Some lie in the harbour."""
    return sum(gap for gap in server.gaps(points) if gap > 0.05)


def test_every_block_of_the_table_agrees_with_single_routes(server, instance):
    fetched = fetch_roads(instance, Osrm(server.url))

    roads = fetched.instance
    assert fetched.doubts == ""
    assert not np.allclose(roads.distances, roads.distances.T, rtol=0.2)
    for origin, destination in np.random.default_rng(2).integers(STOPS + 1, size=(60, 2)):
        points = instance.coordinates[[origin, destination]]
        (kilometres, minutes), access = server.drive(points), off_the_road(server, points)
        assert roads.distances[origin, destination] == pytest.approx(kilometres + access, abs=0.02)
        assert roads.durations[origin, destination] == pytest.approx(minutes + access * 60 / 15, abs=0.02)


def test_the_command_plans_on_the_roads_and_the_plan_can_be_driven(server, instance, tmp_path, monkeypatch):
    (tmp_path / "stops.csv").write_text(as_table(instance))
    monkeypatch.setenv("ROUTEFRONT_OSRM_URL", server.url)

    outcome = routefront("solve", tmp_path / "stops.csv", "--capacity", 30, "--iterations", 2000, "--json")

    (plan,) = outcome.document["plans"]
    assert (outcome.status, sum(len(route["stops"]) for route in plan["routes"])) == (0, STOPS)
    for route in plan["routes"]:
        points = instance.coordinates[[instance.node_of[name] for name in ("0", *route["stops"], "0")]]
        by_road = server.drive(points)[0]
        assert 0.995 * by_road < route["distance"] < 1.005 * by_road + 2 * off_the_road(server, points)
        legs = Osrm(server.url).legs(points)
        assert [(*leg[0], *leg[-1]) for leg in legs] == [(*a, *b) for a, b in pairwise(points)]
        assert sum(map(len, legs)) > 5 * len(legs)
