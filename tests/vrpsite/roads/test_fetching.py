"""Fetching road distances for the site's instances, from a real OSRM server."""

import json
import re
from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest
from django.db.models.functions import Now

from solver import InputError, Options
from tests.support.servers.town import FIELD, ISLAND, SIDE, corner, in_town
from vrpsite.instances.models import StoredInstance
from vrpsite.roads.models import MOST_CRASHES, RoadFetch
from vrpsite.roads.tiles import check_tile_address
from vrpsite.roads.worker import fetch_distances
from vrpsite.runs.starting import start
from vrpsite.sharing.models import ShareLink

pytestmark = pytest.mark.usefixtures("db")


@pytest.fixture
def store(django_capture_on_commit_callbacks):
    def stored(instance):
        with django_capture_on_commit_callbacks(execute=True):
            return StoredInstance.from_instance(instance, "stops.csv")

    return stored


def fetched(stored):
    fetch_distances(RoadFetch.objects.claim())
    stored.refresh_from_db()
    return stored


def page(client, stored):
    return client.get(stored.get_absolute_url()).text


def press(client, stored, action):
    assert client.post(f"{stored.get_absolute_url()}/roads/{action}").status_code == 302
    stored.refresh_from_db()


def test_without_a_server_distances_are_labelled_as_estimates(client, store):
    text = page(client, store(in_town(5)))

    assert "Distances and times are estimates" in text
    assert "ROUTEFRONT_OSRM_URL" in text
    assert not RoadFetch.objects.exists()


def test_an_instance_with_a_matrix_of_its_own_keeps_it(client, store, roads):
    stored = store(replace(in_town(2), durations=1 - np.eye(3)))
    press(client, stored, "fetch")

    assert not RoadFetch.objects.exists()


def test_a_new_instance_gets_roads_and_keeps_them_without_the_server(client, store, roads):
    stored = store(in_town(5))
    assert "waiting for a worker" in page(client, stored)
    there = roads.drive(stored.as_read().coordinates[:2])
    fetched(stored)
    roads.stop()

    assert "Distances and times are by road" in page(client, stored)
    assert (stored.as_read().legs(0, 1), stored.as_read().travel_times(0, 1)) == pytest.approx(
        there, rel=1e-3
    )


def test_a_run_keeps_the_distances_that_it_began_with(client, store, roads):
    stored = store(in_town(5))
    early = start(stored, Options())
    late = start(fetched(stored), Options())
    press(client, stored, "off")

    assert [run.as_read().by_road for run in (early, late, start(stored, Options()))] == [False, True, False]
    press(client, stored, "on")
    assert stored.as_read().by_road


def test_a_server_that_is_down_can_be_tried_again(client, store, roads):
    roads.stop()
    stored = fetched(store(in_town(5)))
    press(client, stored, "on")
    assert re.search(r"does not answer.*runs use estimates.*Try again", page(client, stored), re.S)
    assert not stored.by_road

    roads.start()
    press(client, stored, "fetch")

    assert fetched(stored).by_road


def test_roads_that_miss_a_stop_are_used_only_once_the_user_agrees(client, store, roads):
    stored = fetched(store(replace(in_town(2, FIELD), ids=("hub", "a", "b", "<i>farm"))))
    assert "Stop &quot;&lt;i&gt;farm&quot; (3 km) is far from any road" in page(client, stored)
    assert not stored.by_road

    press(client, stored, "on")

    assert stored.as_read().by_road
    assert "Legs that the roads do not serve are estimated" in page(client, stored)


@pytest.mark.parametrize(
    ("place", "says"),
    [
        (ISLAND, "(0.7 km) cannot be reached"),
        (corner(5, SIDE - 1 + 4.7), "(0.9 km) is away from the nearest"),
    ],
)
def test_the_user_is_asked_about_a_stop_that_osrm_moved_without_a_word(client, store, roads, place, says):
    stored = fetched(store(in_town(2, place)))

    assert f"Stop &quot;3&quot; {says}" in page(client, stored)
    assert (stored.by_road, list(RoadFetch.objects.get().off_road)) == (False, ["3"])


def test_a_fetch_whose_worker_keeps_dying_is_given_up(client, store, roads):
    stored = store(in_town(2))
    for _ in range(MOST_CRASHES):
        lost = RoadFetch.objects.claim()
        assert not RoadFetch.objects.abandoned().exists()
        RoadFetch.objects.update(heartbeat=Now() - timedelta(minutes=1))
        RoadFetch.objects.abandoned().release(crashed=True)
    fetch_distances(lost)

    assert "The worker died 3 times" in page(client, stored)
    assert RoadFetch.objects.claim() is None


def test_an_instance_may_be_deleted_while_its_roads_are_fetched(store, roads, caplog):
    stored = store(in_town(2))
    fetch = RoadFetch.objects.claim()
    stored.delete()

    fetch_distances(fetch)

    assert (RoadFetch.objects.count(), caplog.records) == (0, [])


def test_a_share_link_has_the_course_of_its_plan_until_it_is_revoked(client, store, roads):
    run = start(fetched(store(in_town(2))), Options())
    run.stored_plans.create(number=1, routes=[{"key": 0, "depot": "0", "vehicle": "1", "stops": ["2", "1"]}])
    link = ShareLink.objects.create(run=run)
    address = f"/shared/{link.token}/plans/1/roads"
    roads.stop()
    assert client.get(address).json() == {"routes": None, "reason": "the road server is not responding"}
    roads.start()

    (legs,) = client.get(address).json()["routes"]

    assert [leg[-1] for leg in legs] == run.as_read().coordinates[[2, 1, 0]].round(5).tolist()
    link.delete()
    assert client.get(address).status_code == 404


def test_pages_may_reach_the_tile_server_and_no_other_host(client, store, settings):
    assert "connect-src" not in client.get("/")["Content-Security-Policy"]
    settings.TILE_URL = "http://127.0.0.1:8080/{z}/{x}/{y}.png?key=a;b"

    response = client.get(store(in_town(2)).get_absolute_url())

    assert response["Content-Security-Policy"].endswith("; connect-src 'self' http://127.0.0.1:8080")
    assert json.loads(re.search(r'id="tile-server".*?>(.*?)<', response.text)[1])["url"] == settings.TILE_URL


@pytest.mark.parametrize(
    "url", ["localhost/{z}/{x}/{y}", "http://{s}.localhost/{z}/{x}/{y}", "http://localhost/"]
)
def test_a_faulty_tile_address_is_refused_with_an_example(url):
    with pytest.raises(InputError, match="It should look like"):
        check_tile_address(url)
