"""The files that an instance was made from come back byte for byte, whichever way they came in."""

import io
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from solver.tables import template
from tests.support.uploads import vrplib, zipped
from tests.vrpsite.experiments.experiment_page import ExperimentPage
from vrpsite.accounts.identity import first_account
from vrpsite.accounts.models import Token
from vrpsite.instances.models import Original, StoredInstance

pytestmark = pytest.mark.django_db

STOPS = "\ufeffid;type;x;y;demand\r\nyard;depot;0;0;0\r\nCafé;;3;4;5\r\n\r\n".encode()
FLEET = "id\tcount\tcapacity\nvan\t2\t10\n".encode("utf-16")


def through_the_api(**files):
    api = Client(headers={"Authorization": f"Bearer {Token.issue(first_account(), 'Tests')}"})
    response = api.post("/api/instances", {role: SimpleUploadedFile(*file) for role, file in files.items()})
    assert response.status_code == 201, response.text
    return StoredInstance.objects.get(pk=response.json()["id"])


def original(client, stored):
    return client.get(f"{stored.get_absolute_url()}/file")


@pytest.mark.parametrize(
    ("name", "data"),
    [("a.csv", STOPS), ("a.xlsx", template()), ("a.vrp", vrplib())],
    ids=["csv", "xlsx", "vrp"],
)
def test_one_file_from_the_api_comes_back_under_its_name(client, name, data):
    response = original(client, through_the_api(file=(name, data)))
    assert (response.content, response["Content-Disposition"]) == (data, f'attachment; filename="{name}"')


def test_several_tables_come_back_in_an_archive_even_if_they_have_one_name(client):
    stored = through_the_api(file=("export.csv", STOPS), fleet=("export.csv", FLEET))
    with zipfile.ZipFile(io.BytesIO(original(client, stored).content)) as archive:
        held = {name: archive.read(name) for name in archive.namelist()}
    assert held == {"export.csv": STOPS, "export (2).csv": FLEET}
    assert "Download the original files" in client.get(stored.get_absolute_url()).text
    stored.delete()
    assert not Original.objects.exists()


def test_a_workbook_sent_for_two_tables_is_one_original(client):
    book = ("all.xlsx", template())
    assert original(client, through_the_api(file=book, fleet=book)).content == book[1]


def test_an_experiment_keeps_its_tables_and_knows_them_again(client):
    page = ExperimentPage(client)
    page.add({"set.zip": zipped({"week/monday.csv": STOPS})})
    assert "already in the experiment" in page.add({"again.csv": STOPS}).text
    assert original(client, StoredInstance.objects.get()).content == STOPS


def test_a_snapshot_is_never_offered_as_the_original(client):
    stored = through_the_api(file=("a.csv", STOPS))
    stored.originals.all().delete()  # As release 0.1 stored it.
    page = client.get(stored.get_absolute_url())
    assert "The original files were not kept" in page.text
    assert f"{stored.pk}/file" not in page.text
    response = original(client, stored)
    assert response.status_code == 410
    assert "did not keep their files" in response.text
