"""A file past a limit is refused by the limit's name, and as a rule before it is read."""

import json

import pytest

import solver
from solver.reading.screening import screen
from tests.support.format_samples import CORDEAU, MATRIX, SOLOMON, VRP, edited, refusal
from tests.support.sheets import as_text, as_workbook

ROWS = [["id", "x", "y"], *([f"s{at}", at, 0] for at in range(1200))]
WIDE = [["", *range(30)], *([at, *[1] * 30] for at in range(30))]


@pytest.fixture(autouse=True)
def _low_limits(monkeypatch):
    monkeypatch.setenv("ROUTEFRONT_MAX_STOPS", "100")
    monkeypatch.setenv("ROUTEFRONT_MAX_MATRIX_PLACES", "20")


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        (edited(VRP, ": 4", ": 1000000000"), "STOPS"),
        (edited(VRP, ": 4", ": " + "9" * 5000), "STOPS"),
        (VRP + "5 0 0\n" * 20_000, "STOPS"),
        (edited(MATRIX, ": 3", ": 21"), "MATRIX"),
        (edited(CORDEAU, "2 3 2 2", "2 3 1000000000 2"), "STOPS"),
        (CORDEAU + "5 0 0\n" * 1200, "STOPS"),
        (SOLOMON + "9 1 1 1 0 9 0\n" * 1200, "STOPS"),
        (as_text(ROWS), "STOPS"),
        (as_text(ROWS, "\t", "\r"), "STOPS"),
        (as_text(WIDE), "MATRIX"),
        (json.dumps({"jobs": [{"id": at} for at in range(11_000)]}), "STOPS"),
        (json.dumps({"matrices": {"car": {"durations": [[0] * 21]}}}), "MATRIX"),
    ],
    ids=lambda value: value[:12],
)
def test_the_head_and_the_length_of_a_file_are_enough_to_refuse_it(text, limit):
    assert f"(ROUTEFRONT_MAX_{limit}" in str(refusal(screen, text.encode()))


@pytest.mark.parametrize(
    ("data", "limit"),
    [
        (as_text(ROWS[:103]).encode(), "STOPS"),
        (as_workbook(Stops=ROWS), "STOPS"),
        (b'{"jobs": [' + b" " * 500_000 + b"[" * 40 + b"]" * 40 + b"]}", "JSON_DEPTH"),
        (b'{"jobs": [' + b"[" * 100_000, "JSON_DEPTH"),
    ],
    ids=["just over", "workbook", "deep", "very deep"],
)
def test_reading_has_the_last_word(tmp_path, data, limit):
    (tmp_path / "file").write_bytes(data)
    assert f"(ROUTEFRONT_MAX_{limit})" in str(refusal(solver.read, tmp_path / "file"))


def test_many_lines_are_not_many_stops(tmp_path):
    rows = [[*ROWS[0], "address"], *([*row, "Line\n" * 12] for row in ROWS[1:102])]
    (tmp_path / "file").write_text(as_text(rows) + ",,,\n" * 2000)
    assert solver.read(tmp_path / "file").stops == 100
    screen(as_text([["from", "to", "km"], *ROWS[1:]]).encode())
