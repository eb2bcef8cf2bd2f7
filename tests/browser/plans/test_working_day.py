"""Shipments, breaks, reloads and optional stops on the map, the timeline and the tables."""

import math
from dataclasses import replace

import numpy as np
import pytest
from playwright.sync_api import expect

from solver.kernels import load_kernels
from tests.browser.steps import button, share, upload_plan
from tests.support.uploads import MARKUP
from tests.vrpsite.plans.tuesday import PLACES, PLAN_TABLE, working_day

TRACES = """(chart, name) => chart.data.filter(trace => trace.name === name)
    .flatMap(({x, y}) => x.map((_, at) => [x[at], y[at]]))"""


def drawn(page, chart, name):
    """The points of the chart's traces that have this name, once it has any. Gaps are left out."""
    page.locator(chart).scroll_into_view_if_needed()
    page.wait_for_function(
        "([chart, name]) => document.querySelector(chart).data?.some(trace => trace.name === name)",
        arg=[chart, name],
    )
    return [tuple(point) for point in page.locator(chart).evaluate(TRACES, name) if point[0] is not None]


def places(points):
    place_at = {point: name for name, point in PLACES.items()}
    return [place_at[point] for point in points]


def times(page, name):
    return [time for time, _ in drawn(page, "#timeline", name)]


def point_at(page, place):
    page.locator("#map").scroll_into_view_if_needed()
    x, y = page.locator("#map").evaluate(
        """(map, [x, y]) => {
            const [box, {xaxis, yaxis}] = [map.getBoundingClientRect(), map._fullLayout];
            return [box.x + xaxis._offset + xaxis.l2p(x), box.y + yaxis._offset + yaxis.l2p(y)];
        }""",
        PLACES[place],
    )
    page.mouse.move(x, y)
    return x, y


@pytest.fixture(scope="module", autouse=True)
def general_kernels():
    load_kernels("anneal.general")


@pytest.fixture
def plan_page(store, new_page):
    def open_page(**options):
        page = new_page(store(working_day(shipment_name=MARKUP)), **options)
        upload_plan(page, "Upload a plan", PLAN_TABLE)
        expect(page.locator("#phase")).to_contain_text("obeys every rule and skips 1 optional stop")
        return page

    return open_page


def test_the_map_follows_reloads_ends_and_open_starts_and_links_a_shipment(plan_page):
    page = plan_page()
    legs = places(drawn(page, "#map", "depot legs"))
    assert list(zip(legs[::2], legs[1::2], strict=True)) == [
        ("Depot", "Bakery"),
        ("Clinic", "Depot"),
        ("Depot", "Lab"),
        ("Archive", "Home"),
        ("School", "Depot"),
    ]
    marks = {"pickup": "Laundry", "delivery": "Clinic", "starts": "Kiosk", "ends": "Home", "skipped": "Farm"}
    for name, place in marks.items():
        assert places(drawn(page, "#map", name)) == [place]
        expect(page.locator(f".legend .{name}")).to_be_visible()

    pointer = point_at(page, "Laundry")
    expect(page.locator("#map .hovertext")).to_contain_text(f"Pickup for stop ClinicShipment {MARKUP[:20]}")
    page.mouse.click(*pointer)
    first, *_, last = drawn(page, "#map", "link")
    assert places([first, last]) == ["Laundry", "Clinic"]
    expect(page.locator("#stops-title")).to_have_text("Route 1")
    expect(page.locator("main img")).to_have_count(0)


def test_a_route_chosen_by_keyboard_on_a_dark_phone_shows_its_whole_day(plan_page):
    page = plan_page(width=390, color_scheme="dark")
    button(page, "Route 1").press("Enter")

    expect(page.locator("#stops-note")).to_contain_text("Ann · skills: cooling · 5 stops in 2 trips")
    assert [row.split() for row in page.locator("#stops tbody tr").all_inner_texts()] == [
        row.split()
        for row in (
            "Depot  Load 7  7  8:00 8:10",
            "1 Bakery  Deliver 7, collect 2  2  8:00\N{EN DASH}8:20  8:20 8:20 8:25",
            "2 Laundry  Collect 6 for Clinic  8  8:35 8:35 8:40",
            "3 Clinic  Deliver 6 from Laundry  2  8:50 8:50 3 min 8:58",
            "Reload at Depot  Unload 2, load 9  9  9:08 9:08 9:18",
            "Break: Coffee  9:25 9:55",
            "4 Lab Deliver 5 4 cooling 8:00\N{EN DASH}8:20 10:15\N{EN DASH}10:20  10:08 7 min 10:15 10:20",
            "5 Archive  Deliver 4  0  9:00  10:30 10:30 10:35",
            "End at Home  10:45",
        )
    ]
    assert [load for _, load in drawn(page, "#load-profile", "load")] == [7, 2, 8, 2, 9, 4, 0, 0]
    assert {load for _, load in drawn(page, "#load-profile", "capacity")} == {10}
    assert times(page, "window") == [480, 500, 480, 500, 615, 620]
    assert times(page, "loading") == [480, 490, 548, 558]
    assert (times(page, "break"), times(page, "setup")) == ([565, 595], [530, 533])
    assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_a_run_that_skips_a_stop_is_complete_in_its_shared_page_and_its_report(run_page, new_page, offline):
    page = run_page(working_day())
    shared = new_page(share(page))
    page.locator("summary", has_text="Download").click()

    for each in (page, shared, offline(page, "Report to send")):
        expect(each.locator("#state")).to_have_text("Finished")
        expect(each.locator("#phase")).to_have_text("Verified: every required stop is served")
        expect(each.locator("#served")).to_have_text("for 7 stops, 1 skipped")
        expect(each.locator("#flagged-key")).to_be_hidden()
        expect(each.locator("#left-out tbody tr")).to_contain_text(["less than its prize of 15"])
        # The two vehicles together have room for 15 of the 18 that must be delivered, so Ann reloads.
        each.locator("#routes tbody tr", has_text="Ann").click()
        expect(each.locator("#stops")).to_contain_text("Reload at Depot")
        assert times(each, "break") == [565, 595]
        assert max(load for _, load in drawn(each, "#load-profile", "load")) <= 10


def test_a_plan_has_no_routes_if_no_stop_is_worth_its_prize(run_page):
    day = working_day()
    prizes = np.array([math.inf] * day.depots + [1.0] * day.stops)
    page = run_page(replace(day, shipments=(), prize=prizes))
    expect(page.locator("#state")).to_have_text("Finished")
    expect(page.locator("#no-routes")).to_have_text("The plan has no routes.")
    expect(page.locator("#left-out-title")).to_have_text("8 optional stops skipped")
    expect(page.locator("#lead")).to_have_text("8")


@pytest.mark.parametrize(
    ("example", "on_the_map", "on_the_timeline"),
    [("City couriers", "links", "loading"), ("Technicians", "ends", "break")],
)
def test_an_example_shows_its_rules_as_soon_as_it_has_routes(page, example, on_the_map, on_the_timeline):
    page.get_by_role("button", name=example).click()
    expect(page.locator("#routes tbody tr").first).to_be_visible()
    assert drawn(page, "#map", on_the_map)
    assert drawn(page, "#timeline", on_the_timeline)
    expect(page.locator("#faults")).to_be_empty()
