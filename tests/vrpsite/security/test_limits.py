"""The limits that are the site's own, and a database with no room."""

import io
import json
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection, transaction
from django.test import Client

from tests.support.uploads import vrplib
from vrpsite.runs.models import Run, StoredPlan
from vrpsite.runs.workers.attempt import Attempt
from vrpsite.runs.workers.watchdog import SearchWatchdog

pytestmark = pytest.mark.django_db


def test_a_run_that_is_too_long_or_one_too_many_is_refused_on_its_page(client, queued, monkeypatch):
    page = queued.instance.get_absolute_url()
    assert "the limit of 168 hours per run" in client.post(page, {"seconds": 1e9}).text
    monkeypatch.setenv("ROUTEFRONT_MAX_QUEUED_RUNS", "1")
    assert "the limit of 1 unfinished runs per user" in client.post(page).text
    again = client.post(f"{queued.get_absolute_url()}/again", headers={"Referer": page}, follow=True)
    assert (again.request["PATH_INFO"], "ROUTEFRONT_MAX_QUEUED_RUNS" in again.text) == (page, True)
    assert Run.objects.count() == 1


def test_a_run_in_iterations_is_ended_at_the_longest_length(queued, monkeypatch):
    monkeypatch.setenv("ROUTEFRONT_MAX_RUN_HOURS", "1")
    for seconds, exceeded_limit in ((3500, None), (3700, "The run exceeded the limit of 1 hours per run")):
        queued.seconds = seconds
        (watchdog := SearchWatchdog(queued)).note_reports([{"row": {"seconds": seconds}}])
        assert (said := watchdog.exceeded_limit(0)) is exceeded_limit or said.startswith(exceeded_limit)


@pytest.mark.parametrize(
    "text", [vrplib(20), b"id,x,y\n" + b"".join(b"%d,%d,0\n" % (n, n) for n in range(20))]
)
def test_too_many_stops_are_refused(client, monkeypatch, text):
    monkeypatch.setenv("ROUTEFRONT_MAX_STOPS", "10")
    response = client.post("/", {"text": text.decode()})
    if response.status_code == 302:
        response = client.post(f"{response.url}/make", follow=True)
    assert "the limit of 10 stops" in response.text


def test_an_archive_that_unpacks_too_large_is_refused(client, monkeypatch):
    monkeypatch.setenv("ROUTEFRONT_MAX_UNPACKED_MB", "1")
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.vrp", b" " * 2_000_000)
    files = {"files": SimpleUploadedFile("all.zip", packed.getvalue())}
    assert (
        "the limit of 1 MB unpacked" in client.post(client.post("/experiments").url, files, follow=True).text
    )


def test_a_day_of_improving_a_full_front_of_1000_stops_stores_under_20_mb(queued):
    routes = [
        {"key": at, "depot": "1", "vehicle": str(at), "stops": [str(1000 + at)] * 5} for at in range(200)
    ]
    attempt, front = Attempt(Run.objects.claim(queued.pk), None, None), []
    for number in range(1, 700):
        front = [{"number": number, "seconds": 125.0 * number}, *front[:199]]
        attempt._store([{"row": {"plans": front, "seconds": 125.0 * number}, "routes": [(number, routes)]}])

    stored = [*Run.objects.values("plans", "history"), *StoredPlan.objects.values("routes")]
    assert StoredPlan.objects.count() <= 300
    assert len(json.dumps(stored)) < 20e6


@pytest.mark.skipif(connection.vendor != "sqlite", reason="Only SQLite can be told how much room it has.")
def test_a_full_disk_is_named(queued):
    with connection.cursor() as cursor:
        cursor.execute("PRAGMA max_page_count = 1")  # It takes that for the present size.
    try:
        response = Client(raise_request_exception=False).post("/", {"text": vrplib(20_000).decode()})
    finally:
        connection.connection.execute("PRAGMA max_page_count = 1000000000")
        transaction.set_rollback(True)

    assert response.status_code == 503
    assert "The disk is full" in response.text
