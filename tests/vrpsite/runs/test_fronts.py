import csv
from dataclasses import replace
from itertools import pairwise

import pytest

from solver import Options, solve
from solver.model.front import hypervolume
from tests.support.uploads import vrplib
from vrpsite.instances.models import StoredInstance
from vrpsite.json_types.process import Job
from vrpsite.runs.models import Run, RunState
from vrpsite.runs.records.fronts import landmarks, points
from vrpsite.runs.standings.ranking import ranked, reference_for
from vrpsite.runs.starting import start
from vrpsite.runs.workers.reports import Reporter
from vrpsite.sharing.models import ShareLink

pytestmark = [pytest.mark.slow, pytest.mark.django_db]

FRONT = Options(iterations=20_000, balance="longest")


@pytest.fixture
def front(stored, execute):
    run = execute(start(stored, FRONT))
    assert len(run.plans) > 5
    return run


def table(client, path):
    return list(csv.DictReader(client.get(f"{path}/download/front").text.splitlines()))


def assert_covers(client, run, before):
    """No earlier plan is lost unless it is beaten, and every plan has its routes."""
    now = points(run.plans)
    assert all(any(x <= cost and y <= balance for x, y in now) for cost, balance in before)
    assert all(a[0] < b[0] and a[1] > b[1] for a, b in pairwise(now))
    plans = client.get(f"{run.get_absolute_url()}/download/json").json()["plans"]
    assert [(plan["cost"], plan["balance"]) for plan in plans] == now


def test_a_run_stores_the_librarys_front_and_its_hypervolume(client, front):
    expected = [(plan.cost, plan.balance) for plan in solve(front.instance.as_read(), FRONT).plans]
    assert points(front.plans) == expected
    assert_covers(client, front, expected)
    (cost, balance), first = front.front["reference"], front.history[0]
    assert 1.5 <= cost / first["value"] < 1.65
    assert 1.5 <= balance / first["balance"] < 1.65
    share = hypervolume(expected, (cost, balance)) / (cost * balance)
    assert front.front["volumes"][-1]["value"] == pytest.approx(100 * share)
    assert 0 < front.front["floor"] <= expected[-1][1]
    assert front.stored_plans.count() == len({plan["number"] for plan in front.plans + front.history})


def test_a_plan_keeps_its_number_and_is_sent_once_unless_it_left_and_came_back(stored):
    result = solve(stored.as_read(), FRONT)
    job = dict.fromkeys(Job.__annotations__, 0) | {"start": None, "plans": [], "front": None}
    reporter = Reporter(job, stored.as_read(), FRONT)

    def report(*ranks):
        message = reporter.report(replace(result, plans=tuple(result.plans[at] for at in ranks)), 0, "")
        return [plan["number"] for plan in message["row"]["plans"]], list(dict(message["routes"]))

    assert report(0, 2) == ([1, 2], [1, 2])
    assert report(0, 1, 2) == ([1, 3, 2], [3])
    assert report(0, 2) == ([1, 2], [])
    assert report(0, 1, 2) == ([1, 4, 2], [4])


def test_an_address_names_a_plan_even_after_it_has_left_the_front(client, front):
    path = ShareLink.objects.create(run=front).get_absolute_url()
    third, fairest = front.plans[2], front.plans[-1]
    for query, expected in [
        (f"plan={third['number']}", third),
        (f"plan=99999&balance={third['balance'] + 0.5}", third),
        (f"plan=99999&balance={third['balance'] - 0.5}", front.plans[3]),
        ("plan=99999&balance=0", fairest),
        (f"plan={third['number']}&balance=fair", third),
        ("plan=fairest", fairest),
    ]:
        assert client.get(f"{path}?{query}").context["data"]["plan"]["number"] == expected["number"]
        (plan,) = client.get(f"{path}/download/json?{query}").json()["plans"]
        assert plan["distance"] == expected["distance"]
    assert client.get(f"{path}/plans/99999?balance={third['balance']}").json()["number"] == third["number"]
    assert client.get(f"{path}?plan=99999").context["data"]["plan"]["number"] == front.best["number"]


def test_the_front_downloads_with_a_row_for_each_plan(client, front):
    rows = table(client, ShareLink.objects.create(run=front).get_absolute_url())
    assert [(float(row["cost"]), float(row["balance"])) for row in rows] == points(front.plans)
    marks = {row["mark"]: front.plans[int(row["plan"]) - 1]["number"] for row in rows if row["mark"]}
    assert marks == landmarks(front.plans)
    assert list(marks) == ["cheapest", "knee", "fairest"]


def test_only_a_front_with_plans_downloads_as_one(client, finished):
    for run in (finished, start(finished.instance, FRONT)):
        assert client.get(f"{run.get_absolute_url()}/download/front").status_code == 404


@pytest.mark.parametrize(
    ("vehicles", "rule", "cheapest"),
    [(None, "Idle vehicles do not count", ("", "")), (3, "All 3 vehicles count", ("30", "2"))],
)
def test_one_giant_route_is_never_perfectly_balanced(client, stored, execute, vehicles, rule, cheapest):
    options = Options(iterations=5000, balance="range", balance_of="stops", capacity=1000, vehicles=vehicles)
    path = execute(start(stored, options)).get_absolute_url()
    first = table(client, path)[0]
    assert (first["vehicles"], first["balance"], first["idle"]) == ("1", *cheapest)
    assert rule in client.get(path).text


def test_a_resumed_run_keeps_its_front_and_its_reference_point(client, front, execute):
    before, record = points(front.plans), front.front
    Run.objects.update(state=RunState.QUEUED, iterations=FRONT.iterations - 10)
    assert_covers(client, execute(front), before)
    assert (front.state, front.front["reference"]) == (RunState.FINISHED, record["reference"])
    assert front.front["volumes"][: len(record["volumes"])] == record["volumes"]


def test_continuing_keeps_the_whole_front_even_without_the_first_run(client, front, execute):
    client.post(f"{front.get_absolute_url()}/continue", {"seconds": "0.02", "plan": front.plans[3]["number"]})
    continued = Run.objects.latest("created")
    assert reference_for(continued)["value"] == front.best["value"]
    front.delete()
    assert_covers(client, continued, points(front.plans))
    assert_covers(client, execute(continued), points(front.plans))
    assert continued.front["reference"] == front.front["reference"]


@pytest.mark.parametrize(
    ("objective", "traded", "workload"),
    [("vehicles", "cost", "distance"), ("longest", "cost", "distance"), ("duration", "duration", "duration")],
)
def test_exploring_starts_from_the_plan_whatever_its_objective(
    client, stored, execute, objective, traded, workload
):
    plain = execute(start(stored, Options(iterations=3000, objective=objective)))
    client.post(f"{plain.get_absolute_url()}/explore")
    run = execute(Run.objects.latest("created"))
    assert [run.options[name] for name in ("objective", "balance", "balance_of")] == [
        traded,
        "longest",
        workload,
    ]
    assert run.start == plain.stored_plans.get(number=plain.best["number"]).routes
    assert any(all(plan[name] <= plain.best[name] for name in ("distance", "longest")) for plan in run.plans)


def test_one_vehicle_has_no_trade_off_to_explore(client, stored, execute):
    plain = execute(start(stored, Options(iterations=100, vehicles=1, capacity=1000)))
    assert "nothing to balance" in client.post(f"{plain.get_absolute_url()}/explore", follow=True).text
    assert Run.objects.count() == 1


def test_fronts_are_ranked_apart_and_by_hypervolume_not_by_their_cheapest_plan(finished):
    def with_front(*figures):
        plans = [{"value": x, "balance": y, "distance": x, "score": [0, x, x]} for x, y in figures]
        return start(finished.instance, FRONT, plans=plans, status="feasible")

    cheap, wide = with_front((99, 50)), with_front((100, 50), (101, 20))
    rows = ranked(finished.instance)
    assert [row.run for row in rows] == [finished, wide, cheap]
    assert rows[1].differences == ["Trade-off with longest route"]


def test_the_form_ignores_the_workload_without_a_balance(client, stored):
    client.post(stored.get_absolute_url(), {"balance": "", "balance_of": "load"})
    client.post(stored.get_absolute_url(), {"balance": "range", "balance_of": "load"})
    chosen = [(run.options["balance"], run.options["balance_of"]) for run in Run.objects.order_by("created")]
    assert chosen == [(None, "distance"), ("range", "load")]


def test_load_is_balanced_only_where_there_is_any(client):
    text = vrplib().decode()
    tour = text[: text.index("DEMAND_SECTION")].replace("CVRP", "TSP").replace("CAPACITY : 60\n", "")
    path = StoredInstance.from_file(f"{tour}EOF".encode(), "tour.tsp").get_absolute_url()
    assert 'value="load"' not in client.get(path).text
    refused = client.post(path, {"balance": "range", "balance_of": "load"})
    assert list(refused.context["form"].errors) == ["balance_of"]


def test_an_example_opens_with_a_front(client):
    page = client.post("/examples/couriers", follow=True)
    assert page.context["data"]["balance"]["measure"] == "longest"
    assert 'id="front"' in page.text
