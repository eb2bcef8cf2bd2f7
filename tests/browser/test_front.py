import csv
import json
import re
from functools import partial
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

from tests.browser.steps import (
    budget_iterations,
    button,
    click_point,
    download,
    drawn_routes,
    share,
    solve,
    stop,
    upload,
)
from tests.support.servers.server import eventually
from tests.support.uploads import vrplib

TRADE = re.compile(r"^[\d.]+% more distance, longest route [\d.]+% shorter$")
REPLACED = "replaced by the cheapest plan that is at least as fair"


def figure(page, name):
    return float(page.locator(f"#{name}").inner_text().replace(",", ""))


def query(page):
    return {name: values[0] for name, values in parse_qs(urlsplit(page.url).query).items()}


def settled_query(page):
    """The address follows a choice on a short timer. A longer timer in the same page fires after it."""
    page.evaluate("new Promise(resolve => setTimeout(resolve, 1000))")
    return query(page)


def stops_in_order(page):
    """The places along each route that the map draws."""
    return page.locator("#map").evaluate(
        """map => map.data.filter(trace => trace.customdata)
            .flatMap(trace => trace.x.map((x, at) => x === null ? "|" : `${x},${trace.y[at]}`)
                .join(" ").split("|"))
            .map(route => route.trim()).filter(Boolean).sort()"""
    )


def shows_the_plan_of_its_address(page):
    """Compares the map with the routes that the server has for the address."""
    chosen = query(page)
    path = f"{urlsplit(page.url).path}/plans/{chosen['plan']}?balance={chosen['balance']}"
    drawing = json.loads(page.locator("#run-data").text_content())["drawing"]
    routes = page.request.get(path).json()["routes"]
    places = [[f"{drawing['x'][node]:g},{drawing['y'][node]:g}" for node in each["stops"]] for each in routes]
    return stops_in_order(page) == sorted(" ".join(route) for route in places)


def picks_the_fairest_point(page):
    """A live chart may move between the look and the click."""
    click_point(page, 1)
    return "plan" in settled_query(page)


def choice_that_the_search_beats(page):
    """The present choice, if it is soon replaced. Some plans never are, so then the next is chosen."""
    chosen = settled_query(page)
    try:
        expect(page.locator("#trade-note")).to_contain_text(REPLACED, timeout=10_000)
    except AssertionError:
        page.keyboard.press("ArrowRight")
        return None
    return chosen


@pytest.fixture
def front_page(finished_page):
    return partial(finished_page, vrplib(), iterations=30_000, balance="longest")


def test_the_map_follows_a_point_picked_during_a_live_run_and_the_choice_is_shared(page, new_page):
    messages = []
    page.on("websocket", lambda socket: socket.on("framereceived", lambda frame: messages.append(frame)))
    upload(page, vrplib(300, capacity=300))
    page.get_by_label("Balance", exact=True).select_option(label="Lighten the busiest route")
    solve(page, 600)
    eventually(lambda: page.locator("#front .trace").first.locator(".point").count() >= 4)
    for part in ("#map", ".figures", "#front", "#volume"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)

    cheapest = drawn_routes(page)
    eventually(lambda: picks_the_fairest_point(page))
    expect(page).to_have_url(re.compile(r"\?plan=\d+&balance="))
    eventually(lambda: drawn_routes(page) != cheapest and shows_the_plan_of_its_address(page))

    chosen = eventually(lambda: choice_that_the_search_beats(page))
    expect(page.locator("#state")).to_have_text("Running")
    stop(page)
    assert query(page) == chosen
    eventually(lambda: shows_the_plan_of_its_address(page))
    assert figure(page, "evenness") <= float(chosen["balance"])
    assert {json.loads(message).get("plan") for message in messages} == {None}

    colleague = new_page(share(page), width=390)
    assert query(colleague) == chosen
    expect(colleague.locator("#distance")).to_have_text(page.locator("#distance").inner_text())
    assert colleague.evaluate("document.documentElement.scrollWidth") == 390


def test_keys_and_landmarks_move_the_figures_the_table_and_the_downloads(front_page):
    page = front_page()
    rows = list(csv.DictReader(download(page, "One row per plan").splitlines()))
    marked = {row["mark"]: row for row in rows}
    expect(page.locator("#front .annotation")).to_have_text(["Cheapest", "Best compromise", "Fairest"])

    def shows(row):
        expect(page.locator("#distance")).to_have_text(f"{int(row['distance']):,}")
        expect(page.locator("#routes tbody tr")).to_have_count(int(row["vehicles"]))
        (plan,) = json.loads(download(page, "Result JSON"))["plans"]
        assert (plan["distance"], plan["balance"]) == (float(row["distance"]), figure(page, "evenness"))

    shows(rows[0])
    for key, rank in [("ArrowRight", 1), ("ArrowRight", 2), ("ArrowLeft", 1)]:
        page.keyboard.press(key)
        shows(rows[rank])
    page.locator("#front-plot").press("End")
    shows(marked["fairest"])
    more, less = (100 * abs(int(rows[-1][name]) / int(rows[0][name]) - 1) for name in ("distance", "longest"))
    expect(page.locator("#trade")).to_have_text(TRADE)
    stated = [float(size) for size in re.findall(r"[\d.]+", page.locator("#trade").inner_text())]
    assert stated == pytest.approx([more, less], abs=0.5)

    button(page, "Best compromise").click()
    expect(page).to_have_url(re.compile(r"\?plan=knee$"))
    page.reload()
    shows(marked["knee"])

    page.get_by_label("Moment of the search").press("Home")
    expect(page.locator("#trade")).to_have_text("An earlier plan from the replay")
    button(page, "Back to the front").click()
    shows(rows[0])


def test_a_lone_route_is_not_called_balanced(front_page):
    page = front_page(balance="variance", capacity=1000)
    expect(page.locator("#vehicles")).to_have_text("1")
    expect(page.locator("#evenness")).to_have_text("\u2013")
    expect(page.locator("#lone-route")).to_be_visible()
    expect(button(page, "Fairest")).to_be_disabled()
    expect(page.locator("#volume-note")).to_have_text("0.00%")


def test_idle_vehicles_are_shown_and_the_bars_show_the_balanced_work(front_page):
    page = front_page(balance="range", balance_of="stops", capacity=1000, vehicles=3)
    expect(page.locator("#routes tfoot")).to_have_text("2 idle vehicles, counted as zero")
    expect(page.locator("#evenness")).to_have_text("30")
    page.keyboard.press("ArrowRight")
    expect(page.locator("#routes tfoot")).to_have_text("1 idle vehicle, counted as zero")
    rows = page.locator("#routes tbody tr").all()
    stops = [int(row.locator("td").nth(-2).inner_text()) for row in rows]
    bars = [row.evaluate("row => parseFloat(row.style.getPropertyValue('--length'))") for row in rows]
    assert (sum(stops), bars) == (30, pytest.approx([100 * count / max(stops) for count in stops]))


def test_the_form_hides_what_does_not_apply_and_a_plain_run_leads_to_a_front(page):
    upload(page, vrplib())
    balance, workload = page.get_by_label("Balance", exact=True), page.get_by_label("Balance of")
    expect(workload).to_be_hidden()
    balance.select_option("range")
    workload.select_option("load")
    page.get_by_label("Objective").select_option("vehicles")
    expect(balance).to_be_disabled()
    expect(workload).to_be_hidden()
    budget_iterations(page, 10_000)
    solve(page)
    expect(page.locator("#front")).to_have_count(0)
    button(page, "Explore the trade-off").click()
    button(page, "Fairest").click()
    expect(page.locator("#trade")).to_have_text(TRADE)
