"""A road server that is busy or has a passing fault, played by a small server on loopback."""

import json
import threading
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime
from http.server import BaseHTTPRequestHandler, HTTPServer

import numpy as np
import pytest

from solver.roads import Osrm, RoadError, retries

POINT = np.array([[48.0, 11.0]])
TABLE = {"code": "Ok", "distances": [[0]], "durations": [[0]], "sources": [{"distance": 20}]}


class Answers(BaseHTTPRequestHandler):
    """Gives the server's `faults` in turn, each a status and a Retry-After, and then a table."""

    def do_GET(self):
        status, retry_after = self.server.faults.pop(0) if self.server.faults else (200, None)
        self.send_response(status)
        if retry_after:
            self.send_header("Retry-After", retry_after)
        self.end_headers()
        self.wfile.write(json.dumps(TABLE).encode() if status == 200 else b"<h1>Not now</h1>")

    def log_message(self, *_):
        pass


@pytest.fixture
def failing():
    with HTTPServer(("127.0.0.1", 0), Answers) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()

        def client(*faults):
            server.faults = list(faults)
            return Osrm(f"http://127.0.0.1:{server.server_port}")

        yield client
        server.shutdown()


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    taken = []
    monkeypatch.setattr(retries, "sleep", taken.append)
    return taken


def test_passing_faults_are_waited_out_with_growing_pauses(failing, pauses):
    table = failing((429, None), (500, None), (502, None), (503, None)).table(POINT)

    assert (table.gaps.tolist(), pauses) == ([0.02], [0.5, 1, 2, 4])


@pytest.mark.parametrize(("stated", "pause"), [("7", 7), ("0", 0.5), ("soon", 0.5), ("-3", 0.5)])
def test_the_pause_is_at_least_what_the_server_asks_for(failing, pauses, stated, pause):
    failing((429, stated)).table(POINT)

    assert pauses == [pause]


def test_the_server_may_name_a_date(failing):
    tomorrow = format_datetime(datetime.now(UTC) + timedelta(days=1), usegmt=True)

    with pytest.raises(RoadError, match=r"asks for a pause of 8\d,\d{3} s"):
        failing((503, tomorrow)).table(POINT)


def test_a_lasting_fault_is_given_up_after_five_attempts(failing, pauses):
    with pytest.raises(RoadError, match=r'"503 Service Unavailable"\. Retrying did not help'):
        failing(*[(503, None)] * 5).table(POINT)
    assert len(pauses) == 4


def test_a_request_never_waits_more_than_a_minute_in_all(failing, pauses):
    with pytest.raises(RoadError, match=r'"429 Too Many Requests"\. It asks for a pause of 25 s'):
        failing(*[(429, "25")] * 3).table(POINT)
    assert pauses == [25, 25]


def test_a_page_does_not_wait_long_for_the_course_of_a_route(failing, pauses):
    with pytest.raises(RoadError, match="429"):
        failing((429, "25")).legs(POINT[[0, 0]])
    assert pauses == []


def test_a_wrong_address_is_not_asked_again(failing, pauses):
    with pytest.raises(RoadError, match=r"404 Not Found.* is its address"):
        failing((404, None)).table(POINT)
    assert pauses == []
