import pytest

from solver import Options, solve, verify
from solver.formats import parse_plan
from tests.support.uploads import MARKUP
from vrpsite.runs.models import Run, RunState
from vrpsite.runs.standings.ranking import ranked, reference_for
from vrpsite.runs.starting import start

pytestmark = pytest.mark.django_db


def newest():
    return Run.objects.latest("created")


@pytest.mark.slow
def test_a_run_finds_what_the_library_finds_with_the_same_options(finished):
    expected = solve(finished.instance.as_read(), finished.solver_options)
    assert (finished.state, finished.status, finished.progress) == (RunState.FINISHED, "feasible", 1)
    assert (finished.best["distance"], finished.iterations) == (expected.plans[0].distance, 2000)


def test_every_plan_of_the_history_can_be_replayed(client, finished):
    assert finished.history[-1] == finished.best
    for figures in finished.history:
        routes = client.get(f"{finished.get_absolute_url()}/plans/{figures['number']}").json()["routes"]
        assert sum(route["distance"] for route in routes) == figures["distance"]
        assert sorted(stop for route in routes for stop in route["stops"]) == list(range(1, 31))


def test_a_stored_plan_is_verified_again_on_its_way_out(client, finished):
    plan = finished.stored_plans.get(number=finished.best["number"])
    plan.routes = [plan.routes[0] | {"stops": [stop for route in plan.routes for stop in route["stops"]]}]
    plan.save()
    assert client.get(f"{finished.get_absolute_url()}/plans/{plan.number}").json()["violations"]
    assert client.get(f"{finished.get_absolute_url()}/download/json").json()["status"] == "not-found"


@pytest.mark.parametrize("extension", ["json", "csv", "sol"])
def test_a_download_reads_back_as_the_plan_on_the_page(client, finished, extension):
    instance = finished.instance.as_read()
    download = client.get(f"{finished.get_absolute_url()}/download/{extension}")
    plan = verify(instance, parse_plan(download.content, instance))
    assert (plan.feasible, plan.distance) == (True, finished.best["distance"])
    assert download["Content-Disposition"] == f'attachment; filename="Sample-Run-1.{extension}"'


def test_a_download_takes_the_chosen_plan(client, finished):
    first = finished.history[0]
    result = client.get(f"{finished.get_absolute_url()}/download/json?plan={first['number']}").json()
    assert [plan["distance"] for plan in result["plans"]] == [first["distance"]]


@pytest.mark.parametrize(
    "path", ["download/pdf", "download/csv?plan=999", "download/csv?plan=x", f"plans/{10**30}"]
)
def test_what_a_run_does_not_hold_is_not_found(client, finished, path):
    assert client.get(f"{finished.get_absolute_url()}/{path}").status_code == 404


def test_a_name_cannot_shape_the_name_of_a_download(client, finished):
    client.post(f"{finished.get_absolute_url()}/rename", {"name": f"../{MARKUP}\r\n"})
    name = client.get(f"{finished.get_absolute_url()}/download/csv")["Content-Disposition"].split('"', 1)[1]
    assert not set(name[:-1]) & set('/\\<>"\r\n')


def test_continuing_starts_from_the_plan_and_compares_with_it(client, finished, execute):
    client.post(f"{finished.get_absolute_url()}/continue", {"seconds": "0.05"})
    continued = execute(newest())
    assert continued.history[0]["distance"] <= finished.best["distance"]
    assert reference_for(continued)["value"] == finished.best["distance"]


@pytest.mark.parametrize(
    ("fields", "fault"), [({"seconds": "-1"}, "greater than 0"), ({"plan": "999"}, "no longer")]
)
def test_a_run_that_cannot_continue_says_why(client, finished, fields, fault):
    assert fault in client.post(f"{finished.get_absolute_url()}/continue", fields, follow=True).text
    assert newest() == finished


@pytest.mark.parametrize(
    ("budget", "offered"),
    [
        ({}, ["10 s", "1 min", "10 min", "1 h"]),
        ({"seconds": 90}, ["90 s", "10 s", "1 min", "10 min", "1 h"]),
        ({"iterations": 5}, ["as many iterations", "10 s", "1 min", "10 min", "1 h"]),
    ],
)
def test_continue_offers_the_runs_own_budget_first_and_only_once(client, stored, budget, offered):
    page = client.get(start(stored, Options(**budget)).get_absolute_url())
    assert list(page.context["extensions"].values()) == offered


def test_running_again_changes_only_the_seed(client, finished):
    for seed in (2, 3):
        client.post(f"{finished.get_absolute_url()}/again")
        assert (newest().options, newest().start) == (finished.options | {"seed": seed}, None)


def test_runs_are_listed_best_first(finished, execute):
    waiting = start(finished.instance, Options())
    hasty = execute(start(finished.instance, Options(iterations=1)))
    assert hasty.best["distance"] > finished.best["distance"]
    assert [row.run for row in ranked(finished.instance)] == [finished, hasty, waiting]


def test_options_that_the_solver_refuses_fail_the_run_with_the_reason(stored, execute):
    run = execute(start(stored, Options(use_all=True)))
    assert run.state == RunState.FAILED
    assert "fleet is unlimited" in run.error


def test_a_queued_run_is_stopped_and_never_claimed(client, queued):
    client.post(f"{queued.get_absolute_url()}/stop")
    assert Run.objects.claim(queued.pk) is None
    assert newest().state == RunState.STOPPED
    assert "no plan to start from" in client.post(f"{queued.get_absolute_url()}/continue", follow=True).text


def test_deleting_a_run_leaves_its_instance(client, finished):
    assert not client.post(f"{finished.get_absolute_url()}/delete", follow=True).context["rows"]
