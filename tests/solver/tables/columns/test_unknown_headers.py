"""Under a header that is not known, the values and the other tables show whether a column may matter."""

import pytest

from solver.errors import InputError
from solver.model.units import DAY
from solver.options import Options
from solver.reading.files import InstanceFiles, read, read_files
from tests.solver.tables.one_column import LOADED, VANS, fleet, names, stops
from tests.support.sheets import asked, instance, reading


@pytest.mark.parametrize(
    ("cells", "answers", "window"),
    [
        (("8.00-10.00", "9.30-12.00"), {"times": "h.mm"}, [570, 720]),
        (("8-9", "14-16"), {}, [840, 960]),
        (("8-10 Uhr", "9-12 Uhr"), {}, [540, 720]),
        (("0800-1000", "0930-1200"), {}, [570, 720]),
    ],
)
@pytest.mark.parametrize("title", ["Kiszallitas", "Anlieferung", "Booked"])
def test_ranges_of_hours_may_be_windows(title, cells, answers, window):
    table, key = stops(title, *cells), f"column-{title.lower()}"

    assert asked(stops=table) == [key]
    assert instance({"answers": {key: "window"} | answers}, stops=table).windows[2].tolist() == window


@pytest.mark.parametrize(
    ("first", "second", "answers"),
    [
        ("Od", "Do", {}),
        ("From", "Meddig", {"column-meddig": "latest"}),
        ("Mettol", "Until", {"column-mettol": "earliest"}),
        ("ETA from", "ETA to", {"column-eta-from": "earliest", "column-eta-to": "latest"}),
    ],
)
def test_neither_end_of_a_window_is_dropped(first, second, answers):
    table = f"id,lat,lon,{first},{second}\ndepot,48,16,,\nA,48.1,16,8,10\nB,48,16.1,14,16"

    assert asked(stops=table) == list(answers)
    assert instance({"answers": answers}, stops=table).windows[2].tolist() == [840, 960]


@pytest.mark.parametrize("title", ["Brutto", "Netto", "Gross", "Ordered"])
def test_the_only_figure_of_the_stops_is_offered_beside_a_capacity(title):
    table = stops(title, 80, 35)

    assert (asked(stops=table, fleet=VANS), asked(stops=table)) == (["demand"], [])
    assert instance({"answers": {"demand": title.lower()}}, stops=table, fleet=VANS).demand.sum() == 115


@pytest.mark.parametrize(
    ("title", "cells", "field", "value"),
    [
        ("Pauschale", (500, 10), "fixed_cost", 500),
        ("Standing charge", (500, 10), "fixed_cost", 500),
        ("Hatotav", (260, 180), "max_distance", 260),
        ("Lenkzeit", ("4:30", "9:00"), "max_duration", 270),
        ("Ajoaika", ("4 h", "9 h"), "max_duration", 240),
        ("Bestand", (1, 2), "count", 1),
        ("Owned", (4, 2), "count", 4),
    ],
)
def test_a_figure_of_the_fleet_is_offered_for_all_that_it_fits(title, cells, field, value):
    files = {"stops": LOADED, "fleet": fleet(title, *cells)}
    (key,) = asked(**files)
    kinds = instance({"answers": {key: field.replace("_", "-")}}, **files).fleet

    assert getattr(kinds[0], field) == value


def test_nombre_is_a_number_of_vehicles_or_their_name():
    files = {"stops": LOADED, "fleet": "type,capacity,Nombre\nvan,100,3"}

    assert instance({"answers": {"fleet-column-nombre": "count"}}, **files).fleet[0].count == 3
    assert asked(**files) == ["fleet-column-nombre"]
    assert names(instance(stops=LOADED, fleet="type,capacity,Nombre\nvan,100,Paco")) == ["Paco"]


def test_the_other_figures_of_a_fleet_are_asked_about_once_its_capacity_is_known():
    files = {"stops": LOADED, "fleet": "vehicle,Q,Forfait\nvan,100,70"}

    assert asked(**files) == ["fleet-capacity"]
    assert asked({"answers": {"fleet-capacity": "q"}}, **files) == ["fleet-column-forfait"]


@pytest.mark.parametrize("title", ["Rullakot", "Length"])
def test_a_figure_that_both_tables_head_alike_may_be_a_second_load(title):
    files = {"stops": stops(title, 2, 3, demand=True), "fleet": fleet(title, 8)}
    (key,) = asked(**files)
    found = instance({"answers": {key: "capacity"}}, **files)

    assert (found.demand[2].tolist(), found.fleet[0].capacity) == ([5, 3], (500, 8))


@pytest.mark.parametrize(
    ("title", "cells", "answer"),
    [
        ("Annulé", ("oui", "non"), "only-non"),
        ("On hold", ("Y", "N"), "only-n"),
        ("Done", (1, 0), "only-0"),
        ("Wstrzymane", ("tak", "nie"), "only-nie"),
        ("Stan", ("anulowane", "nowe"), "usable"),
        ("State", ("cancelled", "new"), "usable"),
    ],
)
def test_a_column_that_may_call_orders_off_is_asked_about(title, cells, answer):
    (key,) = asked(stops=stops(title, *cells))

    assert instance({"answers": {key: answer}}, stops=stops(title, *cells)).ids == ("D", "S2")


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        ("Open invoices", (3, 12)),
        ("Open claims", (0, 3)),
        ("Price range", ("8.00-10.00", "9.50-12.00")),
        ("Age", ("5-10", "11-18")),
        ("Kod pocztowy", ("00-950", "01-100")),
        ("Lead", ("1-2", "3-5")),
        ("ETA", ("9:12", "10:40")),
        ("Ordered", (1773734400, 1773741601)),
        ("Signature", ("Y", "N")),
        ("Paid", ("yes", "no")),
        ("Done", ("no", "no")),
    ],
)
def test_stops_get_no_question_about_what_looks_harmless(title, cells):
    assert asked(stops=stops(title, *cells, demand=True), fleet=VANS) == []


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        ("Vuosimalli", (2019, 2019)),
        ("Tachostand", (81234, 124077)),
        ("Puhelin", ("0401234567", "0407654320")),
        ("Rekisteri", ("ABC-123", "XYZ-987")),
        ("Inventory no", (410, 520)),
        ("Leistung (kW)", (96, 103)),
        ("Leased", ("yes", "no")),
    ],
)
def test_a_fleet_gets_no_question_about_what_looks_harmless(title, cells):
    assert asked(stops=LOADED, fleet=fleet(title, *cells)) == []


@pytest.mark.parametrize("name", ["Depot Mainz", "Main depot", "Warehouse", "Zentrallager"])
def test_a_row_that_is_plainly_the_depot_goes_before_a_first_row_with_a_demand(name):
    table = f"name,x,y,kg,Day\nBakery,1,0,80,Mon\nButcher,2,0,70,Tue\n{name},0,0,{{}},Mon".format

    assert instance({"answers": {"day": "all"}}, stops=table(0)).ids == (name, "Bakery", "Butcher")
    assert instance({"answers": {"day": "tue"}}, stops=table(0)).ids == (name, "Butcher")
    assert instance({"answers": {"day": "all"}}, stops=table(5)).ids[0] == "Bakery"


NIGHT = "id,lat,lon,earliest,latest\ndepot,48,16,{}\nA,48.1,16,23:00,23:30\nB,48,16.1,{}".format
DATED = "2026-03-01 22:00,2026-03-02 06:00"


@pytest.mark.parametrize(
    ("hours", "shift", "day"),
    [
        (DATED, "id,speed\nV1,40", 1),
        (",", f"id,start,end,speed\nV1,{DATED},40", 1),
        (",", "id,start,max_duration (h),speed\nV1,22:00,8,40", 1),
        ("22:00,", "id,speed\nV1,40", 1),
        (",", "id,start,speed\nV1,8:00,40", 0),
        (",", "id,start,end,speed\nV1,22:00,23:50,40", 0),
    ],
)
def test_an_early_window_is_the_next_morning_if_work_goes_on_until_then(hours, shift, day):
    found = instance(stops=NIGHT(hours, "01:00,02:00"), fleet=shift)

    assert found.windows[1:].tolist() == [[1380, 1410], [day * DAY + 60, day * DAY + 120]]


def test_a_window_with_a_date_stays_on_its_day():
    found = reading(stops=NIGHT(DATED, "2026-03-01 01:00,2026-03-01 02:00")).instance

    assert found.windows[2].tolist() == [60, 120]


def test_priorities_matter_where_options_may_leave_orders_out(tmp_path):
    (path := tmp_path / "stops.csv").write_text(stops("priority", 1, 2, demand=True))

    assert read(path).stops == 2
    with pytest.raises(InputError, match="priority-order=lowest"):
        read_files(InstanceFiles(path), Options(serve_what_fits=True, vehicles=1))
