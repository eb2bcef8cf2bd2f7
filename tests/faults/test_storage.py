"""A full disk, damaged files and a database that is away are each called by their name."""

import json
import random
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from pathlib import Path

import httpx
import pytest

from tests.support.servers.server import PATIENCE_SECONDS, Command, Server, eventually
from tests.support.servers.services import Postgres
from tests.support.servers.visitor import Visitor
from tests.support.uploads import vrplib
from vrpsite.runs.workers.queue_file import QueueFile

GARBAGE = random.Random(1).randbytes(40_000)
DAMAGE = {
    "garbage": lambda contents: GARBAGE,
    "emptied": lambda contents: b"",
    "cut short": lambda contents: contents[:5000],
    "garbage after the first page": lambda contents: contents[:4096] + GARBAGE[: len(contents) - 4096],
}


def ask(server, path, token="", **request):
    method, headers = "POST" if request else "GET", {"Authorization": f"Bearer {token or 'none'}"}
    return httpx.request(
        method, server.url + path, headers=headers, trust_env=False, timeout=PATIENCE_SECONDS, **request
    )


def refusal(home, **keywords):
    with Command(home, "serve", "--no-browser", "--port=0", **keywords) as command:
        assert command.process.wait(PATIENCE_SECONDS) == 2
    return command.output


def finishes(visitor, path):
    return visitor.until(path, lambda run: not run["active"])["state"] == "finished"


def await_condition(visitor, path, condition):
    with visitor.socket(path) as socket:
        eventually(lambda: json.loads(socket.recv(PATIENCE_SECONDS)).get("condition") == condition)


def small_disk(home, size):
    """What starts a command with a file system of its own over `home`, which no other process sees."""
    under = ["unshare", "--map-root-user", "--mount", "sh", "-c"]
    under += [f'mount -t tmpfs -o size={size} none "$0" && exec "$@"', str(home)]
    if not shutil.which("unshare") or subprocess.run([*under, "true"], capture_output=True).returncode:
        pytest.skip("this machine does not let a process mount a file system of its own")
    return under


@pytest.mark.parametrize("damage", DAMAGE.values(), ids=DAMAGE)
def test_a_damaged_queue_file_is_replaced_when_it_is_opened(tmp_path, damage):
    path = tmp_path / "queue.sqlite3"
    QueueFile("runs", path).close()
    path.write_bytes(damage(path.read_bytes()))

    site, worker = QueueFile("runs", path), QueueFile("runs", path)
    site.enqueue(b"message")

    assert worker.dequeue() == b"message"


def test_runs_survive_a_damaged_or_deleted_queue_file_and_an_unusable_one_is_named(tmp_path):
    queue = tmp_path / "queue.sqlite3"
    with Server(tmp_path) as server:
        visitor = Visitor(server)
        assert finishes(visitor, visitor.solve(vrplib(5), 0.1))
        for file in (queue, tmp_path / "queue.sqlite3-wal"):
            with file.open("r+b") as opened:
                opened.write(GARBAGE * 10)
        assert finishes(visitor, visitor.solve(vrplib(5), 0.1))
        eventually(lambda: f"The queue file {queue} was damaged" in server.output)
        queue.unlink()
        assert finishes(visitor, visitor.solve(vrplib(5), 0.1))
    assert "Traceback" not in server.output

    with Server(tmp_path, workers=0) as server:
        queue.unlink()
        queue.mkdir()
        health = ask(server, "/healthz").json()
        assert health["status"] == "impaired"
        assert health["message"].startswith("The queue file, queue.sqlite3, cannot be used")
        visitor = Visitor(server)
        assert health["message"] in visitor.text("/status")
        await_condition(visitor, visitor.solve(), "no-queue")
    assert "The queue file, queue.sqlite3, cannot be used" in refusal(tmp_path)


def test_a_damaged_database_file_is_named_and_left_as_it_is(tmp_path):
    database = tmp_path / "routefront.sqlite3"
    with Server(tmp_path, workers=0) as server:
        assert ask(server, "/healthz").status_code == 200
        for file in (database, tmp_path / "routefront.sqlite3-wal"):
            file.write_bytes(GARBAGE)
        for path in ("/healthz", "/api/runs"):
            assert "routefront.sqlite3, is damaged" in ask(server, path).json()["message"]
        assert "routefront.sqlite3, is damaged" in ask(server, "/").text

    assert "routefront.sqlite3, is damaged" in refusal(tmp_path)
    assert database.read_bytes() == GARBAGE


def test_without_accounts_and_without_the_database_the_api_and_healthz_answer_json(tmp_path):
    with Postgres() as postgres, Server(tmp_path, workers=0, **postgres.environment) as server:
        postgres.stop()
        with ThreadPoolExecutor() as threads:  # Each waits 10 s for a connection.
            health, call, page = threads.map(partial(ask, server), ["/healthz", "/api/runs", "/"])

        assert [answer.status_code for answer in (health, call, page)] == [503] * 3
        assert health.json()["status"] == "down"
        for text in (health.json()["message"], call.json()["message"], page.text):
            assert "The database is not responding" in text


@pytest.mark.parametrize("size", ["4k", "200k", "3m"], ids=["lock and key", "database", "static files"])
def test_a_disk_that_fills_during_the_start_is_named(tmp_path, size):
    assert refusal(tmp_path, under=small_disk(tmp_path, size)).startswith("The disk is full")


def test_a_full_disk_is_named_everywhere_and_the_run_goes_on_once_there_is_room(tmp_path):
    with Server(tmp_path, under=small_disk(tmp_path, "30m")) as server:
        visitor = Visitor(server)
        token, path = visitor.token(), visitor.solve()
        before = visitor.until(path, lambda run: run["plans"])
        filler = Path(f"/proc/{server.process.pid}/root{tmp_path}/filler")
        with suppress(OSError):
            filler.write_bytes(bytes(30 * 2**20))

        assert ask(server, "/healthz").json()["message"].startswith("The disk is full")
        assert ask(server, f"/api{path}", token).json()["message"].startswith("The disk is full")
        assert "The disk is full" in visitor.text("/status")
        await_condition(visitor, path, "disk-full")
        # This is more than the room that is left inside the database's files.
        upload = ask(
            server, "/api/instances", token, files={"file": ("large.vrp", vrplib(20_000) + b" " * 5_000_000)}
        )
        assert (upload.status_code, upload.json()["message"][:16]) == (503, "The disk is full")
        eventually(lambda: "The disk is full" in server.output)

        filler.unlink()
        visitor.until(path, lambda run: run["state"] == "running" and run["seconds"] > before["seconds"] + 2)
        assert ask(server, "/healthz").json()["status"] == "ok"
    assert "Traceback" not in server.output
    assert "is not responding" not in server.output
