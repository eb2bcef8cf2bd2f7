"""What a declaration alone must achieve. Each test covers every declared field, and so any new field too."""

import math
from dataclasses import fields, replace

import pytest

from solver.model import Instance, Units, VehicleType
from solver.tables import FIELDS, STOP_FIELDS, VEHICLE_FIELDS, Recipe
from solver.tables.headers.matching import meanings
from solver.tables.unsupported.rules import UNSUPPORTED
from tests.support.paths import ROOT
from tests.support.sheets import asked, instance, reading

STOPS = "id,type,x,y,demand\nD,depot,0,0,0\na,,3,4,5\nb,,6,8,7\n"
REFUSED_IN_0_1 = (
    "pickups shipments skills vehicle own-depot second-window release part-of-day days sequence priority "
    "piece-load sizes prizes units vehicle-limit depot-limit loading breaks latest-start trips max-stops "
    "hour-cost start profile"
)
VEHICLE_HEADERS = [
    (name, title) for name, spec in VEHICLE_FIELDS.items() for title in (name, spec.label, *spec.headers)
]
STOP_HEADERS = [(name, title) for name, spec in STOP_FIELDS.items() for title in (name, *spec.headers)]


def fleet(title, *cells):
    return f"id,capacity,{title}\n" + "".join(f"van {rank},20,{cell}\n" for rank, cell in enumerate(cells, 1))


def stated(vehicle_type, name):
    return round(getattr(vehicle_type, name) * FIELDS[name].scale, 9)


def test_each_copied_field_has_an_attribute_to_go_to():
    assert VEHICLE_FIELDS.keys() <= {field.name for field in fields(VehicleType)}
    assert STOP_FIELDS.keys() <= {field.name for field in fields(Instance)}


@pytest.mark.parametrize(("name", "title"), VEHICLE_HEADERS)
def test_a_column_of_the_fleet_fills_its_attribute_and_tells_types_apart(name, title):
    read = instance(stops=STOPS, fleet=fleet(title, 40, 55, 40))

    assert [(stated(kind, name), kind.count) for kind in read.fleet] == [(40, 2), (55, 1)]


@pytest.mark.parametrize(("name", "title"), STOP_HEADERS)
def test_a_column_of_the_stops_fills_its_array(name, title):
    read = instance(stops=f"id,type,x,y,{title}\nD,depot,0,0,\na,,3,4,12\nb,,6,8,\n")

    assert getattr(read, name).tolist() == [0, 12, 0]


@pytest.mark.parametrize("name", VEHICLE_FIELDS)
def test_a_value_can_be_entered_by_hand_and_is_stored_under_its_name(name):
    stored = {"fleet": [{name: "40"}, {"id": "plain"}]}

    typed, plain = instance(stored, stops=STOPS).fleet

    assert (stated(typed, name), getattr(plain, name)) == (40, getattr(VehicleType(depot=0), name))
    assert Recipe.model_validate(stored).model_dump(exclude_defaults=True) == stored


@pytest.mark.parametrize("name", VEHICLE_FIELDS)
def test_a_value_outside_the_declared_limits_is_a_fault_of_its_row(name):
    spec = VEHICLE_FIELDS[name]
    is_bad = {"40": False, "many": True, "-3": spec.sign != "any", "0": spec.sign == "positive"}
    is_bad |= {"40.5": spec.kind == "whole", "unlimited": not spec.is_limit}

    faults = reading(stops=STOPS, fleet=fleet(name, *is_bad)).faults

    assert [fault.row for fault in faults] == [row for row, bad in enumerate(is_bad.values(), 2) if bad]


@pytest.mark.parametrize("cell", ["8-10", "<=12", "max 12"])
@pytest.mark.parametrize("name", [name for name, spec in VEHICLE_FIELDS.items() if spec.is_limit])
def test_a_limit_whose_cells_cannot_be_read_is_not_dropped(name, cell):
    assert [fault.row for fault in reading(stops=STOPS, fleet=fleet(name, cell, cell)).faults] == [2, 3]


@pytest.mark.parametrize("name", VEHICLE_FIELDS)
def test_figures_under_an_unknown_header_may_be_any_field_of_a_vehicle(name):
    table = fleet("Xyz", 40, 55)
    assert asked(stops=STOPS, fleet=table) == ["fleet-column-xyz"]

    read = instance({"answers": {"fleet-column-xyz": name.replace("_", "-")}}, stops=STOPS, fleet=table)

    assert [stated(kind, name) for kind in read.fleet] == [40, 55]


@pytest.mark.parametrize(
    ("answer", "limits"), [("ignore", (math.inf, math.inf)), ("max-distance", (math.inf, 40))]
)
def test_an_earlier_answer_about_a_column_holds_although_its_header_is_now_known(answer, limits):
    said = {"answers": {"fleet-column-max-tasks": answer}}

    (van,) = instance(said, stops=STOPS, fleet=fleet("max tasks", 40)).fleet

    assert (van.max_stops, van.max_distance) == limits


@pytest.mark.parametrize("name", [*VEHICLE_FIELDS, *STOP_FIELDS])
def test_the_manual_names_the_column(name):
    assert f"`{name}`" in (ROOT / "docs/planner/tables.md").read_text(encoding="utf-8")


def test_a_rule_that_gains_support_takes_over_the_answers_that_were_given_to_it():
    # Otherwise a stored recipe that says "plan without this rule" would suddenly plan with it.
    supported = {spec.was_refused_as for spec in FIELDS.values()} - {""}

    assert set(REFUSED_IN_0_1.split()) - UNSUPPORTED.keys() <= supported


def test_a_heading_names_a_unit_only_where_the_instance_has_units():
    specs = [FIELDS[name] for name in ("max_distance", "max_duration", "distance_cost")]

    assert [spec.heading(Units()) for spec in specs] == [
        "Longest distance",
        "Longest duration",
        "Distance cost",
    ]
    assert [spec.heading(Units(kilometres=True, minutes=True)) for spec in specs] == [
        "Longest distance (km)",
        "Longest duration (min)",
        "Cost per km",
    ]


@pytest.fixture
def _bridges(monkeypatch):
    """A made-up limit on the bridges of a route, which borrows the attribute `max_distance`."""
    spec = replace(
        FIELDS["max_distance"],
        kind="whole",
        patterns=(),
        headers=("max bridges",),
        similar_headers=("bridges",),
        was_refused_as="bridges",
    )
    monkeypatch.setitem(FIELDS, spec.name, spec)
    meanings.cache_clear()
    yield
    meanings.cache_clear()


def limits(title, recipe=None):
    return [kind.max_distance for kind in instance(recipe, stops=STOPS, fleet=fleet(title, 4, "", 6)).fleet]


@pytest.mark.usefixtures("_bridges")
class TestExampleHeaders:
    @pytest.mark.parametrize("title", ["max_bridges", "BridgesLimit", "Maximum number of bridges per day"])
    def test_an_example_stands_for_other_ways_to_say_the_same(self, title):
        assert limits(title) == [4, math.inf, 6]

    @pytest.mark.parametrize("title", ["Max", "Max bridges (kg)", "Cost of max bridges"])
    def test_a_header_that_says_less_or_something_else_does_not_match(self, title):
        assert "max_distance" not in [found.field for found in meanings(title, "fleet")]

    @pytest.mark.parametrize("title", ["Bridges", "Max bridges permitted"])
    def test_a_similar_header_is_asked_about(self, title):
        (question,) = reading(stops=STOPS, fleet=fleet(title, 4, 6)).open_questions

        assert list(question.choices) == ["max-distance", "ignore"]

    def test_a_fraction_is_not_a_whole_number(self):
        (fault,) = reading(stops=STOPS, fleet=fleet("max bridges", 4, 2.5)).faults

        assert (fault.row, "whole number of at least 1" in fault.message) == (3, True)

    @pytest.mark.parametrize("title", ["max bridges", "Bridges"])
    def test_an_earlier_answer_to_plan_without_the_rule_still_holds(self, title):
        assert limits(title, {"answers": {"fleet-bridges": "ignore"}}) == [math.inf]

    def test_that_answer_can_be_changed(self):
        assert limits("max bridges", {"answers": {"fleet-bridges": "use"}}) == [4, math.inf, 6]
