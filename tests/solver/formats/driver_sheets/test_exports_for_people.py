"""Workbooks, driver sheets and GeoJSON."""

import io
import json
import re
import zipfile
from dataclasses import replace
from datetime import timedelta
from html import escape

import numpy as np
import openpyxl
import pytest

from solver import Plan, Route
from solver.formats import exports, parse_plan
from solver.formats.results import geojson
from tests.support.commands import routefront
from tests.support.format_samples import VRP, load, refusal, result_of
from tests.support.planners import deliveries
from tests.support.sheets import saved
from tests.support.uploads import MARKUP

PLAN = Plan((Route("Depot", ("001", "002"), "1"), Route("Depot", ("003",), "AB-123")))
FORMULA = '=HYPERLINK("#A1")&"[a]:/*?"'


def four_stops(**changes):
    """Each stop is 0.1° further north, which is 11.12 km and takes 22.24 minutes. Stop 004 is too heavy."""
    instance = deliveries(4)
    instance.demand[4, 0] = 1000
    north = np.array([(48 + node / 10, 16) for node in range(5)])
    return replace(instance, coordinates=north, **changes)


def export(extension, instance=None, plan=PLAN):
    return exports()[extension].render(result_of(instance or four_stops(), plan))


def workbook(*arguments):
    return openpyxl.load_workbook(io.BytesIO(export("xlsx", *arguments)))


def cells(sheet, first):
    """The row that begins with this value, without its empty cells."""
    return next([cell for cell in row if cell is not None] for row in sheet.values if row[0] == first)


def at(hours, minutes):
    return timedelta(hours=hours, minutes=minutes)


def hostile():
    instance = four_stops()
    van, lorry = instance.fleet
    return replace(
        instance,
        name=FORMULA,
        ids=("Depot", "001", "002", "003", MARKUP),
        fleet=(replace(van, name=f"'{FORMULA}{'🚚' * 20}{MARKUP}"), lorry),
        units=replace(instance.units, loads=(FORMULA, MARKUP)),
        details={"Name": (FORMULA, "{=1+1}", "http://localhost/", MARKUP, "-1+1")},
    )


def test_a_workbook_has_a_summary_and_a_sheet_a_driver_with_clock_times():
    book = workbook()
    summary, van, _ = book

    assert book.sheetnames == ["Summary", "Route 1 van 1", "Route 2 AB-123 (lorry)"]
    assert cells(summary, "Distance (km)")[1] == pytest.approx(10 * 11.1195, abs=0.01)
    assert cells(summary, "Distances")[1] == "Estimated, not by road"
    assert "needs 1,000 in weight (kg)" in cells(summary, "004")[-1]
    assert cells(van, "Most aboard weight (kg)")[1] == "100 of 500"
    # The first window opens at 9:00, so the van leaves 22 minutes before.
    assert at(8, 38) in cells(van, "Start")
    driver = [
        1,
        "001",
        "Bakery 1",
        "4 Market Street",
        "+43 1 555 0001",
        at(9, 0),
        at(9, 10),
        "9:00\u201312:00",
    ]
    assert cells(van, 1)[:8] == driver
    assert at(10, 27) in cells(van, "End")


def test_text_stays_text_in_a_workbook():
    data = export("xlsx", hostile())
    book = openpyxl.load_workbook(io.BytesIO(data))
    texts = [cell for sheet in book for row in sheet for cell in row if isinstance(cell.value, str)]

    assert {FORMULA, "{=1+1}", "http://localhost/", MARKUP, "-1+1"} <= {cell.value for cell in texts}
    assert {(cell.data_type, cell.number_format, cell.hyperlink) for cell in texts} == {("s", "@", None)}
    assert book.sheetnames[1] == "Route 1 HYPERLINK( A1 ) a img s"
    with zipfile.ZipFile(io.BytesIO(data)) as parts:
        assert not any(re.search(rb"<f[ >]", parts.read(name)) for name in parts.namelist())


def test_text_stays_text_in_a_table_and_on_a_printout():
    table, page = export("csv", hostile()).decode("utf-8-sig"), export("html", hostile()).decode()

    assert ",'-1+1" in table
    assert not re.search(r'(^|,)"?[=+@-]', table, re.MULTILINE)
    assert escape(MARKUP, quote=False) in page
    assert "<img" not in page


def test_a_printout_has_a_page_a_driver_with_what_the_driver_needs():
    _, summary, van, lorry = export("html").decode().split("<section>")
    second = re.findall(r">([^<]+)</td>", van.split("<tr>")[4].replace("\xa0", " "))

    assert "Stops left out" in summary
    assert second.pop(2).splitlines() == [
        "Pharmacy 2 · 7 Market Street",
        "+43 1 555 0002 · 48.20000, 16.00000",
        "Ring at the back door",
    ]
    assert second == ["2", "002", "9:32", "9:42", "Deliver 60 kg, 0.6 m³.", "0 kg\n0 m³", "11.12"]
    assert "Route 2: AB-123 (lorry)" in lorry


def test_geojson_puts_longitude_first_and_an_open_route_ends_at_its_last_stop():
    van, lorry = four_stops().fleet
    features = json.loads(export("geojson", four_stops(fleet=(van, replace(lorry, open=True)))))["features"]
    lines, points = features[:2], [feature["properties"] for feature in features[2:]]

    assert [line["geometry"]["coordinates"] for line in lines] == [
        [[16, 48], [16, 48.1], [16, 48.2], [16, 48]],
        [[16, 48], [16, 48.3]],
    ]
    assert [point["kind"] for point in points] == ["depot", "stop", "stop", "stop", "unserved"]
    assert points[1] | {"id": "001", "name": "Bakery 1", "route": 1, "start": "9:00"} == points[1]


def test_geojson_follows_the_roads_where_their_course_is_known():
    there, back = [(48, 16), (48.1, 16.2), (48.3, 16)], [(48.3, 16), (48, 16)]
    result = result_of(four_stops(), Plan(PLAN.routes[1:]))

    line = json.loads(geojson.render(result, [[there, back]]))["features"][0]

    assert line["geometry"]["coordinates"] == [[16, 48], [16.2, 48.1], [16, 48.3], [16, 48.3], [16, 48]]


def test_geojson_is_refused_before_the_search_without_latitude_and_longitude(tmp_path):
    (tmp_path / "a.vrp").write_text(VRP)

    outcome = routefront("solve", tmp_path / "a.vrp", "--output", tmp_path / "a.geojson")

    assert (outcome.status, outcome.out) == (2, "")
    assert "needs latitude and longitude" in outcome.err
    assert "needs latitude" in str(refusal(export, "geojson", load(VRP), Plan(())))


def edited(order):
    """The workbook, with the lorry's stop moved to the van's sheet as its second, under this number."""
    book = workbook()
    _, van, lorry = book
    van.insert_rows(row := van.max_row - 1)
    van.cell(row, 1, order), van.cell(row, 2, 3)
    lorry.delete_rows(lorry.max_row - 1)
    return saved(book)


def with_a_stray_cell():
    book = openpyxl.load_workbook(io.BytesIO(export("xlsx")))
    book.active["XFD1048576"] = 1
    return saved(book)


def test_a_stray_cell_in_the_far_corner_leaves_the_plan_as_it_is():
    assert parse_plan(with_a_stray_cell(), four_stops()) == parse_plan(export("xlsx"), four_stops())


def test_a_row_that_is_moved_between_drivers_changes_the_plan():
    plan = parse_plan(edited(None), four_stops())

    assert [route.stops for route in plan.routes] == [("001", "003", "002"), ()]


@pytest.mark.parametrize(
    ("data", "says"),
    [
        (lambda: edited(5), 'Sheet "Route 1 van 1", row 16: Order 2 follows 5'),
        (lambda: export("xlsx")[:2000], "is damaged"),
        (lambda: saved(openpyxl.Workbook()), "No sheet of this workbook holds a plan"),
        (lambda: export("html"), "looks like a web page"),
        (lambda: b'{"features": [{"properties": {}}, 1]}', "No feature of this GeoJSON"),
    ],
)
def test_a_file_that_does_not_tell_a_plan_is_refused(data, says):
    assert says in str(refusal(parse_plan, data(), four_stops()))
