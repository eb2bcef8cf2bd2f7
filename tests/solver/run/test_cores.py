import os
import subprocess
import sys

import pytest

from solver import Options, solve
from solver.run import cores
from tests.support.random_instances import scattered

linux = pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="needs processor affinity")


@pytest.mark.parametrize(
    ("given", "idle", "threads"),
    [
        ({}, 3, 3),
        ({}, 0, 1),
        ({}, 64, 8),
        ({"threads": 1}, 3, 1),
        ({"threads": 5}, 0, 5),
        ({"iterations": 100}, 3, 1),
        ({"seconds": 1}, 3, 1),
        ({"algorithm": "savings"}, 3, 1),
    ],
)
def test_only_a_timed_run_of_the_engine_takes_idle_cores_unasked(monkeypatch, given, idle, threads):
    monkeypatch.setattr(cores, "idle_cores", lambda: idle)

    result = solve(scattered(1, 20), Options(**given), should_stop=lambda: True)

    assert result.options.threads == threads


@linux
def test_a_busy_core_is_not_idle():
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(allowed)})
    spin = [sys.executable, "-c", "print(flush=True)\nwhile True: pass"]
    try:
        with subprocess.Popen(spin, stdout=subprocess.PIPE) as spinner:
            try:
                spinner.stdout.readline()
                assert cores.idle_cores() == 0
            finally:
                spinner.kill()
    finally:
        os.sched_setaffinity(0, allowed)


@pytest.mark.parametrize(("quota", "idle"), [("200000 100000", 2), ("max 100000", 15), (None, 15)])
def test_a_container_has_no_more_cores_than_its_quota(monkeypatch, tmp_path, quota, idle):
    monkeypatch.setattr(cores.psutil, "cpu_percent", lambda *_, **__: [100.0] + [0.0] * 15)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(16)), raising=False)
    monkeypatch.setattr(cores, "QUOTA", tmp_path / "cpu.max")
    if quota:
        cores.QUOTA.write_text(quota)

    assert cores.idle_cores() == idle
