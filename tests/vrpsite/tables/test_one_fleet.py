"""The tables page and Run options show one fleet, and runs use it."""

import pytest

from solver.options import apply_options
from tests.vrpsite.tables.draft_page import FLEET, STOPS, Page, files
from vrpsite.instances.models import StoredInstance
from vrpsite.runs.models import Run
from vrpsite.tables.models import Draft

pytestmark = pytest.mark.django_db


def run_options(page, stored=None, **rules):
    stored = stored or page.make()
    response = page.client.post(stored.get_absolute_url(), rules | {"action": "apply"})
    assert not response.context["form"].errors
    return stored


def typed(page):
    return [(each["vehicles"].count, *each["vehicles"].capacity.values()) for each in page.shown()["entered"]]


def planned(page):
    """The fleet of the run that Plan routes starts."""
    run = page.post("solve").context["run"]
    return apply_options(run.as_read(), run.solver_options).fleet


def sizes(page):
    return [(kind.count, *kind.capacity) for kind in planned(page)]


def enter(page, rank=0, capacity="", **parts):
    if rank == len(page.shown()["entered"]):
        page.change("add_vehicles")
    if capacity:
        page.change("capacity", rank=rank, part="", value=capacity)
    for part, value in parts.items():
        page.change("vehicles", rank=rank, part=part, value=value)


@pytest.fixture
def page(client):
    page = Page(client, stops=STOPS)
    enter(page, id="Van", count="3", capacity="20")
    return page


@pytest.fixture
def with_table(client):
    return Page(client, stops=STOPS, fleet=FLEET)


def test_run_options_show_in_the_typed_fleet_and_emptying_them_undoes_that(page):
    stored = run_options(page, vehicles=5, capacity=7.5)
    assert (typed(page), page.shown()["contents"]) == ([("5", "7.5")], "2 stops, 1 depot, 5 vehicles")
    assert sizes(page) == [(5, 7.5)]
    run_options(page, stored)
    assert (typed(page), sizes(page)) == ([("3", "20")], [(3, 20)])


def test_run_options_give_a_fleet_to_tables_that_have_none(client):
    page = Page(client, stops=STOPS)
    run_options(page, vehicles=2, capacity=9, max_duration=90, open="on")
    assert typed(page) == [("2", "9")]
    page.change("skip", sheet="stops.csv", row=4)
    (kind,) = planned(page)
    assert (kind.count, kind.capacity, kind.max_duration, kind.open) == (2, (9,), 90, True)
    assert StoredInstance.objects.get().rules == {}  # The tables now say it all.


def test_the_last_change_holds_and_leaves_the_rest_as_it_was_shown(page):
    run_options(page, vehicles=5, capacity=8)
    enter(page, count="3")  # The number that the tables had before.
    assert (typed(page), sizes(page)) == ([("3", "8")], [(3, 8)])


def test_earlier_runs_and_their_instance_keep_their_fleet(page):
    old = run_options(page, vehicles=5)
    planned(page)
    enter(page, count="4")
    assert sizes(page) == [(4, 20)]
    assert Run.objects.get(instance=old).options["vehicles"] == 5
    page.address = Draft.objects.get(instance=old).get_absolute_url()
    assert typed(page) == [("5", "20")]


def test_run_options_reach_tables_that_are_being_edited(page):
    stored = page.make()
    page.change("skip", sheet="stops.csv", row=4)
    run_options(page, stored, vehicles=6)
    assert (typed(page), sizes(page)) == ([("6", "20")], [(6, 20)])


def test_a_fleet_table_shows_what_runs_use_and_no_longer_claims_to_match(with_table):
    page = with_table
    run_options(page, vehicles=4, capacity=8)
    response = page.client.get(page.address)
    assert response.context["fleet"][1] == ["van", "4", "8"]
    assert "Vehicles 4 · Capacity 8" in response.text
    assert "matches" not in response.text.replace('id="matches"', "")
    page.post("fleet-rules/remove")
    assert "The instance matches these tables" in page.client.get(page.address).text
    assert sizes(page) == [(2, 10)]


def test_mending_a_stop_keeps_the_fleet_on_view(with_table):
    page = with_table
    run_options(page, vehicles=4)
    page.change("mend", sheet="stops.csv", row=3, column=2, value="north")
    page.change("mend", sheet="stops.csv", row=3, column=2, value="1")
    assert (page.shown()["fleet_rules"], sizes(page)) == (["Vehicles 4"], [(4, 10)])


def test_changing_the_fleet_table_ends_the_rules_for_good(with_table):
    page = with_table
    run_options(page, vehicles=4)
    page.change("mend", sheet="fleet.csv", row=2, column=1, value="3")
    assert (page.shown()["fleet"][1], page.shown()["drops_rules"]) == (["van", "3", "10"], True)
    page.change("restore", sheet="fleet.csv", row=2)
    assert (page.shown()["fleet"][1], sizes(page)) == (["van", "2", "10"], [(2, 10)])


def test_a_fleet_table_that_is_added_takes_the_place_of_run_options(client):
    page = Page(client, stops=STOPS)
    run_options(page, vehicles=4)
    page.post("add", files(fleet=FLEET))
    assert (typed(page), sizes(page)) == ([], [(2, 10)])


def test_one_number_is_not_typed_into_each_of_two_named_vehicles(client):
    page = Page(client, stops=STOPS)
    enter(page, 0, id="Anna", count="1")
    enter(page, 1, id="Ben", count="1")
    run_options(page, vehicles=3)
    assert (page.shown()["contents"], page.shown()["fleet_rules"]) == (
        "2 stops, 1 depot, 3 vehicles",
        ["Vehicles 3"],
    )


def test_using_every_vehicle_ends_when_the_fleet_becomes_unlimited(page):
    run_options(page, vehicles=2, use_all="on")
    assert page.shown()["other_rules"] == ["Use every vehicle"]
    enter(page, count="")
    assert (page.shown()["other_rules"], sizes(page)) == ([], [(None, 20)])
    StoredInstance.objects.update(rules={"use_all": True})  # Release 0.1 could store this.
    assert sizes(page) == [(None, 20)]
    assert page.client.get(StoredInstance.objects.get().get_absolute_url()).status_code == 200


def test_an_instance_that_was_read_otherwise_shows_its_own_fleet(page):
    page.make()
    draft = Draft.objects.get()
    draft.choices["fleet"][0]["count"] = "1"  # As if a later release read the same recipe differently.
    draft.save()
    assert page.shown()["read_otherwise"]
    assert (page.shown()["fleet"][1], sizes(page)) == (["Van", "3", "20"], [(3, 20)])


def test_an_instance_whose_places_were_read_otherwise_is_not_called_ready(page):
    first = page.post("solve").context["run"].instance
    assert not page.shown()["needs"]
    draft = Draft.objects.get()
    draft.choices["sheets"] = {"stops.csv": {"mended": {3: {4: "9"}}}}  # As if a later release read 9 there.
    draft.save()
    assert (page.shown()["outdated"], page.shown()["needs"]) == (True, "1 question")

    page.change("reread", value="yes")

    assert not page.shown()["needs"]
    assert [stored.as_read().demand[1, 0] for stored in (first, page.make())] == [5, 9]


def test_a_limit_on_stops_goes_from_the_form_to_the_run_and_the_instance_page(page, client):
    enter(page, max_stops="1")

    assert [kind.max_stops for kind in planned(page)] == [1]
    shown = client.get(StoredInstance.objects.get().get_absolute_url()).text
    assert "Most stops" in shown
    assert "This algorithm does not handle limits on stops" in shown
