import threading

import pytest

from solver import Options
from solver.kernels import load_kernels
from tests.support.uploads import vrplib
from vrpsite.instances.models import StoredInstance
from vrpsite.runs.models import Run
from vrpsite.runs.starting import start
from vrpsite.runs.workers.attempt import Attempt
from vrpsite.runs.workers.solver_process import SolverPool


@pytest.fixture
def stored(db):
    return StoredInstance.from_file(vrplib(), "sample.vrp")


@pytest.fixture
def queued(stored):
    return start(stored, Options(iterations=2000))


@pytest.fixture(scope="session")
def solver_pool():
    load_kernels()
    processes = SolverPool()
    processes.open(1)
    yield processes
    processes.close()


@pytest.fixture
def execute(solver_pool):
    """Does a worker thread's job, with a real solver process."""

    def supervise(run):
        with solver_pool.lend() as process:
            Attempt(Run.objects.claim(run.pk), process, threading.Event()).supervise()
        run.refresh_from_db()
        return run

    return supervise


@pytest.fixture(scope="session")
def _solved_once():
    return {}


@pytest.fixture
def finished(queued, execute, _solved_once):
    """A finished run. It is solved once, and later tests get a copy of what that stored."""
    if not _solved_once:
        execute(queued)
        row = Run.objects.values().get(pk=queued.pk)
        _solved_once["row"] = {name: row[name] for name in row.keys() - {"id", "instance_id", "created"}}
        _solved_once["plans"] = list(queued.stored_plans.values("number", "routes"))
        return queued
    Run.objects.filter(pk=queued.pk).update(**_solved_once["row"])
    for plan in _solved_once["plans"]:
        queued.stored_plans.create(**plan)
    return Run.objects.get(pk=queued.pk)
