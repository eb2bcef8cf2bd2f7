"""The site takes and offers whatever the solver's registry of formats lists."""

import pytest

from solver.formats import parse_plan
from tests.support import toy_format
from vrpsite.instances.models import StoredInstance

pytestmark = pytest.mark.django_db


def test_the_home_page_names_and_accepts_a_new_format(client, monkeypatch):
    toy_format.register(monkeypatch)

    assert "Toy" in client.get("/").text
    client.post("/", {"text": toy_format.SQUARE})

    assert StoredInstance.objects.get().as_read().format == "Toy"


def test_a_run_offers_a_new_format_as_a_download(client, finished, monkeypatch):
    toy_format.register(monkeypatch)

    assert "Toy routes" in client.get(finished.get_absolute_url()).text
    download = client.get(f"{finished.get_absolute_url()}/download/toy")

    assert download["Content-Type"] == "text/x-toy"
    plan = parse_plan(download.content, finished.instance.as_read())
    assert sum(len(route.stops) for route in plan.routes) == finished.instance.stops
