"""The street map over a tile server that fails."""

import pytest
from playwright.sync_api import expect

from tests.browser.failing_tiles import FAULTS, FailingTiles
from tests.support.servers.server import eventually

STOPS = b"id,type,lat,lon\nyard,depot,48.2,16.37\na,,48.23,16.4\nb,,48.18,16.33\n"
ENGINE = "document.querySelector('#map')._fullLayout?.map?._subplot.map"
# The browser's own lines for a request that fails, which no page can prevent.
FAILED_REQUEST = ("Failed to load resource", "Access to fetch at")


@pytest.fixture(scope="module")
def webgl():
    return True


@pytest.fixture(scope="module")
def tiles():
    with FailingTiles() as server:
        yield server


@pytest.fixture(scope="module")
def environment(tiles):
    return {"ROUTEFRONT_TILE_URL": tiles.url}


@pytest.fixture
def open_map(visitor, new_page, errors):
    def open_page(width=800):
        return new_page(visitor.post(f"{visitor.upload('/', {'stops.csv': STOPS})}/make"), width=width)

    yield open_page
    errors[:] = [error for error in errors if not error.startswith(FAILED_REQUEST)]


def zoom_in(page):
    """Returns once every tile of the new view has arrived or failed."""
    before = page.evaluate(f"{ENGINE}.getZoom()")
    page.get_by_role("button", name="Zoom in").click()
    page.wait_for_function(f"zoom => {ENGINE}.getZoom() > zoom && {ENGINE}.loaded()", arg=before)


@pytest.mark.parametrize("fault", FAULTS)
def test_a_server_that_gives_no_tile_is_named_and_soon_left_alone(open_map, tiles, fault):
    tiles.fail(fault)
    page = open_map()
    expect(page.locator(".legend")).to_contain_text("No streets")
    zoom_in(page)
    # "Not found" is tried once at each zoom level, in case the server has only coarse tiles.
    assert len(set(tiles.asked)) <= (15 if fault == "404" else 3)


def test_streets_that_fail_after_the_first_few_come_back_after_a_pause(open_map, tiles):
    tiles.fail("429", after=2)
    page = open_map()
    expect(page.locator(".legend")).to_contain_text("Some streets are missing")
    zoom_in(page)
    asked = len(tiles.asked)
    tiles.good = 10**6
    zoom_in(page)
    assert len(tiles.asked) == asked

    page.evaluate(
        "() => { const now = performance.now.bind(performance); performance.now = () => now() + 60000; }"
    )
    zoom_in(page)

    expect(page.locator(".legend")).not_to_contain_text("streets")
    assert len(tiles.asked) > asked


def test_a_server_with_only_coarse_tiles_still_gives_streets(open_map, tiles):
    tiles.fail("404", closest=9)
    page = open_map()
    eventually(lambda: any(path.startswith("/9/") for path in tiles.asked))
    zoom_in(page)
    expect(page.locator(".legend")).not_to_contain_text("streets")


def test_the_credit_covers_neither_the_legend_nor_the_zoom_buttons_on_a_phone(open_map, tiles):
    tiles.fail("429")
    page = open_map(width=390)
    expect(page.locator(".legend")).to_contain_text("No streets")

    credit, legend, tools = (
        page.locator(part).bounding_box() for part in (".credit", ".legend", ".map-tools")
    )

    assert credit["y"] + credit["height"] <= min(legend["y"], tools["y"])
