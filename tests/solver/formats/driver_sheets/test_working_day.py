"""What the sheets tell a driver of shipments, pickups, breaks and trips, and how edited sheets are read."""

import io
import re
from dataclasses import replace
from html import unescape

import openpyxl
import pytest

from solver import Plan, Route
from solver.formats import exports, parse_plan
from solver.formats.driver_sheets.cells import Amount, text_of
from tests.support.courier_day import PLAN, courier_day
from tests.support.format_samples import refusal, result_of
from tests.support.sheets import saved


def printed(instance, plan=PLAN):
    """Each page's facts, and its tables by their titles. A table is a list of rows, by heading."""
    page = exports()["html"].render(result_of(instance, plan)).decode().replace("\xa0", " ")

    def texts(tag, markup):
        return list(map(unescape, re.findall(f"<{tag}(?: [^>]*)?>(.*?)</{tag}>", markup, re.DOTALL)))

    def rows(table):
        return [
            dict(zip(texts("th", table), texts("td", row), strict=True)) for row in texts("tr", table)[1:]
        ]

    return [
        dict(zip(texts("dt", section), texts("dd", section), strict=True))
        | dict(zip(texts("h2", section) or ["rows"], map(rows, texts("table", section)), strict=True))
        for section in texts("section", page)
    ]


def columns(page, *headings):
    return [tuple(row[heading] for heading in headings) for row in page["rows"]]


def workbook():
    return openpyxl.load_workbook(io.BytesIO(exports()["xlsx"].render(result_of(courier_day(), PLAN))))


def row_of(sheet, order):
    return next(cell.row for cell in sheet["A"] if cell.value == order)


def test_a_printout_has_a_row_for_each_step_with_the_window_that_applies():
    _, ann = printed(courier_day())

    assert columns(ann, "Order", "Stop", "Arrive", "Leave", "Window", "Distance (km)") == [
        ("Start", "Depot", "8:00", "8:15", "", ""),
        ("1", "A", "8:25", "8:35", "8:00\u20138:25", "5"),
        ("2", "P", "8:45", "8:55", "", "5"),
        ("Break", "", "9:00", "9:30", "at 9:00", ""),
        ("3", "Q", "9:35", "9:45", "", "5"),
        ("Reload", "Depot", "9:55\nbegin 10:00", "10:15", "", "5"),
        ("4", "B", "10:25", "10:40", "10:00\u201312:00", "5"),
        ("End", "Home", "10:50", "", "", "5"),
    ]
    assert ann | {"Ends at": "Home", "Trips": "2", "Most aboard weight (kg)": "80 of 100"} == ann


def test_a_printout_says_what_to_load_collect_and_deliver():
    _, ann = printed(courier_day())

    assert [
        (tasks.split("\n"), aboard.split("\n")[0]) for tasks, aboard in columns(ann, "To do", "Aboard")
    ] == [
        (["Load 60 kg, 2 pallets.", "The goods are for trip 1 of 2: no. 1."], "60 kg"),
        (["Deliver 60 kg, 2 pallets.", "Collect 20 kg."], "20 kg"),
        (["Collect 30 kg, 1 pallet.", 'Shipment "Posters" goes to no. 3 (Town hall).'], "50 kg"),
        (["Take a break of 30 min (breakfast)."], "50 kg"),
        (["Deliver 30 kg, 1 pallet.", 'Shipment "Posters" comes from no. 2 (Print shop).'], "20 kg"),
        (
            [
                "Unload 20 kg.",
                "Load 80 kg, 3 pallets.",
                "The goods are for trip 2 of 2: no. 4.",
                "Loading cannot begin before 10:00.",
            ],
            "80 kg",
        ),
        (["Deliver 80 kg, 3 pallets.", "This stop needs the skill cooling.", "Setup takes 5 min."], "0 kg"),
        (["The day ends here."], ""),
    ]


def test_a_route_without_a_start_or_an_end_shows_neither_place():
    instance = replace(courier_day(open_start=True, open=True, end=None, breaks=()), details={})
    _, ann = printed(instance, Plan((Route("Depot", ("P", "Q"), "Ann"),)))

    assert columns(ann, "Stop", "Distance (km)") == [("P", ""), ("Q", "5")]
    assert list(ann["rows"][0])[:3] == ["Order", "Stop", "Place"]
    assert (ann["Starts at"], ann["Ends at"]) == ("The first stop", "The last stop")


def test_half_a_shipment_is_pointed_out_to_the_driver():
    _, ann = printed(courier_day(breaks=()), Plan((Route("Depot", ("P",), "Ann"),)))

    assert 'goes to "Town hall", which is not on this route.' in ann["rows"][1]["To do"]


def test_the_summary_keeps_skipped_stops_apart_from_those_left_out():
    summary, _ = printed(courier_day())

    [left_out], [skipped] = summary["Stops left out"], summary["Optional stops skipped"]
    assert (left_out["Stop"], left_out["Priority"]) == ("Y", "7")
    assert "needs 500" in left_out["Reason"]
    assert skipped == {"Stop": "X", "Name": "Kiosk", "Address": "7 Market Street", "Prize": "4"}
    assert summary | {"Cost": "34", "Missed prizes in the cost": "4", "Missed priority": "7"} == summary


def test_a_workbook_has_a_column_of_numbers_for_each_amount():
    sheet = workbook().worksheets[1]
    table = {
        name: cells for name, *cells in sheet.iter_cols(min_row=row_of(sheet, "Order"), values_only=True)
    }

    assert {name.split()[0]: cells for name, cells in table.items() if name.endswith("(kg)")} == {
        "Unload": [None, None, None, None, None, 20, None, None],
        "Load": [60, None, None, None, None, 80, None, None],
        "Deliver": [None, 60, None, None, 30, None, 80, None],
        "Collect": [None, 20, 30, None, None, None, None, None],
        "Aboard": [60, 20, 50, 50, 20, 80, 0, None],
    }


@pytest.mark.parametrize(
    ("names", "values", "words"),
    [
        (("",), (3,), "3"),
        (("boxes", "weight (kg)"), (1, 1), "1 box, 1 kg"),
        (("chilled (kg)", "frozen (kg)"), (None, 5), "5 kg frozen"),
        (("1", "2"), (4, 5), "4 (dimension 1), 5 (dimension 2)"),
    ],
)
def test_an_amount_tells_its_dimensions_apart(names, values, words):
    assert text_of(Amount(names, values)).replace("\xa0", " ") == words


def test_a_reload_is_moved_by_moving_its_row():
    book = workbook()
    sheet = book.worksheets[1]
    sheet.delete_rows(row_of(sheet, "Reload"))
    sheet.insert_rows(row := row_of(sheet, 2))
    sheet.cell(row, 1, "reload")

    assert parse_plan(saved(book), courier_day()).routes == (replace(PLAN.routes[0], reloads=(1,)),)


def test_a_sheet_that_is_sorted_by_order_is_refused_since_its_trips_are_lost():
    book = workbook()
    sheet = book.worksheets[1]
    first = row_of(sheet, "Start")
    rows = sorted(sheet.iter_rows(min_row=first, values_only=True), key=lambda row: str(row[0]))
    sheet.delete_rows(first, len(rows))
    for row in rows:
        sheet.append(row)

    assert f"row {first + 6}: Reload comes before Start" in str(
        refusal(parse_plan, saved(book), courier_day())
    )


def test_a_summary_whose_drivers_sheets_were_deleted_is_not_a_plan_without_routes():
    book = workbook()
    book.remove(book.worksheets[1])

    assert "No sheet of this workbook holds a plan" in str(refusal(parse_plan, saved(book), courier_day()))
