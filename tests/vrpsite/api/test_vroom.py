"""`POST /api/vroom`, as a client of vroom-express uses it."""

import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from http.client import HTTPConnection

import httpx
import pytest

from tests.support.servers.server import PATIENCE_SECONDS, Server, eventually, free_port
from tests.support.servers.town import FIELD, corner
from tests.support.servers.visitor import Visitor
from tests.support.vroom_answers import check_answer
from tests.support.vroom_samples import changed, indexed, problem
from vrpsite.api import vroom
from vrpsite.instances.models import StoredInstance
from vrpsite.pages.originals import original_files
from vrpsite.runs.models import Run

JSON = "application/json"


@contextmanager
def site(home, **environment):
    with Server(home, **environment) as server:
        headers = {"Authorization": f"Bearer {Visitor(server, '/account').token()}"}
        settings = {"headers": headers, "trust_env": False, "timeout": PATIENCE_SECONDS}
        with httpx.Client(base_url=server.url, **settings) as client:
            yield client
    assert "Traceback" not in server.output


def newest_run(client, status):
    return eventually(
        lambda: next(
            (run for run in client.get("/api/runs").json()["items"][:1] if run["status"] == status), None
        )
    )


@pytest.mark.slow
def test_requests_are_answered_while_the_site_goes_on(tmp_path, solver_pool):
    document = changed({"capacity": [5]}, {"delivery": [6]}, options={"t": 4, "x": 5})
    with site(tmp_path, ROUTEFRONT_MAX_UPLOAD_MB="1") as client, ThreadPoolExecutor() as background:
        response = client.post("/api/vroom/?iterations=50", json=document)
        check_answer(document, response.json())
        assert [task["id"] for task in response.json()["unassigned"]] == [1]
        assert response.links["alternate"]["url"] == newest_run(client, "finished")["url"]
        assert client.get("/api/vroom/health").status_code == 200

        waiting = background.submit(client.post, "/api/vroom?seconds=3600", json=indexed())
        client.post(f"/api/runs/{newest_run(client, 'running')['id']}/stop")
        assert waiting.result().json()["summary"]["unassigned"] == 0

        impatient = HTTPConnection("127.0.0.1", client.base_url.port)
        token = {"Authorization": client.headers["Authorization"]}
        impatient.request("POST", "/api/vroom?seconds=3600", json.dumps(indexed()), token)
        newest_run(client, "running")
        impatient.close()
        newest_run(client, "stopped")

        too_large = client.post("/api/vroom", content=b" " * 1_200_000)
        assert (too_large.status_code, too_large.json()["code"]) == (413, 4)


@pytest.mark.slow
def test_a_site_that_stops_tells_the_clients_that_are_waiting(tmp_path):
    with ThreadPoolExecutor() as background, site(tmp_path, workers=0) as client:
        address, headers = client.base_url.join("/api/vroom"), client.headers
        waiting = background.submit(
            httpx.post, address, json=indexed(), headers=headers, trust_env=False, timeout=PATIENCE_SECONDS
        )
        newest_run(client, "queued")

    assert (waiting.result().status_code, waiting.result().json()["code"]) == (503, 1)
    assert "stopping" in waiting.result().json()["error"]


@pytest.mark.slow
def test_the_search_waits_for_the_roads_even_if_a_place_is_off_them(tmp_path, solver_pool, roads):
    start, *stops = (point[::-1] for point in (corner(1.5, 1), corner(6.5, 4), corner(9.5, 4), FIELD))
    jobs = [{"id": at, "location": stop} for at, stop in enumerate(stops)]
    document = {"vehicles": [{"id": 1, "start": start}], "jobs": jobs, "options": {"g": True}}
    with site(tmp_path, ROUTEFRONT_OSRM_URL=roads.url) as client:
        route = client.post("/api/vroom?iterations=50", json=document).json()["routes"][0]

    # Five blocks east and three north, of 200 m each.
    assert route["steps"][1]["distance"] == pytest.approx(1600, rel=0.02)
    assert route["geometry"]


@pytest.mark.slow
def test_a_road_server_that_is_down_is_a_routing_error(tmp_path, solver_pool):
    with site(tmp_path, ROUTEFRONT_OSRM_URL=f"http://127.0.0.1:{free_port()}") as client:
        response = client.post("/api/vroom", json=problem())

        assert (response.status_code, response.json()["code"]) == (500, 3)
        assert client.get("/api/instances").json()["count"] == 0


def test_every_error_has_vrooms_shape_and_leaves_nothing_behind(api, client, monkeypatch):
    responses = [
        client.post("/api/vroom", indexed(), JSON),
        api.get("/api/vroom"),
        api.post("/api/vroom", '{"jobs": [', JSON),
        api.post("/api/vroom", {"jobs": []}, JSON),
        api.post("/api/vroom", changed(options={"c": True}), JSON),
        api.post("/api/vroom?seconds=soon", indexed(), JSON),
        api.post("/api/vroom?seconds=1e9", indexed(), JSON),
        api.get("/api/vroom/health"),
    ]
    monkeypatch.setenv("ROUTEFRONT_MAX_STOPS", "1")
    responses.append(api.post("/api/vroom", indexed(), JSON))

    assert [response.status_code for response in responses] == [401, 405, 400, 400, 400, 400, 400, 503, 413]
    assert [response.json()["code"] for response in responses] == [2] * 7 + [1, 4]
    assert all(list(response.json()) == ["code", "error"] for response in responses)
    assert not StoredInstance.objects.exists()


@pytest.mark.parametrize(("options", "seconds"), [({}, 1.04), ({"l": 0.5}, 0.5)])
def test_without_a_worker_the_request_fails_and_its_run_is_stopped(api, monkeypatch, options, seconds):
    monkeypatch.setattr(vroom, "NO_WORKER_SECONDS", 0)
    body = json.dumps(changed(options=options)).encode()

    response = api.post("/api/vroom", body, JSON)

    run = Run.objects.get()
    assert (response.status_code, response.json()) == (503, {"code": 1, "error": vroom.NO_WORKER})
    assert (run.state, run.options["seconds"], run.options["serve_what_fits"]) == ("stopped", seconds, True)
    assert original_files(run.instance) == [("request.json", body)]


def test_an_upload_keeps_a_travel_time_of_zero_as_a_limit(db):
    data = json.dumps(changed({"max_travel_time": 0})).encode()

    stored = StoredInstance.from_file(data, "parked.json")

    assert stored.as_read().fleet[0].max_driving == 0
    assert original_files(stored) == [("parked.json", data)]
