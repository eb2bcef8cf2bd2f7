"""The rules of a working day on the tables page."""

import re

import pytest
from playwright.sync_api import expect

from benchmarks.working_day import working_day
from tests.browser.steps import HAS_ROUTES, button, planned, see_routes

JOBS = """id,type,lat,lon,demand,skills
Yard,depot,48.20,16.37,,
A,,48.21,16.35,6,gas
B,,48.18,16.40,7,
"""
SHIPMENTS = """id,type,lat,lon,demand,pickup,shipment
Yard,depot,48.20,16.37,,,
A,,48.26,16.30,,5,sofa
B,,48.21,16.36,5,,sofa
C,,48.18,16.40,,2,lamp
D,,48.17,16.33,2,,lmap
"""


def upload(page, **texts):
    files = [
        {"name": f"{name}.csv", "mimeType": "text/csv", "buffer": text.encode()}
        for name, text in texts.items()
    ]
    page.locator("[type=file]").set_input_files(files)
    expect(page.locator("#draft:not([inert])")).to_be_visible()


def add_type(page):
    page.locator("#add-vehicles").click()
    form = page.get_by_role("group", name="Vehicle type 1")
    expect(form.get_by_label("Name")).to_be_focused()
    return form


def enter(region, entries):
    for label, value in entries.items():
        region.get_by_label(label).fill(value)
        region.page.keyboard.press("Enter")
    expect(region.page.locator("body")).not_to_have_class(re.compile("busy"))


def unfold(form, title):
    form.locator("summary", has_text=title).click()


def test_a_whole_working_day_is_typed_into_the_forms_on_a_phone(new_page):
    page = new_page(width=375)
    upload(page, jobs=JOBS)
    form = add_type(page)
    expect(form.get_by_role("textbox")).to_have_count(6)  # The rarer fields are folded away.

    enter(form, {"How many": "1", "Capacity": "10", "Shift starts": "8:00", "Skills": "Gas"})
    for title in ("Limits and trips", "Break", "Start and end", "Costs and speed"):
        unfold(form, title)
    enter(form, {"Most trips": "2", "Longest driving time": "2 h", "Cost per hour": "30"})
    enter(form, {"Break (min)": "20", "Break starts from": "8:15", "Break starts by": "8:45"})
    enter(form, {"End: latitude": "48.25", "End: longitude": "16.45"})
    enter(page.locator("#depots"), {"Loading time at Yard": "12"})
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    page.reload()
    expect(form.get_by_label("Most trips")).to_have_value("2")
    expect(page.locator("#progress")).to_contain_text("2 stops, 1 depot, 1 vehicle")

    (plan,) = planned(page)["plans"]

    (route,) = plan["routes"]
    assert sorted(route["trips"]) == [["A"], ["B"]]  # 6 and 7 do not fit into 10.
    (rest,) = route["breaks"]
    assert 495 <= rest["start"] == rest["end"] - 20 <= 525
    assert route["end"].startswith("End of")
    assert route["duration"] == pytest.approx(route["distance"] * 60 / 40 + 20 + 2 * 12)
    assert plan["cost"] == pytest.approx(route["distance"] + route["duration"] / 2)


def test_a_fold_stays_as_the_user_left_it_while_changes_are_saved(page):
    upload(page, jobs=JOBS)
    form = add_type(page)
    unfold(form, "Limits and trips")
    enter(form, {"Most trips": "2"})
    unfold(form, "Limits and trips")
    unfold(form, "Break")

    enter(form, {"Capacity": "10"})

    expect(form.get_by_label("Break (min)")).to_be_visible()
    expect(form.get_by_label("Most trips")).to_be_hidden()
    expect(form.locator("summary", has_text="Limits and trips")).to_contain_text("1 set")


def test_a_break_outside_the_shift_is_explained_at_its_vehicle(page):
    upload(page, jobs=JOBS)
    form = add_type(page)
    unfold(form, "Break")

    enter(form, {"Shift ends": "12:00", "Break (min)": "30", "Break starts from": "13:00"})

    expect(form.locator(".fault")).to_contain_text("shift")
    expect(page.locator("#progress")).to_contain_text("Needs attention")


def test_half_a_shipment_is_fixed_in_its_row_and_the_map_links_the_ends(page):
    upload(page, orders=SHIPMENTS)
    expect(page.locator(".bad-rows li a")).to_have_text(["Row 5", "Row 6"])
    expect(page.get_by_label("Meaning of shipment")).to_have_value("shipment")
    assert links(page) == [["A", "B"]]

    enter(page.locator("#needs"), {"Fix shipment in row 6": "lamp"})

    expect(page.locator("#progress")).to_contain_text("Ready")
    assert links(page) == [["A", "B"], ["C", "D"]]
    (route,) = planned(page)["plans"][0]["routes"]
    assert route["stops"].index("A") < route["stops"].index("B")


def test_the_links_of_shipments_are_drawn_before_there_are_routes(visitor, new_page):
    page = new_page(visitor.upload("/", {"day.json": working_day(10)}))

    expect(page.locator("#map .js-line").first).to_be_attached()

    assert not page.locator("#map").evaluate(HAS_ROUTES)


def links(page):
    drawn = page.request.get(f"{page.url.split('?')[0]}/drawing").json()["drawing"]
    return [[drawn["ids"][each[end]] for end in ("pickup", "delivery")] for each in drawn["shipments"]]


def test_a_column_with_an_unknown_header_is_given_a_rule_by_hand(page):
    upload(page, jobs=JOBS.replace("skills", "zxq"))
    form = add_type(page)
    expect(form.get_by_label("Skills")).to_have_count(0)

    page.get_by_label("Meaning of zxq").select_option(label="Skills")

    expect(page.locator("#causes")).to_contain_text("gas")
    enter(form, {"Skills": "gas"})
    expect(page.locator("#causes")).to_have_count(0)


def test_an_example_shows_the_tables_behind_its_rules(page):
    page.get_by_role("button", name="Technicians").click()
    see_routes(page)
    page.get_by_role("link", name="Technicians").first.click()

    page.get_by_role("link", name="Edit tables and fleet").click()

    expect(page.get_by_label("Meaning of skills")).to_have_value("skills")
    expect(page.locator("#progress")).to_contain_text("28 stops, 1 depot, 4 vehicles")
    expect(button(page, "Plan routes")).to_be_visible()


def test_shipments_in_one_row_each_are_given_a_depot_from_the_question(page):
    upload(page, jobs="job,pickup_lat,pickup_lon,delivery_lat,delivery_lon\nSofa,48.26,16.30,48.21,16.36\n")
    expect(page.get_by_label("Meaning of pickup_lat").locator("optgroup :checked")).to_have_text(
        "Pickup: latitude"
    )

    button(page.locator("#needs"), "Add a depot that is not in the tables").click()
    page.locator("#new-depot [name=place]").fill("48.2, 16.37")
    page.keyboard.press("Enter")

    expect(page.locator("#progress")).to_contain_text("2 stops, 1 depot")
    assert links(page) == [["Sofa pickup", "Sofa delivery"]]
