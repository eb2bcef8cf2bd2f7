"""What pages are told about breaks, reloads, shipments, ends and optional stops."""

from dataclasses import replace

import pytest

from solver import Options, verify
from solver.model import Plan
from tests.support.planners import deliveries
from tests.vrpsite.plans.tuesday import PLAN, working_day
from vrpsite.instances.drawing import drawing
from vrpsite.instances.facts import facts
from vrpsite.instances.fleet import fleet_table
from vrpsite.instances.models import StoredInstance
from vrpsite.plans.documents import routes_document
from vrpsite.plans.models import UploadedPlan
from vrpsite.plans.routes import as_stored
from vrpsite.roads import shapes
from vrpsite.runs.models import Run
from vrpsite.runs.standings.ranking import ranked, reference_for
from vrpsite.runs.starting import start

DAY = working_day()


@pytest.fixture
def stored(db):
    return StoredInstance.from_instance(DAY, "tuesday.csv")


def document(instance=DAY, plan=PLAN):
    return routes_document(instance, verify(instance, plan), range(len(plan.routes)))


def finished(stored, **figures):
    run = start(stored, Options())
    plans = [{"number": 1, "seconds": 1, "unserved": 0, "vehicles": 2, "longest": 1, **figures}]
    Run.objects.filter(pk=run.pk).update(state="finished", status="feasible", plans=plans)
    return Run.objects.get(pk=run.pk)


def test_a_route_has_its_loadings_its_break_and_the_load_after_each_stop():
    ann = document()["routes"][0]
    events = [
        (each["kind"], each["after"], each["start"], each["leave"], each["unloaded"], each["loaded"])
        for each in ann["day"]["events"]
    ]
    # The bakery closes at 8:20, so loading begins at 8:00. The 2 that Ann collects there come off at the
    # reload. She reaches the lab by 10:20 only if she reloads before her break.
    assert events == [
        ("start", 0, 480, 490, [0], [7]),
        ("reload", 3, 548, 558, [2], [9]),
        ("break", 3, 565, 595, [0], [0]),
        ("end", 5, 645, 645, [0], [0]),
    ]
    assert ann["day"]["aboard"] == [[2], [8], [2], [4], [0]]
    assert ann["day"]["setups"] == [0, 0, 3, 0, 0]
    assert (ann["reloads"], ann["end"], ann["load"], ann["skills"]) == ((3,), 1, (9,), ["cooling"])


def test_a_plain_route_is_sent_without_a_day():
    plain = deliveries(3)
    plan = Plan((replace(PLAN.routes[1], stops=plain.ids[1:], vehicle="AB-123"),))
    assert "day" not in document(plain, plan)["routes"][0]


def test_only_a_stop_without_a_prize_counts_as_unserved():
    shown = document(plan=Plan(PLAN.routes[:1]))
    assert [[DAY.ids[node] for node in shown[key]] for key in ("unserved", "skipped")] == [
        ["Kiosk", "School"],
        ["Farm"],
    ]


def test_an_uploaded_plan_keeps_its_trips_and_is_not_faulted_for_skipping(client, stored):
    uploaded = UploadedPlan.objects.create(instance=stored, name="Today", routes=as_stored(PLAN))
    page = client.get(uploaded.get_absolute_url()).text
    assert "This plan obeys every rule and skips 1 optional stop." in page
    assert 'data-state="finished"' in page
    client.post(f"{uploaded.get_absolute_url()}/improve")
    run = Run.objects.get()
    assert (run.start[0]["reloads"], run.solver_options.serve_what_fits) == ([3], False)


def test_with_prizes_the_best_known_value_is_a_cost(client, stored):
    stored.reference = 200
    stored.save()
    run = finished(stored, distance=100, cost=210, value=210, skipped=1, score=[0, 0, 210, 100])
    assert (ranked(stored)[0].gap, reference_for(run)["figure"]) == (5, "cost")
    assert "Best known cost" in client.get(stored.get_absolute_url()).text


def test_a_run_of_the_first_release_ranks_among_new_ones(db):
    stored = StoredInstance.from_instance(deliveries(3), "monday.csv")
    runs = [finished(stored, score=score) for score in ([0, 0, 30, 9], [0, 20, 9], [0, 0, 10, 9])]
    assert [row.run for row in ranked(stored)] == runs[::-1]


def test_a_drivers_home_is_not_counted_or_drawn_as_a_depot(stored):
    assert (stored.depots, facts(DAY)["Depots"], drawing(DAY)["ends"]) == (1, "1", [1])


def test_the_instances_page_lists_the_rules_and_what_each_vehicle_has():
    assert facts(DAY).items() >= {
        ("Total pickup", "5"),
        ("Shipments", "1, of 6 in all"),
        ("Loading time", "10 min"),
        ("Skills needed", "cooling"),
        ("Named vehicles", "At 1 of the stops"),
        ("Optional stops", "1"),
    }
    assert "Shipments" not in facts(deliveries(3))
    headings, ann, ben = fleet_table(DAY)
    assert dict(zip(headings, zip(ann, ben, strict=True), strict=True)).items() >= {
        ("Depot", ("Depot", "first stop")),
        ("End", ("Home", "Depot")),
        ("Skills", ("cooling", "\N{EN DASH}")),
        ("Breaks", ("30 min, starting at 9:25", "\N{EN DASH}")),
    }


def test_roads_are_asked_for_along_reloads_to_the_end_and_from_an_open_start(monkeypatch):
    asked = []
    monkeypatch.setattr(shapes, "_legs", lambda points: asked.append(points) or [])
    shapes.shapes(DAY, verify(DAY, PLAN))
    place_at = dict(zip(map(tuple, DAY.coordinates.tolist()), DAY.ids, strict=True))
    assert [[place_at[point] for point in points] for points in asked] == [
        ["Depot", "Bakery", "Laundry", "Clinic", "Depot", "Lab", "Archive", "Home"],
        ["Kiosk", "School", "Depot"],
    ]
