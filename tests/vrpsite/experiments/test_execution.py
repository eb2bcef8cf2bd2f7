"""Queueing, solving, stopping and deleting an experiment's runs."""

import pytest

from solver import Options
from tests.support.uploads import vrplib
from tests.vrpsite.experiments.experiment_page import finish
from vrpsite.instances.models import StoredInstance
from vrpsite.runs.models import Run
from vrpsite.runs.starting import start
from vrpsite.runs.workers.queue import huey
from vrpsite.runs.workers.reaper import BACKLOG, send_missing_messages


def test_its_runs_join_the_queue_a_few_at_a_time_and_behind_interactive_ones(page, stored):
    page.add({"a.vrp": vrplib(5)})
    page.start(seeds="1-100")
    huey.flush()
    send_missing_messages()
    urgent = start(stored, Options())
    send_missing_messages()

    waiting = [huey.dequeue().args[0] for _ in range(huey.pending_count())]
    assert waiting == [
        urgent.pk,
        *Run.objects.filter(background=True).order_by("trial").values_list("pk", flat=True)[:BACKLOG],
    ]


@pytest.mark.slow
def test_one_solver_process_serves_run_after_run_with_the_same_results_as_a_new_one(
    page, execute, solver_pool
):
    page.add({"a.vrp": vrplib(40)})
    page.start(iterations=300)
    with solver_pool.lend() as before:
        pass
    _, second = map(execute, Run.objects.order_by("trial"))
    with solver_pool.lend() as after:
        assert after is before

    for _ in range(2):  # The first of these uses that process up.
        alone = execute(start(second.instance, second.solver_options))
    assert alone.best["distance"] == second.best["distance"]


def test_stop_keeps_finished_runs_and_delete_keeps_instances_that_are_in_use(page, client):
    page.add({"a.vrp": vrplib(5), "b.vrp": vrplib(6)})
    page.start(seconds=30)
    finish([1, 2, 3, 4])
    Run.objects.filter(options__seed=2).update(state="queued")
    Run.objects.filter(options__seed=2, instance__filename="a.vrp").update(state="running", seconds=0)
    assert page.get().context["progress"].seconds_left == pytest.approx(2.3 + 0.3)
    client.post(f"{page.address}/stop")
    assert sorted(Run.objects.values_list("state", "stop_requested"))[1:] == [
        ("finished", False),
        ("running", True),
        ("stopped", True),
    ]

    kept = start(StoredInstance.objects.get(filename="a.vrp"), Options())
    copy = client.post(f"{page.address}/copy").url
    client.post(f"{page.address}/delete")
    assert len(client.get(copy).context["cases"]) == 2
    client.post(f"{copy}/delete")
    assert (StoredInstance.objects.get(), Run.objects.get()) == (kept.instance, kept)
