"""The street map, with a tile server and a road server of the test's own."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.steps import button, download, stop
from tests.support.servers import town
from tests.support.servers.osrm import RoadServer
from tests.support.servers.tiles import TileServer

DRAWN = "map => map.data.filter(trace => trace.mode.includes('lines')).flatMap(trace => trace.lat).length"
STOPS = 12


@pytest.fixture(scope="module")
def webgl():
    return True


@pytest.fixture(scope="module")
def tiles():
    with TileServer((200, 230, 200)) as server:
        yield server


@pytest.fixture(scope="module")
def environment(tiles, tmp_path_factory):
    with RoadServer(town.network(tmp_path_factory.mktemp("town"))) as roads:
        yield {
            "ROUTEFRONT_OSRM_URL": roads.url,
            "ROUTEFRONT_TILE_URL": tiles.url,
            "ROUTEFRONT_TILE_ATTRIBUTION": "Tiles by <b>Town</b>",
        }


def add(page, instance):
    table = {"name": "town.csv", "mimeType": "text/csv", "buffer": town.as_table(instance).encode()}
    page.locator("[type=file]").set_input_files(table)
    button(page, "Run options").click()


def solve(page, seconds):
    page.get_by_label("Seconds").fill(str(seconds))
    button(page, "Solve").click()
    expect(page.locator("#routes tbody tr")).to_have_count(1)


def test_a_plan_is_drawn_along_the_roads_over_credited_tiles(page, tiles, server):
    add(page, town.in_town(STOPS))
    expect(page.locator("#roads")).to_contain_text("Distances and times are by road")
    solve(page, 600)
    expect(page.locator(".legend")).to_contain_text("Straight lines")

    stop(page)

    expect(page.locator(".legend")).to_contain_text("Along the roads")
    page.wait_for_function(f"() => ({DRAWN})(document.querySelector('#map')) > {2 * STOPS}")
    expect(page.locator(".credit")).to_contain_text("Tiles by <b>Town</b>")
    assert {headers["Referer"] for headers in tiles.asked} == {f"{server.url}/"}
    line = json.loads(download(page, "GeoJSON"))["features"][0]
    assert line["properties"]["along_roads"]
    assert len(line["geometry"]["coordinates"]) > 2 * STOPS


def test_routes_do_not_wait_for_tiles_and_a_stop_in_a_field_is_named(page, tiles):
    tiles.answering.clear()
    add(page, town.in_town(STOPS, town.FIELD))
    expect(page.locator("#roads")).to_contain_text(f'Stop "{STOPS + 1}" (3 km) is far from any road')

    solve(page, 0.2)

    expect(page.locator(".figures")).to_contain_text("estimated")
    page.wait_for_function(
        """() => document.querySelector("#map")._fullLayout?.map?._subplot.map
            .queryRenderedFeatures().some(feature => feature.layer.type === "line")"""
    )
    tiles.answering.set()
