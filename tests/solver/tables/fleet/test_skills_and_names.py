"""Which vehicles may serve a stop: by their skills, their ids or their type."""

import pytest

from tests.solver.tables.one_column import fleet, stops
from tests.support.sheets import asked, faults, instance, remarks

MIXED = "id,type,count\nVan,diesel,2\nLorry,diesel,1\nBike,pedal,unlimited"


def able(read):
    """For each stop, the vehicles that may serve it, by their ids or else their type."""
    allowed = read.allowed_vehicles or [None] * read.size
    needs = read.skills or [frozenset()] * read.size
    return [
        {
            name
            for each in read.fleet
            for name in each.ids or [each.name]
            if needs[node] <= each.skills and (allowed[node] is None or name in allowed[node])
        }
        for node in range(read.depots, read.size)
    ]


@pytest.mark.parametrize(
    ("of_stops", "of_fleet"),
    [
        (("skills", "Fridge", ""), ("skills", '"fridge, ladder"', "crane")),
        (("Required skills", "fridge; ladder", "none"), ("Capabilities", "Ladder;Fridge", "fridge")),
        (("Habilidades", "\"['a', 'b']\"", "[]"), ("Habilidades", "b|a", "a")),
        (("skill", "1.0", ""), ("skills", '"[1, 2]"', "2")),
        (("skills", "fridge", ""), ("Equipment", "fridge", "crane")),
        (("skills", "crane", ""), ("Has crane", "yes", "no")),
        (("Needs tail lift", "yes", "no"), ("Tail lift", "yes", "no")),
        (("Refrigerated", 1, 0), ("skills", "refrigerated", "")),
    ],
)
def test_a_stop_needs_a_vehicle_with_its_skills(of_stops, of_fleet):
    assert able(instance(stops=stops(*of_stops), fleet=fleet(*of_fleet))) == [{"V1"}, {"V1", "V2"}]


def test_terms_that_both_tables_use_are_skills_if_the_user_says_so():
    files = {"stops": stops("Zone", "North", "South"), "fleet": fleet("Territory", "North;South", "South")}

    assert able(instance({"answers": {"skills": "use"}}, **files)) == [{"V1"}, {"V1", "V2"}]


def test_ignoring_an_unreadable_column_does_not_cancel_the_skills():
    files = {"stops": "id,type,x,y,skills,Height limit (m)\nD,depot,0,0\nA,,3,4,crane,3.5"}
    files["fleet"] = fleet("skills", "crane", "")

    assert able(instance({"answers": dict.fromkeys(asked(**files), "ignore")}, **files)) == [{"V1"}]


def test_skills_that_no_stop_needs_do_not_tell_vehicles_apart():
    read = instance(stops=stops("notes", "", ""), fleet=fleet("skills", "crane", "fridge"))

    assert [(each.count, each.skills) for each in read.fleet] == [(2, frozenset())]
    assert "no stop needs one" in remarks(read)


@pytest.mark.parametrize(
    ("cell", "vehicles"),
    [
        ("van 2", {"Van 2"}),
        ("Van", {"Van 1", "Van 2"}),
        ("Van 1; Lorry", {"Van 1", "Lorry"}),
        ("diesel", {"Van 1", "Van 2", "Lorry"}),
        ("pedal", {"pedal"}),
        ("pedal; Van 2", {"pedal", "Van 2"}),
        ("any", {"Van 1", "Van 2", "Lorry", "pedal"}),
    ],
)
def test_a_stop_names_vehicles_by_id_or_type(cell, vehicles):
    read = instance(stops=stops("vehicle", cell, ""), fleet=MIXED)

    assert able(read) == [vehicles, {"Van 1", "Van 2", "Lorry", "pedal"}]
    assert sum(each.count or 0 for each in read.fleet) == 3
    for allowed in filter(None, read.allowed_vehicles):
        assert all(allowed >= set(each.ids) or allowed.isdisjoint(each.ids) for each in read.fleet)


def test_an_unknown_vehicle_is_a_fault_of_its_row():
    ((row, message),) = faults(stops=stops("vehicle", "V1", "V9"), fleet=fleet("type", "", ""))

    assert row == 4
    assert '"V9" is not in the fleet' in message
    assert '"V1" and "V2"' in message


@pytest.mark.parametrize("headers", ["Truck no.,notes", "Assigned driver,notes", "vehicle,arrival"])
def test_a_column_that_may_be_an_earlier_plan_is_asked_about(headers):
    files = {"stops": f"id,type,x,y,{headers}\nD,depot,0,0\nA,,3,4,V2,", "fleet": fleet("type", "", "")}

    assert asked(**files) == ["vehicle"]
    assert able(instance({"answers": {"vehicle": "use"}}, **files)) == [{"V2"}]
    assert able(instance({"answers": {"vehicle": "ignore"}}, **files)) == [{"V1", "V2"}]


@pytest.mark.parametrize("title", ["Required vehicle", "Allowed vehicles", "Vehicle type"])
def test_a_header_that_states_a_wish_is_not_asked_about(title):
    assert able(instance(stops=stops(title, "Lorry"), fleet=MIXED)) == [{"Lorry"}]


def test_an_unrecognised_table_of_skills_is_asked_about():
    files = {"stops": stops("skills", "gas"), "people": "name,skills\nAnn,gas\nBo,water"}

    assert asked(**files) == ["table2"]
    assert able(instance({"answers": {"table2": "fleet"}}, **files)) == [{"Ann"}]


@pytest.mark.parametrize("worker", ["Technician", "Engineer", "Monteur"])
def test_technicians_are_known_by_name_as_drivers_are(worker):
    files = {"stops": stops(worker, "Bob", ""), "fleet": f"{worker},max_stops\nAnn,4\nBob,3"}

    assert able(instance({"answers": {"vehicle": "use"}}, **files)) == [{"Bob"}, {"Ann", "Bob"}]


@pytest.mark.parametrize(("header", "cell"), [("skills", "crane"), ("release", "9:00"), ("setup", "10")])
def test_a_rule_for_stops_is_not_silently_ignored_at_a_depot(header, cell):
    table = f"id,type,x,y,{header}\nD,depot,0,0,{cell}\nA,,3,4,"

    assert 'those of "D" are ignored' in " ".join(each.message for each in instance(stops=table).findings)


@pytest.mark.parametrize("title", ["Assigned to", "Crew", "Resource", "Courier"])
def test_a_column_of_the_fleets_ids_is_asked_about_under_any_header(title):
    tables = {"stops": stops(title, "Ann", "", "Bo"), "fleet": "vehicle,capacity\nAnn,5\nBo,5"}

    assert asked(**tables) == ["vehicle"]
    assert instance({"answers": {"vehicle": "use"}}, **tables).allowed_vehicles == (
        None,
        {"Ann"},
        None,
        {"Bo"},
    )
    assert not any(instance({"answers": {"vehicle": "ignore"}}, **tables).allowed_vehicles)


@pytest.mark.parametrize("title", ["Route", "Last served by", "Region"])
def test_a_record_of_the_fleets_ids_is_not(title):
    assert not asked(stops=stops(title, "North", "South"), fleet="vehicle,capacity\nNorth,5\nSouth,5")
