"""Comparisons and reports, as far as they need no browser."""

import pytest

from solver import Options
from tests.support.uploads import vrplib
from vrpsite.comparisons.models import Comparison
from vrpsite.instances.models import StoredInstance
from vrpsite.runs.models import Run
from vrpsite.runs.output.choice import PlanChoice
from vrpsite.runs.output.offline_report import report_contents
from vrpsite.runs.starting import start
from vrpsite.sharing.models import ShareLink


def compare(client, stored, runs):
    return client.post(f"{stored.get_absolute_url()}/compare", {"run": [run.pk for run in runs]}, follow=True)


def test_a_race_starts_every_algorithm_that_fits_on_one_budget(client, stored):
    page = client.post(
        stored.get_absolute_url(), {"action": "race", "seconds": 3, "anneal-heat": 2}, follow=True
    )

    entries = page.context["data"]["entries"]
    racing = {entry["algorithm"] for entry in entries}
    assert racing >= {"anneal", "moead", "two-phase", "frog-leaping", "savings"}
    assert racing.isdisjoint({"cluster-first", "depot-tabu"})  # They need no capacities, or several depots.
    assert "heat: 2" in entries[0]["remarks"]
    assert set(Run.objects.values_list("options__seconds", flat=True)) == {3}
    assert set(Run.objects.values_list("options__threads", flat=True)) == {1}


def test_one_algorithm_is_no_race(client, stored):
    page = client.post(stored.get_absolute_url(), {"action": "race", "balance": "range"})
    assert "only anneal fits" in page.text
    assert not Run.objects.exists()


def test_only_runs_of_the_instance_can_be_chosen(client, stored, queued):
    foreign = start(StoredInstance.from_file(vrplib(5), "other.vrp"), Options())
    assert "not 1" in compare(client, stored, [queued, foreign]).text


def test_only_fronts_of_one_trade_off_under_the_same_rules_share_a_reference_point(client, stored):
    asked = [{}, {"seed": 2}, {"rounding": "none"}, {"balance": "variance"}, {"balance": None}]
    runs = [start(stored, Options(**{"balance": "longest"} | options)) for options in asked]

    kinds = [entry["kind"] for entry in compare(client, stored, runs).context["data"]["entries"]]

    assert [kinds.index(kind) for kind in kinds] == [0, 0, 2, 3, 4]
    assert kinds[-1] is None


def test_a_link_and_a_report_hold_no_id_and_outlive_a_deleted_run(client, finished):
    second = start(finished.instance, Options())
    comparison = Comparison.of([second, finished], "Two")
    link = ShareLink.objects.create(comparison=comparison).get_absolute_url()
    second.delete()

    for rest in ("", "/download/report", f"/runs/2/plans/{finished.best['number']}"):
        response = client.get(link + rest)
        assert response.status_code == 200
        assert not any(thing.pk in response.text for thing in (finished, finished.instance, comparison))
    assert client.get(f"{link}/runs/1/plans/1").status_code == 404


@pytest.mark.parametrize("visits", [1, 10**6])
def test_a_report_has_the_routes_of_every_plan_that_it_offers(stored, execute, visits):
    run = execute(start(stored, Options(iterations=20_000, balance="variance")))
    whole = [plan["number"] for plan in run.plans]
    chosen = whole[1]

    held = report_contents(run, "", PlanChoice(str(chosen), ""), visits=visits)

    front = [plan["number"] for plan in held["run"]["plans"]]
    assert (front == whole) == (visits > 1)
    assert (front[0], front[-1]) == (whole[0], whole[-1])
    assert held["choice"] == {"plan": chosen}
    assert chosen in front
    assert set(held["answers"]) == {f"/plans/{plan['number']}" for plan in run.plans + run.history}
