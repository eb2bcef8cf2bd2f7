"""A solver process from its start until it is ready for a job."""

import subprocess
import sys
import threading

import psutil
import pytest

from solver.kernels import load_kernels
from tests.faults.scene import is_alive
from vrpsite.runs.models import MOST_CRASHES, Run
from vrpsite.runs.workers import watchdog
from vrpsite.runs.workers.attempt import Attempt
from vrpsite.runs.workers.solver_process import SolverPool

# Runs the real process, and looks at it in the moment when it would begin to wait for orders.
OBSERVED = """
import os, sys
from vrpsite.runs.workers import solver_main

def look(orders, *_):
    stdin_is_nothing = os.path.samestat(os.fstat(0), os.stat(os.devnull))
    print("scipy.linalg._fblas" in sys.modules, stdin_is_nothing, orders.readline(), file=sys.stderr)
    os._exit(0)

solver_main._listen = look
solver_main.load_kernels = lambda: None
solver_main.main()
"""


@pytest.mark.slow
def test_blas_is_loaded_first_and_no_thread_ever_reads_stdin_itself():
    # On Windows, loading such a library waits for as long as another thread is reading stdin.
    seen = subprocess.run([sys.executable, "-c", OBSERVED], input=b"order", capture_output=True, check=True)
    assert seen.stderr.split() == [b"True", b"True", b"b'order'"]


def test_a_solver_that_hangs_while_loading_is_replaced_and_the_third_fails_the_run(queued, monkeypatch):
    load_kernels()
    monkeypatch.setattr(watchdog, "LOAD_SECONDS", 0)
    solver_pool, states, frozen = SolverPool(), [], []
    solver_pool.open(1)
    try:
        for _ in range(MOST_CRASHES):
            with solver_pool.lend() as process:
                frozen.append(psutil.Process(process._child.pid))
                frozen[-1].suspend()
                Attempt(Run.objects.claim(queued.pk), process, threading.Event()).supervise()
            queued.refresh_from_db()
            states.append(queued.state)
    finally:
        solver_pool.close()

    assert states == ["queued", "queued", "failed"]
    assert queued.error.startswith("The solver did not start within")
    assert not any(map(is_alive, frozen))
