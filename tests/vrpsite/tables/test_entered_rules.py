"""The rules that are typed into the tables page: a vehicle type's, and a depot's loading time."""

import pytest

from solver.tables import EnteredVehicles
from tests.vrpsite.tables.draft_page import STOPS, Page

pytestmark = pytest.mark.django_db

TWO_DEPOTS = b"id,type,lat,lon,service,skills\nyard,depot,48,11,10,\nshed,depot,48.1,11,,\na,,48,11.1,5,gas\n"
VAN, BIKE = b",yard,a,b\nyard,0,5,9\na,5,0,4\nb,9,4,0\n", b",yard,a,b\nyard,0,3,7\na,3,0,2\nb,7,2,0\n"


def with_type(client, entries, **files):
    page = Page(client, **files)
    page.change("add_vehicles")
    for part, value in entries.items():
        page.change("vehicles", rank=0, part=part, value=value)
    return page


def offered(page):
    (form,) = page.shown()["entered"]
    fields = [*form["entries"], *(field for fold in form["folds"] for field in fold.fields)]
    return {field.part: field for field in fields if field.change == "vehicles"}


def test_whatever_a_recipe_holds_of_a_vehicle_has_a_field(client):
    # Otherwise a stored value would shape the plan, and could be neither seen nor removed.
    page = with_type(client, {"profile": "bike"}, stops=TWO_DEPOTS)

    assert offered(page).keys() == EnteredVehicles.model_fields.keys() - {"capacity"}


def test_fields_that_could_have_no_effect_are_not_offered(client):
    assert (
        offered(with_type(client, {}, stops=STOPS))
        .keys()
        .isdisjoint({"skills", "profile", "depot", "end", "end_lat"})
    )


def test_a_vehicle_ends_at_another_depot_and_a_home_is_no_depot_to_choose(client):
    page = with_type(client, {"depot": "yard", "end": "shed", "skills": "Gas; Oil"}, stops=TWO_DEPOTS)
    page.change("add_vehicles")
    for part, value in {"depot": "shed", "end_lat": "48.2", "end_lon": "11"}.items():
        page.change("vehicles", rank=1, part=part, value=value)

    assert [list(field.choices) for field in page.shown()["entered"][0]["entries"] if field.choices] == [
        ["yard", "shed"]
    ]
    first, second = page.make().as_read().fleet
    assert (first.depot, first.end, first.skills, second.depot, second.end) == (0, 1, {"gas", "oil"}, 1, 2)


def test_a_profile_is_offered_beside_two_matrices_and_picks_one(client):
    page = with_type(client, {}, stops=STOPS, distances=VAN, **{"bike distances": BIKE})
    assert "profile" in offered(page)

    page.change("vehicles", rank=0, part="profile", value="Bike")

    instance = page.make().as_read()
    assert instance.seen_by(instance.fleet[0]).distances[0].tolist() == [0, 3, 7]


@pytest.mark.parametrize(
    ("typed", "minutes"), [("25", 25), ("0", 0), ("7,5", 7.5), ("0:20", 20), ("1 h", 60), (" ", 10)]
)
def test_a_typed_loading_time_replaces_that_of_the_table(client, typed, minutes):
    page = Page(client, stops=TWO_DEPOTS)
    page.change("loading", place="yard", value="99")

    page.change("loading", place="yard", value=typed)

    assert page.make().as_read().service.tolist() == [minutes, 0, 5]


@pytest.mark.parametrize("typed", ["soon", "-5", "5 kg", "1e99"])
def test_a_loading_time_that_is_no_duration_is_named_and_kept_for_fixing(client, typed):
    page = Page(client, stops=TWO_DEPOTS)

    page.change("loading", place="shed", value=typed)

    (fault,) = page.shown()["faults"]
    assert f'The loading time at "shed" is "{typed}"' in fault.message
    assert f'value="{typed}"' in client.get(page.address).text


def test_only_a_depot_has_a_loading_time(client):
    page = Page(client, stops=TWO_DEPOTS)
    assert page.refusal("loading", place="a", value="30")
    page.change("depot", place="a", value=True)
    page.change("loading", place="a", value="30")

    page.change("depot", place="a", value=False)

    assert page.make().as_read().service.tolist() == [10, 0, 5]


def test_a_time_for_a_break_without_its_length_is_a_fault(client):
    (form,) = with_type(client, {"break_earliest": "12:00"}, stops=TWO_DEPOTS).shown()["entered"]

    assert "reak" in form["faults"][0]
