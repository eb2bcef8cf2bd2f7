"""Solvers and workers that crash, freeze or use too much memory."""

import json
import sqlite3
from contextlib import closing

import psutil
import pytest

from tests.faults.scene import Scene, is_alive, solvers_of
from tests.support.servers.server import PATIENCE_SECONDS, Command, Server, eventually
from tests.support.servers.visitor import Visitor
from tests.support.uploads import vrplib


@pytest.fixture(scope="module")
def scene(tmp_path_factory):
    with Scene(tmp_path_factory.mktemp("home")) as made:
        yield made
    assert "Traceback" not in made.server.output


def ended(run):
    return not run["active"]


def assert_failed_with_its_plan_and_others_go_on(scene, shown, reason):
    failed = scene.until(ended)
    assert (failed["state"], failed["status"]) == ("failed", "feasible")
    assert reason in failed["error"]
    assert failed["plans"][0]["distance"] <= shown["plans"][0]["distance"]
    assert scene.visitor.until(scene.visitor.solve(vrplib(5), 0.1), ended)["state"] == "finished"


def test_a_run_that_keeps_crashing_fails(scene):
    shown = scene.begin()
    for _ in range(2):
        scene.kill_solver()
        seconds = scene.until(lambda run: run["state"] != "running")["seconds"]
        scene.until(lambda run, seconds=seconds: run["seconds"] > seconds)
    scene.kill_solver()
    assert_failed_with_its_plan_and_others_go_on(scene, shown, "3 times in a row")


def test_a_solver_that_ignores_its_budget_is_ended_from_outside(scene):
    shown = scene.begin(seconds=10)
    (solver,) = solvers_of(scene.server)
    solver.suspend()
    assert_failed_with_its_plan_and_others_go_on(scene, shown, "past its budget")
    assert not is_alive(solver)


def test_a_second_site_on_the_same_data_is_refused(scene):
    with Command(scene.home, "serve", "--no-browser", "--port=0") as second:
        assert second.process.wait(PATIENCE_SECONDS) == 2
    assert second.output.startswith("Another `routefront serve` is using")


def test_a_run_that_passes_its_memory_limit_fails(tmp_path):
    with Scene(tmp_path) as scene:
        # Any solver passes this limit at once, maybe before its first plan. So the run resumes under it.
        shown = scene.begin()
        scene.environment["ROUTEFRONT_MAX_RUN_MEMORY_MB"] = "50"
        scene.kill_all()
        failed = scene.until(ended)
    assert (failed["state"], failed["status"]) == ("failed", "feasible")
    assert failed["plans"][0]["distance"] <= shown["plans"][0]["distance"]
    assert "the limit of 50 MB of memory per run" in failed["error"]


def test_a_run_says_that_it_has_no_worker_and_a_frozen_workers_solver_ends_before_another_begins(tmp_path):
    with Server(tmp_path, workers=0) as server:
        visitor = Visitor(server)
        path = visitor.solve()
        with visitor.socket(path) as socket:
            eventually(lambda: json.loads(socket.recv(PATIENCE_SECONDS)).get("condition") == "no-worker")
        assert "No worker is running" in visitor.text("/status")
        with Command(tmp_path, "worker", "--workers=1") as frozen:
            visitor.until(path, lambda run: run["plans"])
            (solver,) = solvers_of(frozen)
            with closing(sqlite3.connect(tmp_path / "routefront.sqlite3", timeout=20)) as other:
                other.execute("BEGIN IMMEDIATE")  # So that it does not freeze with the lock in its hands.
                psutil.Process(frozen.process.pid).suspend()
            try:
                visitor.until(path, lambda run: run["state"] == "queued")
                assert not is_alive(solver)
            finally:
                psutil.Process(frozen.process.pid).resume()
            visitor.until(path, lambda run: run["state"] == "running")
