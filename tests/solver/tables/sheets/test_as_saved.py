"""A file as people really save it gives the same instance as a clean one."""

import math
from datetime import datetime, time, timedelta

import pytest

from tests.support.sheets import CLEAN, as_text, as_workbook, essence, instance, remarks

HEADER, *ROWS = CLEAN


def with_commas(rows):
    return [[cell.replace(".", ",") for cell in row] for row in rows]


def with_times(spell):
    def minutes(cell):
        hours, rest = map(int, cell.split(":"))
        return 60 * hours + rest

    return [HEADER, *([*row[:-2], *(spell(minutes(cell)) for cell in row[-2:])] for row in ROWS)]


def as_stored(rows):
    return [rows[0], *([*row[:3], *map(float, row[3:7]), *row[7:]] for row in rows[1:])]


def moment(minutes):
    return datetime(2024, 5, 14) + timedelta(minutes=minutes)


SAVED = {
    "UTF-8 with a mark": as_text(CLEAN).encode("utf-8-sig"),
    "UTF-16 with tabs": as_text(CLEAN, "\t", "\r\n").encode("utf-16"),
    "Windows-1252": as_text(CLEAN).encode("cp1252"),
    "old Mac line ends": as_text(CLEAN, ending="\r"),
    "bars": as_text(CLEAN, "|"),
    "semicolons and decimal commas": as_text(with_commas(CLEAN), ";"),
    "quoted decimal commas": as_text(with_commas(CLEAN)),
    "a declared separator": "sep=;\n" + as_text(CLEAN, ";"),
    "capitals": as_text([[title.upper() for title in HEADER], ["D", "DEPOT", *ROWS[0][2:]], *ROWS[1:]]),
    "spaces": as_text([[f" {cell}\xa0" for cell in row] for row in CLEAN]),
    "a title": as_text([["Deliveries, week 20"], [], *CLEAN]),
    "empty rows and columns": as_text([["", *row, ""] for each in CLEAN for row in (each, [""] * 9)]),
    "a total": as_text([*CLEAN, ["Total", "", "", "", "", "16.5"]]),
    "a repeat of the header": as_text([*CLEAN[:3], HEADER, CLEAN[3]]),
    "other order": as_text([row[::-1] for row in CLEAN]),
    "German": as_text(
        [
            ["Kundennummer", "Typ", "Name", "Breitengrad", "Längengrad", "Menge", "Standzeit", "von", "bis"],
            *ROWS,
        ]
    ),
    "guarded zeros": as_text([HEADER, *([f'="{row[0]}"', *row[1:]] for row in ROWS)]),
    "minutes": as_text(with_times(str)),
    "seconds too": as_text(with_times(lambda minutes: f"{minutes // 60:02}:{minutes % 60:02}:00")),
    "am and pm": as_text(with_times(lambda minutes: f"{moment(minutes):%I:%M %p}")),
    "no colon": as_text(with_times(lambda minutes: f"{minutes // 60:02}{minutes % 60:02}")),
    "date-times": as_text(with_times(moment)),
    "dates with the day first": as_text(with_times(lambda minutes: f"{moment(minutes):%d.%m.%Y %H:%M}")),
    "fractions of a day": as_text(with_times(lambda minutes: f"{minutes / 1440:.9f}")),
    "one cell a window": as_text(
        [[*HEADER[:-2], "window"], *([*row[:-2], "-".join(row[-2:])] for row in ROWS)]
    ),
    "one cell a place": as_text([[*row[:3], ", ".join(row[3:5]), *row[5:]] for row in CLEAN]),
    "a workbook of text": as_workbook(stops=CLEAN),
    "a workbook with times": as_workbook(
        stops=as_stored(with_times(lambda n: time(*divmod(n, 60)) if n < 1440 else timedelta(days=1)))
    ),
    "a workbook with date-times": as_workbook(stops=as_stored(with_times(moment))),
    "a workbook with a cover": as_workbook(about=[["Made for the Monday round"]], stops=CLEAN),
}


def test_the_clean_table_gives_what_it_says():
    read = instance(stops=as_text(CLEAN))

    assert essence(read) == (
        ("D", "007", "010"),
        1,
        {"Name": ("Yard", "Café Müller", "Smith, Ltd; East")},
        [
            [[48.2, 16.37], [48.21, 16.3512], [48.1875, 16.4]],
            [[0], [12.5], [4]],
            [0, 10, 7.5],
            [[420, 1440], [510, 720], [785, 845]],
        ],
    )
    assert (read.metric, read.findings) == ("sphere", ())


@pytest.mark.parametrize("way", SAVED)
def test_another_way_to_save_it_gives_the_same(way):
    assert essence(instance(stops=SAVED[way])) == essence(instance(stops=as_text(CLEAN)))


@pytest.mark.parametrize(
    ("cell", "window"),
    [
        ("9 to 11 am", (540, 660)),
        ("1-3 pm", (780, 900)),
        ("before 12:00", (0, 720)),
        ("after 14:30", (870, math.inf)),
        ("22:00-0:00", (1320, 1440)),
        ("10:00-10:60", (600, 660)),
        ("8h30 \N{EN DASH} 9h15", (510, 555)),
        ("any time", (0, math.inf)),
    ],
)
def test_a_window_in_one_cell(cell, window):
    read = instance(stops=f"id,lat,lon,window\nD,48,16,7:00-18:00\nA,48.1,16,{cell}\nB,48,16.1,8:00-9:00")

    assert tuple(read.windows[1]) == window


@pytest.mark.parametrize(
    ("title", "cell", "minutes"),
    [
        ("service", "0:15", 15),
        ("service", "1 h 30", 90),
        ("service (s)", "90", 1.5),
        ("service (h)", "0.5", 30),
    ],
)
def test_a_service_time_in_any_unit(title, cell, minutes):
    assert instance(stops=f"id,lat,lon,{title}\nD,48,16,\nA,48.1,16,{cell}").service[1] == pytest.approx(
        minutes
    )


def test_degrees_with_minutes_and_a_hemisphere():
    read = instance(stops="id;lat;lon\nD;33°52'12\"S;151°12'E\nA;33,9 S;151,25")

    assert read.coordinates.ravel().tolist() == pytest.approx([-33.87, 151.2, -33.9, 151.25])


def test_all_that_is_ignored_is_mentioned():
    said = remarks(instance(stops="id,x,y,colour,demand\nD,0,0,red,\nA,1,1,blue,\nB,2,2,red,3\nTotal,,,,3"))

    assert 'this column is not used: "colour"' in said
    assert "ignored row 5" in said
    assert '"demand" is empty in row 3' in said
    assert 'the first row, "D", is the depot' in said


def test_degrees_may_have_an_exponent():
    read = instance(stops="id,lat,lon\nD,5.17598E+01,-1.25E-01\nA,51.7,-0.1")

    assert read.coordinates[0].tolist() == [51.7598, -0.125]
