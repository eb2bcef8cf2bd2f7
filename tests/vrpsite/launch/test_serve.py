"""`routefront serve` and `routefront worker` as real processes."""

import gzip
import json
import re
import signal
from urllib.error import HTTPError

import pytest
from websockets import ConnectionClosed

from solver.kernels import load_kernels
from tests.faults.scene import is_alive
from tests.support.servers.server import PATIENCE_SECONDS, Command, Server, eventually
from tests.support.servers.visitor import Visitor
from vrpsite.runs.live.consumers import GONE

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module", autouse=True)
def _compiled():
    load_kernels()


@pytest.fixture(autouse=True)
def _not_under_nohup():
    """If pytest itself runs under nohup, its children would ignore SIGHUP too. A handler is not inherited."""
    if ignored := signal.getsignal(signal.SIGHUP) == signal.SIG_IGN:
        signal.signal(signal.SIGHUP, lambda *_: None)
    yield
    if ignored:
        signal.signal(signal.SIGHUP, signal.SIG_IGN)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("home")) as running:
        yield running
    assert "Traceback" not in running.output


@pytest.fixture
def visitor(server):
    return Visitor(server)


def has_plan(run):
    return run["state"] == "running" and run["plans"]


def has_ended(run):
    return not run["active"]


def all_ended(processes):
    return not any(map(is_alive, processes))


def close_code(socket):
    with pytest.raises(ConnectionClosed) as closed:  # noqa: PT012
        for _ in range(100):
            socket.recv(PATIENCE_SECONDS)
    return closed.value.rcvd.code


def test_the_site_says_that_it_is_ready(visitor):
    assert json.loads(visitor.text("/healthz"))["status"] == "ok"


def test_plotly_is_served_compressed(visitor):
    address = re.search(r"/static/\w+/plotly\.min\.js", visitor.text("/"))[0]
    with visitor.get(address, **{"Accept-Encoding": "gzip"}) as response:
        assert b"plotly.js" in gzip.decompress(response.read())[:200]


@pytest.mark.parametrize("forwarded", ["192.0.2.7", "unknown", "192.0.2.7:5100", "127.0.0.1:80", "é, ,"])
def test_a_visitor_through_a_proxy_is_told_that_the_site_is_private(visitor, forwarded):
    with pytest.raises(HTTPError, match="403") as refusal:
        visitor.get("/", **{"X-Forwarded-For": forwarded})
    with refusal.value as page:
        assert b"can open only share links" in page.read()


def test_a_busy_port_gets_a_plain_message(server, tmp_path):
    with Command(tmp_path, "serve", "--no-browser", f"--port={server.port}") as second:
        assert second.process.wait(PATIENCE_SECONDS) == 2
    assert second.output.startswith(f"Port {server.port} is in use.")


def test_a_run_waits_for_a_free_worker_and_stop_keeps_the_best_plan(visitor):
    first, second = visitor.solve(), visitor.solve(seconds=0.1)
    seen = visitor.until(first, has_plan)
    assert visitor.until(second, bool)["state"] == "queued"
    visitor.post(f"{first}/stop")
    stopped = visitor.until(first, has_ended)
    assert (stopped["state"], stopped["status"]) == ("stopped", "feasible")
    assert stopped["plans"][0]["distance"] <= seen["plans"][0]["distance"]
    assert visitor.until(second, has_ended)["state"] == "finished"


def test_revoking_closes_the_links_sockets_and_deleting_closes_the_rest(visitor):
    path = visitor.solve()
    visitor.post(f"{path}/share")
    link = re.search(r"/shared/\w+", visitor.text(path))[0]
    with visitor.socket(link) as shared, visitor.socket(path) as own:
        assert json.loads(shared.recv(PATIENCE_SECONDS))["run"]["name"] == "Run 1"
        visitor.post(f"{path}/revoke")
        assert close_code(shared) == GONE
        visitor.post(f"{path}/rename", name="Still mine")
        eventually(lambda: "Still mine" in own.recv(PATIENCE_SECONDS))
        visitor.post(f"{path}/delete")
        assert close_code(own) == GONE
    with visitor.socket(link) as late:
        assert close_code(late) == GONE


@pytest.mark.parametrize(
    "number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGKILL], ids=lambda number: number.name
)
def test_no_process_outlives_the_site(tmp_path, number):
    with Server(tmp_path) as server:
        visitor = Visitor(server)
        path = visitor.solve()
        visitor.until(path, has_plan)
        children = server.descendants()
        assert len(children) == 2  # The worker and its solver process.
        with visitor.socket(path):
            server.process.send_signal(number)
            status = server.process.wait(PATIENCE_SECONDS)
        assert number == signal.SIGKILL or (status == 0 and all_ended(children))
        eventually(lambda: all_ended(children))
        assert "Traceback" not in server.output


def test_a_worker_ends_with_its_terminal_unless_it_runs_under_nohup(tmp_path):
    with Server(tmp_path, workers=0, under=["nohup"]) as server:
        visitor = Visitor(server)
        path = visitor.solve()
        with Command(tmp_path, "worker", "--workers=1") as worker:
            visitor.until(path, has_plan)
            children = worker.descendants()
            worker.process.send_signal(signal.SIGHUP)
            assert worker.process.wait(PATIENCE_SECONDS) == 0
            assert all_ended(children)
        assert visitor.until(path, bool)["state"] == "queued"

        with Command(tmp_path, "worker", "--workers=1", under=["nohup"]) as worker:
            before = visitor.until(path, has_plan)
            for command in (server, worker):
                command.process.send_signal(signal.SIGHUP)
            visitor.until(path, lambda run: has_plan(run) and run["seconds"] > before["seconds"] + 1)
            assert (server.process.poll(), worker.process.poll()) == (None, None)


def test_a_separate_worker_takes_over_from_one_that_was_ended(tmp_path):
    with Server(tmp_path, workers=0) as server:
        visitor = Visitor(server)
        path = visitor.solve()
        with Command(tmp_path, "worker", "--workers=1"):
            visitor.until(path, has_plan)
        left = visitor.until(path, bool)
        assert left["state"] == "queued"
        with Command(tmp_path, "worker", "--workers=1"):
            resumed = visitor.until(path, lambda run: run["seconds"] > left["seconds"])
        assert resumed["plans"][0]["distance"] <= left["plans"][0]["distance"]


def test_the_first_start_says_that_it_compiles_and_a_run_can_be_stopped_meanwhile(tmp_path):
    with Server(tmp_path, NUMBA_CACHE_DIR=str(tmp_path / "kernels")) as server:
        visitor = Visitor(server)
        path = visitor.solve()
        waiting = visitor.until(path, lambda run: run["phase"].startswith("Compiling"))
        assert (waiting["state"], waiting["seconds"]) == ("preparing", 0)
        assert "Compiling the solver in the background" in server.output
        visitor.post(f"{path}/stop")
        assert visitor.until(path, has_ended)["state"] == "stopped"
        children = server.descendants()
    assert all_ended(children)
