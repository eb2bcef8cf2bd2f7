"""Uploaded plans, runs that compare with them, and what a run gives out."""

from dataclasses import replace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from solver import Options
from solver.formats import snapshot
from tests.support.planners import FAULTY, SOUND, deliveries, plan_table
from tests.support.uploads import MARKUP
from vrpsite.instances.models import StoredInstance, Upload
from vrpsite.plans.models import UploadedPlan
from vrpsite.runs.models import Run
from vrpsite.runs.standings.ranking import ranked, reference_for
from vrpsite.runs.starting import start
from vrpsite.sharing.models import ShareLink

pytestmark = pytest.mark.django_db

STEPS = Options(iterations=2000)


@pytest.fixture
def stored(db):
    return StoredInstance.from_instance(deliveries(12), "monday.csv")


def upload(client, stored, data, filename="today.csv"):
    file = SimpleUploadedFile(filename, data)
    return client.post(f"{stored.get_absolute_url()}/plans", {"plan": file}, follow=True)


def test_an_uploaded_plan_shows_every_violation_with_its_route_and_stop(client, stored):
    page = upload(client, stored, FAULTY)
    plan = page.context["data"]["plan"]
    said = [(violation["message"], violation["route"], violation["node"]) for violation in plan["violations"]]

    assert ('Stop "002" is served on route 1 and again on route 1.', 0, 2) in said
    assert ('Route 2 visits "nowhere", which is not a stop of this instance.', 1, None) in said
    assert ("Route 1 carries 1,100 in weight (kg), but its vehicle's capacity is 900.", 0, None) in said
    assert any("closes at 12:00" in message and node == 10 for message, _, node in said)
    assert (plan["unserved"], [route["faulty"] for route in plan["routes"]]) == ([12], [True])
    assert f"breaks {len(said)} rules and leaves out 1 stop" in page.text


def test_a_plan_is_checked_under_the_present_rules(client, stored):
    address = upload(client, stored, SOUND).request["PATH_INFO"]
    assert "Obeys every rule" in client.get(stored.get_absolute_url()).text

    client.post(stored.get_absolute_url(), {"action": "apply", "max_duration": 1})

    assert "breaks 4 rules" in client.get(address).text


@pytest.mark.parametrize(
    ("data", "says"),
    [
        (b"route,order,stop\n1,first,2", "Line 2: The order must be a number"),
        (plan_table(["a", "b"]), "plan for another instance"),
        (b"Route #1:\n", "holds no plan"),
        (b"", "This file is empty"),
        (MARKUP.encode(), "looks like a web page"),
    ],
)
def test_a_file_that_is_no_plan_for_the_instance_is_refused_with_the_cause(client, stored, data, says):
    page = upload(client, stored, data, "<b>.csv")

    assert says in page.text
    assert "&lt;b&gt;.csv" in page.text
    assert not UploadedPlan.objects.exists()


def test_the_first_plan_is_the_reference_until_another_is_chosen_or_it_is_deleted(client, stored, queued):
    def compared_with():
        return (reference := reference_for(queued)) and reference["plan"]["unserved"]

    upload(client, stored, SOUND)
    second = upload(client, stored, FAULTY).request["PATH_INFO"]
    assert compared_with() == 0
    client.post(f"{second}/reference", {"wanted": "yes"})
    assert compared_with() == 1
    client.post(f"{second}/reference")
    assert compared_with() is None
    client.post(f"{second}/reference", {"wanted": "yes"})
    assert client.get(f"{second}/delete").status_code == 405
    client.post(f"{second}/delete")
    assert (compared_with(), client.get(second).status_code) == (None, 404)


def test_each_run_measures_the_plan_by_its_own_rules_and_distances(client, stored):
    roads = replace(deliveries(12), detour=3, by_road=True)
    Upload.objects.filter(instance=stored).update(roads=snapshot.dump(roads))
    upload(client, stored, SOUND)
    aim = {"objective": "distance"}
    runs = [
        start(stored, Options(**aim)),
        start(stored, Options(**aim, detour=2)),
        start(stored, Options(**aim), by_road=True),
    ]

    plain, doubled, by_road = (reference_for(run)["value"] for run in runs)

    assert plain == UploadedPlan.objects.get().checked.distance
    assert (doubled, by_road) == pytest.approx((2 * plain, 3 * plain))
    assert "Distances by road" in next(row for row in ranked(stored) if row.run == runs[2]).differences


def test_improving_a_plan_gives_a_run_that_says_by_how_much(client, stored, execute):
    address = upload(client, stored, SOUND).request["PATH_INFO"]
    client.post(f"{address}/improve", {"seconds": 60})
    options = Run.objects.get().options
    assert options["seconds"] == 60
    Run.objects.update(options=options | {"iterations": 2000})
    run = execute(Run.objects.get())
    saved = 1 - run.best["value"] / UploadedPlan.objects.get().checked.cost

    assert [route["stops"] for route in run.start][:1] == [["001", "002", "003"]]
    assert saved > 0.1
    assert f"{saved:.0%} cheaper than your plan" in client.get(stored.get_absolute_url()).text

    faulty = upload(client, stored, FAULTY).request["PATH_INFO"]
    client.post(f"{faulty}/reference", {"wanted": "yes"})
    assert "your plan, which breaks" in ranked(stored)[0].against


@pytest.mark.slow
def test_a_link_gives_the_exports_and_the_comparison_but_not_the_uploaded_plan(client, stored, execute):
    upload(client, stored, SOUND, "secret.csv")
    run = execute(start(stored, STEPS))
    link = ShareLink.objects.create(run=run).get_absolute_url()
    page = client.get(link).text

    assert "the uploaded plan" in page
    assert not any(private in page for private in ("secret", UploadedPlan.objects.get().pk, "<form"))
    assert client.get(f"{link}/download/html")["Content-Disposition"].startswith("inline")
    for extension in ("xlsx", "geojson", "json", "csv", "sol"):
        upload(client, stored, client.get(f"{link}/download/{extension}").content, f"{extension}.txt")
        again = UploadedPlan.objects.get(name=extension).checked
        assert (again.feasible, again.cost) == (True, pytest.approx(run.best["value"], rel=1e-12))


def test_geojson_is_refused_with_the_reason_where_there_is_no_globe(client):
    flat = replace(deliveries(3), metric="euclidean", geographic=False)
    run = start(StoredInstance.from_instance(flat, "flat.csv"), STEPS)

    response = client.get(f"{run.get_absolute_url()}/download/geojson")

    assert (response.status_code, "needs latitude and longitude" in response.text) == (422, True)
    assert "download/geojson" not in client.get(run.get_absolute_url()).text


@pytest.mark.slow
def test_an_impossible_run_leads_to_one_that_serves_what_fits_and_explains_the_rest(client, execute):
    instance = deliveries(12)
    instance.demand[5, 1] = 10
    run = execute(start(StoredInstance.from_instance(instance, "monday.csv"), STEPS))
    assert (run.status, run.plans) == ("impossible", [])

    client.post(f"{run.get_absolute_url()}/what-fits")
    rest = execute(Run.objects.latest("created"))

    assert [(finding["stop"], finding.get("leftOut")) for finding in rest.findings] == [
        (None, None),
        ("005", True),
    ]
    findings = client.get(f"{rest.get_absolute_url()}/download/json").json()["findings"]
    assert "needs 10 in volume (m³)" in findings[1]["message"]
