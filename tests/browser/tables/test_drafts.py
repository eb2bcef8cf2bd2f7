"""From a planner's untouched files to a map of routes."""

import csv
import io
import re
from itertools import pairwise

import pytest
from playwright.sync_api import expect

from tests.browser.steps import button, planned
from tests.support.paths import ROOT

UNTIDY = """Monday's deliveries

Code;Name;Latitude;Longitude;Weight (kg)
001;Bakery;48,01;11,01;40
002;<img src=x onerror=alert(1)>;48,02;11,03;forty
003;Florist;;11,02;10
004;Yard;48,00;11,00;0
005;Grocer;48,03;11,00;45
"""


@pytest.fixture
def files(public_data):
    return lambda name: sorted((public_data / "tables").glob(f"{name}__*"))


def rows_of(path):
    return list(csv.reader(io.StringIO(path.read_text("utf-8-sig"))))


def add_vehicles(page, **entries):
    page.locator("#add-vehicles").click()
    for label, value in entries.items():
        page.get_by_role("group", name="Vehicle type 1").get_by_label(label).fill(value)
        page.keyboard.press("Enter")


def test_bosnia_needs_one_answer_about_its_repeated_vehicles(page, files):
    customers, _, vehicles = files("bosnia")
    page.locator("[type=file]").set_input_files(files("bosnia"))
    expect(page.locator("#needs .question")).to_contain_text("more vehicles, or duplicates?")
    button(page, "More vehicles: keep all 82 rows").click()
    expect(page.locator("#progress")).to_contain_text("Ready")

    (plan,) = planned(page)["plans"]

    assert sum(len(route["stops"]) for route in plan["routes"]) + len(plan["unserved"]) == 507
    assert not plan["unserved"]
    carried = sum(route["load"][0] for route in plan["routes"])
    assert carried == pytest.approx(sum(float(row[6]) for row in rows_of(customers)[1:]))
    for route in plan["routes"]:
        row = next(row for row in rows_of(vehicles) if route["vehicle"].startswith(row[1]))
        assert route["load"][0] <= float(row[2])


def test_auckland_minimises_time_on_its_own_matrix_for_the_day_that_is_chosen(page, files):
    demands, _, durations = map(rows_of, files("auckland"))
    pallets = {row[0]: float(row[demands[0].index("2021-06-15")]) for row in demands[1:]}
    seconds = {row[0]: dict(zip(durations[0][1:], row[1:], strict=True)) for row in durations[1:]}
    page.locator("[type=file]").set_input_files(files("auckland"))
    page.locator("#draft:not([inert]) #answer-demand").select_option(label="2021-06-15")
    expect(page.locator("#progress")).to_contain_text("Ready")
    add_vehicles(page, Capacity="26")

    result = planned(page)

    assert (result["objective"], result["status"]) == ("duration", "feasible")
    routes = result["plans"][0]["routes"]
    assert sorted(stop for route in routes for stop in route["stops"]) == sorted(pallets)
    for route in routes:
        path = ["Distribution Centre Auckland", *route["stops"], "Distribution Centre Auckland"]
        driven = sum(float(seconds[a][b]) for a, b in pairwise(path))
        assert route["duration"] == pytest.approx(driven / 60)
        assert route["load"] == [sum(pallets[stop] for stop in route["stops"])] <= [26]


def test_pasted_cells_are_fixed_and_given_a_depot_and_a_fleet(page):
    page.get_by_text("Paste cells or text").click()
    page.get_by_label("Cells with their header row").fill(UNTIDY)
    button(page, "Read it").click()
    expect(page.locator(".bad-rows li a")).to_have_text(["Row 5", "Row 6"])

    page.locator("#draft:not([inert])").get_by_label("Fix Weight (kg) in row 5").fill("40")
    page.keyboard.press("Enter")
    button(page, "Skip row 6").click()
    expect(page.locator(".bad-rows")).to_have_count(0)
    page.locator("#find").fill("yard")
    button(page, "Make 004 a depot").click()
    add_vehicles(page, Capacity="80")
    expect(page.locator("body")).not_to_have_class(re.compile("busy"))
    page.reload()

    routes = planned(page)["plans"][0]["routes"]

    assert {(route["depot"], *sorted(route["stops"])) for route in routes} == {
        ("004", "001", "002"),
        ("004", "005"),
    }
    expect(page.locator("main img")).to_have_count(0)


def test_a_fleet_typed_under_run_options_is_the_one_on_the_tables_page(page):
    stops = b"id,type,x,y,demand\nyard,depot,0,0,0\na,,3,4,5\nb,,6,8,7\n"
    page.locator("[type=file]").set_input_files({"name": "a.csv", "mimeType": "text/csv", "buffer": stops})
    add_vehicles(page, Capacity="20")
    button(page, "Run options").click()
    page.locator("#run-form").get_by_label("Capacity").fill("7")

    page.get_by_role("link", name="Edit tables and fleet").click()  # This click is what saves the field.

    expect(page.get_by_role("group", name="Vehicle type 1").get_by_label("Capacity")).to_have_value("7")
    assert planned(page)["plans"][0]["vehicles"] == 2


ORDERS = "id,name,lat,lon,demand\nA,Bakery,48.21,16.35,4\nB,Florist,48.18,16.4,7\nC,Grocer,48.25,16.31,3\n"


def upload(page, text):
    file = {"name": "orders.csv", "mimeType": "text/csv", "buffer": text.encode()}
    page.locator("[type=file]").set_input_files(file)
    expect(page.locator("#draft:not([inert])")).to_be_visible()


def served(page):
    return [(route["depot"], *sorted(route["stops"])) for route in planned(page)["plans"][0]["routes"]]


def test_an_order_is_not_given_up_for_the_depot_where_another_row_has_no_demand(page):
    upload(page, f"{ORDERS}Y,Our garage,48.2,16.37,0\n")
    expect(page.locator("#needs .question")).to_contain_text("Where do routes start?")
    expect(page.locator("#progress")).not_to_contain_text("Ready")

    button(page, 'At "Our garage", which has no demand').click()

    expect(page.locator("#progress")).to_contain_text("3 stops, 1 depot")
    expect(page.locator("#present")).to_contain_text("Your answer")
    assert served(page) == [("Y", "A", "B", "C")]


def test_a_list_of_nothing_but_orders_is_given_a_depot_of_its_own(page):
    upload(page, ORDERS)
    expect(page.locator("#progress")).not_to_contain_text("Ready")

    button(page.locator("#needs"), "Add a depot that is not in the tables").click()
    page.locator("#new-depot [name=place]").fill("48.2, 16.37")
    page.keyboard.press("Enter")

    expect(page.locator("#progress")).to_contain_text("3 stops, 1 depot")
    assert served(page) == [("Depot", "A", "B", "C")]


def test_a_limit_on_stops_goes_from_a_fleet_column_to_the_routes(page, tmp_path):
    (tmp_path / "vans.csv").write_text("type,count,capacity (kg),Max stops\nVan,2,1400,5\n")
    page.locator("[type=file]").set_input_files([ROOT / "examples/orders.csv", tmp_path / "vans.csv"])
    expect(page.locator("#progress")).to_contain_text("not all stops fit")
    expect(page.locator("#causes")).to_contain_text("the fleet of 2 vehicles may serve only 10")

    button(page, "Plan routes").click()

    expect(page.get_by_role("cell", name="5 / 5", exact=True)).to_have_count(2)
    expect(page.locator("#served")).to_have_text("with 30 stops not served")
