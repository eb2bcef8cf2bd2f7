"""Errors, formulas without a result, merged cells and hidden rows never change a plan unseen."""

import math
from pathlib import Path

import pytest

from solver.tables import Source, interpret, sheets_of
from tests.support.sheets import as_text, asked, instance, reading, remarks
from tests.support.workbooks import STOPS, book

SAVED = Path(__file__).parents[1] / "saved"
FLEET = [["vehicle", "capacity", "max_distance", "available"], ["V1", 20, 90, "yes"], ["V2", 30, 80, "yes"]]


def answering(**answers):
    return {"answers": {key.replace("_", "-"): answer for key, answer in answers.items()}}


@pytest.mark.parametrize("column", "ABDEFGH")
def test_an_error_in_a_column_that_the_plan_depends_on_is_one_fault(column):
    (fault,) = reading(stops=book(**{f"{column}4": "#N/A"})).faults
    assert (fault.row, fault.column) == (4, ord(column) - ord("A"))
    assert '"#N/A", because its formula has failed' in fault.message


@pytest.mark.parametrize("place", ["B3", "C3", "D3"])
def test_an_error_does_not_lift_a_limit_of_the_fleet(place):
    (fault,) = reading(stops=book(), fleet=book(FLEET, **{place: "#REF!"})).faults
    assert (fault.sheet, fault.row) == ("fleet.csv", 3)


@pytest.mark.parametrize("error", ["#NV", "#¡VALOR!", "#DIV/0!", "Err:502", "#####"])
def test_errors_that_were_saved_as_text_count_too(error):
    (fault,) = reading(stops=as_text(STOPS).replace("B,,", f"B,{error},")).faults
    assert (fault.row, error in fault.message) == (4, True)


def test_errors_that_cannot_change_the_plan_do_not_stop_it():
    # The depot needs no demand, the name is only shown, and the last two columns are not used.
    found = instance(stops=book(F2="#N/A", C3="#N/A", I4="#DIV/0!", J1="margin", J3="=F3*2", J4="=F4*2"))
    assert found.demand[:, 0].tolist() == [0, 6, 4, 1]
    assert '"name" has an error instead of a value in row 3' in remarks(found)
    assert '"margin" holds only errors' in remarks(found)


def test_formulas_without_a_result_are_one_fault_that_says_what_to_do():
    (fault,) = reading(stops=book(H3="=G3+0.1", H4="=G4+0.1", H5="=G5+0.1")).faults
    assert '"latest" has a formula with no stored result in rows 3, 4 and 5. Open' in fault.message


@pytest.mark.parametrize("title", ["Gross kg", "Cut-off time", "Status", "Pallets"])
def test_a_telling_column_without_any_result_is_not_dropped(title):
    found = reading(stops=book(I1=title, I3="=1+1", I4="=1+1", I5="=1+1"))
    assert title in " ".join([*map(str, found.faults), *(each.text for each in found.open_questions)])


def test_such_a_column_can_be_ignored_or_listed():
    stops = book(I1="Status", I3="#REF!", I4="#REF!", I5="#REF!")
    assert instance(answering(column_status="ignore"), stops=stops).stops == 3
    assert [fault.row for fault in reading(answering(column_status="needed"), stops=stops).faults] == [
        3,
        4,
        5,
    ]


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_a_saved_lookup_is_refused_until_it_is_fixed(extension):
    data = (SAVED / f"lookup.{extension}").read_bytes()
    (fault,) = reading(stops=data).faults
    assert (fault.row, "#N/A" in fault.message) == (5, True)
    found = instance({"sheets": {fault.sheet: {"mended": {5: {7: "11:30"}}}}}, stops=data)
    assert found.windows[1:, 1].tolist() == [720, 720, 690, 660]
    assert "row 6 is hidden" in remarks(found)


def test_a_window_or_a_limit_that_is_merged_down_holds_for_each_row():
    found = instance(stops=book(merged=["H3:H5"]), fleet=book(FLEET, merged=["C2:C3"]))
    assert found.windows[1:, 1].tolist() == [720] * 3
    assert [kind.max_distance for kind in found.fleet] == [90, 90]


@pytest.mark.parametrize(("answer", "demand"), [("each", [0, 6, 6, 1]), ("once", [0, 6, 0, 1])])
def test_a_demand_that_is_merged_down_may_be_a_total(answer, demand):
    stops = book(merged=["F3:F4"])
    assert asked(stops=stops) == ["merged-demand"]
    assert instance(answering(merged_demand=answer), stops=stops).demand[:, 0].tolist() == demand


@pytest.mark.parametrize(("cell", "window"), [("9:00-10:30", [540, 630]), ("all day", [0, math.inf])])
def test_a_window_may_be_merged_across_its_two_columns(cell, window):
    assert instance(stops=book(merged=["G4:H4"], G4=cell)).windows[2].tolist() == window


def test_any_other_value_that_is_merged_across_a_used_column_is_a_fault():
    stops = book(merged=["G4:H4", "H5:I5"])
    (fault,) = reading(stops=stops).faults
    assert (fault.row, fault.column, "merged" in fault.message) == (4, 7, True)
    assert instance({"sheets": {"stops.csv": {"mended": {4: {7: "9:30"}}}}}, stops=stops).windows[2, 1] == 570


def test_hidden_rows_are_used_and_named_or_else_left_out():
    stops = book(hidden=[2, 4, 5])
    assert instance(stops=stops).ids == ("D", "A", "B", "C")
    assert "rows 4 and 5 are hidden" in remarks(instance(stops=stops))
    assert instance(answering(hidden="visible"), stops=stops).ids == ("D", "A")


def test_whoever_is_there_is_asked_about_hidden_rows():
    sheets = sheets_of([Source("stops", book(hidden=[4])), Source("fleet", book(FLEET, hidden=[3]))])
    assert [each.key for each in interpret(sheets, attended=True).open_questions] == [
        "hidden",
        "fleet-hidden",
    ]


def test_a_stray_cell_is_named():
    assert "stray cells as far out as column XFD" in remarks(instance(stops=book(XFD3="x")))


def test_a_row_of_dashes_under_the_header_is_no_stop():
    assert instance(stops=book([STOPS[0], ["--", "", "", "-", "-"], *STOPS[1:]])).ids == ("D", "A", "B", "C")


@pytest.mark.parametrize(
    ("cells", "key", "answer"),
    [
        (["Day", "Monday", "Tuesday"], "day", "monday"),
        (["Status", "open", "cancelled"], "column-status", "only-open"),
    ],
)
def test_an_error_matters_in_a_column_that_chooses_the_rows(cells, key, answer):
    stops = book(I1=cells[0], I3=cells[1], I4=cells[2], I5="#N/A")
    assert [fault.row for fault in reading({"answers": {key: answer}}, stops=stops).faults] == [5]
    assert instance({"answers": {key: "all"}}, stops=stops).stops == 3
