"""Two web processes and two workers that share no folder, on each queue."""

import json
from contextlib import ExitStack

import pytest

from tests.faults.scene import is_alive, solvers_of
from tests.support.servers.server import Command, Server, eventually
from tests.support.servers.services import Postgres, Redis
from tests.support.servers.visitor import Visitor


def searching(run):
    return run["state"] == "running" and run["plans"]


@pytest.mark.parametrize("queue", ["postgresql", "redis"])
def test_runs_are_shared_out_watched_from_anywhere_and_taken_over(tmp_path, queue):
    with ExitStack() as stack:
        shared = stack.enter_context(Postgres()).environment
        if queue == "redis":
            shared |= (redis := stack.enter_context(Redis())).environment
        workers = [
            stack.enter_context(Command(tmp_path / name, "worker", "--workers=1", **shared)) for name in "ab"
        ]
        sites = [stack.enter_context(Server(tmp_path / name, workers=0, **shared)) for name in "cd"]
        here, there = map(Visitor, sites)
        eventually(lambda: json.loads(there.text("/healthz"))["workers"] == 2)

        first, second, third = here.solve(), there.solve(), here.solve(seconds=0.1)
        shown = [there.until(first, searching), here.until(second, searching)]
        health = json.loads(here.text("/healthz"))
        assert (health["running"], health["queued"]) == (2, 1)

        if queue == "redis":  # It comes back empty, so the third run's message is lost.
            redis.stop()
            redis.start()
        (orphan,) = solvers_of(workers[0])
        workers[0].process.kill()
        for path, before in zip((first, second), shown, strict=True):
            there.post(f"{path}/stop")
            after = here.until(path, lambda run: not run["active"])
            assert after["plans"][0]["distance"] <= before["plans"][0]["distance"]
        assert there.until(third, lambda run: not run["active"])["state"] == "finished"
        assert not is_alive(orphan)
        assert "Route #1" in there.text(f"{here.share(third)}/download/sol")
    assert all("Traceback" not in command.output for command in workers + sites)
    assert not list(tmp_path.glob("*/*.sqlite3"))
