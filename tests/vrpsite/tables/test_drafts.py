"""A draft, from its files to its instance."""

import io
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from solver import Options
from solver.tables import VEHICLE_FIELDS
from tests.support.uploads import MARKUP, vrplib
from tests.vrpsite.tables.draft_page import FLEET, STOPS, Page, files
from vrpsite.instances.models import StoredInstance
from vrpsite.runs.starting import start
from vrpsite.tables import changes
from vrpsite.tables.bad_rows import spans
from vrpsite.tables.models import Draft, TableFile

pytestmark = pytest.mark.django_db

# Under a title and an empty row, so that a row's number is not its place among the stops.
BAD_ROWS_5_AND_7 = (
    b"Monday\n\nid,type,x,y,demand\nyard,depot,0,0,0\na,,3,north,5\nb,,6,8,7\nc,,1,1,lots\nd,,2,2,1\n"
)


@pytest.fixture
def page(client):
    return Page(client, stops=STOPS)


def test_tables_make_one_draft_and_other_files_go_on_as_instances(client):
    response = client.post("/", files(stops=STOPS, benchmark=vrplib(), fleet=FLEET), follow=True)
    assert [file.name for file in Draft.objects.get().files.all()] == ["stops.csv", "fleet.csv"]
    assert StoredInstance.objects.get().filename == "benchmark.csv"
    assert Draft.objects.get().get_absolute_url() in response.text


def test_pasted_cells_make_a_draft_with_the_name_given(client):
    address = client.post("/", {"text": STOPS.decode().replace(",", "\t"), "name": "Monday"}).url
    made = client.post(f"{address}/make", follow=True).context["stored"]
    assert (made.name, made.as_read().name, made.as_read().ids) == ("Monday", "Monday", ("yard", "a", "b"))
    assert address not in client.get("/").text


def test_the_template_makes_an_instance_as_it_is(client):
    template = SimpleUploadedFile("template.xlsx", client.get("/template.xlsx").content)
    address = client.post("/", {"files": template}).url
    assert client.post(f"{address}/make").url == StoredInstance.objects.get().get_absolute_url()


def test_a_damaged_workbook_is_refused_and_does_not_hold_back_a_good_table(client):
    workbook = client.get("/template.xlsx").content
    response = client.post("/", files(damaged=workbook[:2000], stops=STOPS), follow=True)
    assert "Nothing was added from damaged.csv" in response.text
    assert TableFile.objects.get().name == "stops.csv"


def test_the_original_is_the_users_file_or_an_archive_of_them(client, page):
    assert client.get(f"{page.make().get_absolute_url()}/file").content == STOPS
    page.post("add", files(stops=FLEET))
    page.change("role", sheet="stops (2).csv", value="fleet")
    archive = zipfile.ZipFile(io.BytesIO(client.get(f"{page.make().get_absolute_url()}/file").content))
    assert {name: archive.read(name) for name in archive.namelist()} == {
        "stops.csv": STOPS,
        "stops (2).csv": FLEET,
    }


def test_bad_rows_block_until_each_is_mended_or_skipped(client):
    page = Page(client, stops=BAD_ROWS_5_AND_7)
    assert page.bad_rows() == [5, 7]
    assert "not ready" in page.post("make").text
    page.change("mend", sheet="stops.csv", row=5, column=3, value="4")
    page.change("skip_all", sheet="stops.csv")
    instance = page.make().as_read()
    assert instance.ids == ("yard", "a", "b", "d")
    assert instance.coordinates[1].tolist() == [3, 4]

    page.change("restore_skipped", sheet="stops.csv")
    page.change("restore", sheet="stops.csv", row=5)
    assert page.bad_rows() == [5, 7]


def test_a_long_table_is_paged_and_every_bad_row_is_named(client):
    rows = [f"s{n},{n},{'?' if 100 <= n < 220 else 1}" for n in range(2, 1000)]
    page = Page(client, stops="\n".join(["id,x,y", *rows]).encode())
    shown = page.shown(row=505, bad0=3)
    assert [row["number"] for row in shown["preview"]["rows"]] == list(range(502, 512))
    assert [row["number"] for row in shown["bad_rows"][0]["rows"]] == list(range(200, 220))
    assert shown["bad_rows"][0]["spans"] == "100\N{EN DASH}219"


def test_row_numbers_are_said_as_spans():
    assert spans([4, 7, 8, 9, 12]) == "4, 7\N{EN DASH}9, 12"
    assert spans(range(1, 1000, 2)).endswith("399 and 300 more")


@pytest.mark.parametrize("query", ["sheet=9", "page=x", "row=-1", "row=" + "9" * 5000, "columns=0", "only=1"])
def test_a_view_that_does_not_exist_shows_the_nearest(client, page, query):
    assert len(client.get(f"{page.address}?{query}").context["preview"]["rows"]) == 3


def test_a_columns_meaning_and_unit_can_be_corrected(client):
    page = Page(client, stops=b"id,lat,lon,other\nyard,50,8,0\na,50.1,8,2\n")
    page.change("column", sheet="stops.csv", column=3, part="field", value="service")
    page.change("column", sheet="stops.csv", column=3, part="unit", value="h")
    page.change("column", sheet="stops.csv", column=1, part="field", value="lon")
    page.change("column", sheet="stops.csv", column=2, part="field", value="lat")
    instance = page.make().as_read()
    assert instance.service.tolist() == [0, 120]
    assert instance.coordinates[0].tolist() == [8, 50]


def test_the_encoding_can_be_corrected(client):
    page = Page(client, stops="id,x,y\nyard,0,0\nŁódź,1,1\n".encode("cp1250"))
    page.change("encoding", sheet="stops.csv", value="cp1250")
    assert page.make().as_read().ids == ("yard", "Łódź")


def test_the_join_key_can_be_chosen(client):
    page = Page(client, stops=b"id,x,y\nyard,0,0\na,1,1\nb,2,2\n", orders=b"from,to,demand\na,b,1\nb,a,2\n")
    page.change("role", sheet="orders.csv", value="joined")
    for key, demand in ((0, [0, 1, 2]), (1, [0, 2, 1])):
        page.change("key", sheet="orders.csv", value=key)
        assert page.make().as_read().demand[:, 0].tolist() == demand


@pytest.mark.parametrize(
    "fields",
    [
        {"change": "_said", "sheet": "stops.csv"},
        {"change": "recipe"},
        {"change": "role", "sheet": "other.csv", "value": "fleet"},
        {"change": "role", "sheet": "stops.csv", "value": "king"},
        {"change": "header", "sheet": "stops.csv", "value": "-1"},
        {"change": "encoding", "sheet": "stops.csv", "value": ","},
        {"change": "column", "sheet": "stops.csv", "column": 9, "part": "field", "value": "x"},
        {"change": "column", "sheet": "stops.csv", "column": 4, "part": "field", "value": "capacity"},
        {"change": "column", "sheet": "stops.csv", "column": 4, "part": "unit", "value": "mph"},
        {"change": "mend", "sheet": "stops.csv", "row": 2, "column": 9, "value": "1"},
        {"change": "skip", "sheet": "stops.csv"},
        {"change": "answer", "question": "none", "value": "yes"},
        {"change": "vehicles", "rank": 0, "part": "count", "value": "1"},
    ],
)
def test_a_change_that_does_not_fit_is_refused_and_changes_nothing(page, fields):
    assert "was not made" in page.refusal(**fields)
    assert Draft.objects.get().choices == {"format": 1}


def test_changes_that_race_are_both_kept(page):
    first, second = Draft.objects.get(), Draft.objects.get()
    changes.apply(first, {"change": "skip", "sheet": "stops.csv", "row": "3"})
    changes.apply(second, {"change": "skip", "sheet": "stops.csv", "row": "4"})
    assert Draft.objects.get().recipe.sheets["stops.csv"].skipped == {3, 4}


def test_a_removed_file_takes_its_corrections_along_and_the_last_one_stays(client):
    page = Page(client, stops=STOPS, fleet=FLEET)
    page.change("mend", sheet="fleet.csv", row=2, column=2, value="99")
    page.post("remove", {"file": "fleet.csv"})
    assert "only file" in page.post("remove", {"file": "stops.csv"}).text
    assert "not a table" in page.post("add", files(fleet=FLEET, benchmark=vrplib())).text
    assert page.make().as_read().fleet[0].capacity == (10,)


def test_editing_replaces_an_instance_without_runs(client, page):
    old = page.make()
    assert page.make() == old
    StoredInstance.objects.update(name="Renamed", rules={"capacity": 6, "rounding": "ceil"})
    page.change("skip", sheet="stops.csv", row=4)
    assert StoredInstance.objects.get().stops == 2
    page.make()
    new = StoredInstance.objects.get()
    assert (new.name, new.stops, new.rules) == ("Renamed", 1, {"rounding": "ceil"})
    assert Draft.objects.count() == TableFile.objects.count() == 1


def test_editing_leaves_an_instance_with_runs_its_own_tables(client, page):
    old = page.make()
    run = start(old, Options(iterations=1))
    page.post("add", files(fleet=FLEET))
    assert "Continue editing" in client.get(old.get_absolute_url()).text
    new = page.make()
    assert (new.name, new.as_read().fleet[0].count) == (f"{old.name} (2)", 2)
    assert list(old.runs.all()) == [run]
    assert client.get(f"{old.get_absolute_url()}/file").content == STOPS
    assert Draft.objects.get(instance=old).get_absolute_url() in client.get(old.get_absolute_url()).text


def test_discarding_changes_keeps_the_instance_and_deleting_that_leaves_nothing(client, page):
    made = page.make()
    page.change("skip", sheet="stops.csv", row=4)
    assert page.post("delete").context["stored"] == made
    page.address = Draft.objects.get(instance=made).get_absolute_url()
    assert page.shown()["contents"].startswith("2 stops")
    page.change("skip", sheet="stops.csv", row=4)
    client.post(f"{made.get_absolute_url()}/delete")
    assert not Draft.objects.exists()
    assert not TableFile.objects.exists()
    assert client.get(page.address).status_code == 404


def test_headers_cells_and_file_names_stay_text(client):
    quoted = '"' + MARKUP.replace('"', '""') + '"'
    table = f"id,x,y,{quoted}\n{quoted},0,0,1\na,1,1,{quoted}\nb,2,2,1\nc,{quoted},1,1\n"
    page = Page(client, **{"<img src=x>": table.encode()})
    for address in ("/", f"{page.address}?find=img"):
        text = client.get(address).text
        assert "&lt;img src=x" in text
        assert "<img src=x" not in text


@pytest.mark.parametrize("action", ["change", "add", "remove", "make", "rename", "delete"])
def test_a_change_needs_a_post_from_the_sites_own_page(page, action):
    client = Client(enforce_csrf_checks=True)
    assert client.get(f"{page.address}/{action}").status_code == 405
    assert client.post(f"{page.address}/{action}").status_code == 403


def test_an_instance_outlives_a_question_that_was_not_asked_when_it_was_made(client):
    page = Page(client, stops=b"id,x,y,demand\na,0,0,4\nb,3,4,5\n")
    assert page.shown()["needs"] == "1 question"
    page.change("answer", question="depot", value="a")
    stored = page.make()
    Draft.objects.update(choices={"format": 1})  # As an earlier release stored it, which did not ask.

    shown = client.get(page.address)

    assert "still uses the first reading of these tables" in shown.text
    assert (shown.context["draft"].instance, stored.as_ruled().ids) == (stored, ("a", "b"))


@pytest.mark.parametrize("name", VEHICLE_FIELDS)
def test_each_declared_field_of_a_vehicle_has_a_box_that_reaches_the_instance(page, name):
    page.change("add_vehicles")
    assert f'data-part="{name}"' in page.client.get(page.address).text
    page.change("vehicles", rank=0, part=name, value="40")
    assert getattr(page.make().as_read().fleet[0], name) == 40 / VEHICLE_FIELDS[name].scale
