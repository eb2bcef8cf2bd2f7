import os
import re
import subprocess
import sys

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.servers.server import Server
from tests.support.servers.visitor import Visitor
from tests.support.uploads import vrplib
from vrpsite.accounts.models import Token
from vrpsite.runs.models import Run
from vrpsite.web.assets import ROOT

JSON = "application/json"


def upload(api, data, **fields):
    return api.post("/api/instances", {"file": SimpleUploadedFile("stops.txt", data)} | fields)


@pytest.mark.slow
def test_a_run_from_upload_to_deletion(api, client, execute):
    added = upload(api, vrplib())
    started = api.post("/api/runs", {"instance": added.json()["id"], "iterations": 500, "seed": 7}, JSON)
    address = f"/api/runs/{started.json()['id']}"
    assert (added.status_code, started.status_code, started.json()["status"]) == (201, 201, "queued")
    assert api.get(address).json()["result"] is None

    execute(Run.objects.get())

    run = api.get(address).json()
    assert (run["status"], run["result"]["seed"]) == ("finished", 7)
    assert run["result"] == client.get(f"{run['url']}/download/json").json()
    link = api.post(f"{address}/share").json()["url"]
    assert client.get(link).status_code == 200
    assert (api.delete(f"{address}/share").status_code, client.get(link).status_code) == (204, 404)
    assert api.get("/api/runs?q=anneal").json()["count"] == 1
    assert (api.delete(address).status_code, api.get(address).status_code) == (204, 404)
    assert api.delete(f"/api/instances/{added.json()['id']}").status_code == 204
    assert api.get("/api/instances").json() == {"count": 0, "items": []}


def test_stop_ends_a_queued_run(api, queued):
    assert api.post(f"/api/runs/{queued.pk}/stop").json()["status"] == "stopped"


def test_a_table_comes_with_its_fleet_and_answers(api):
    def add(**fields):
        fleet = SimpleUploadedFile("vans.csv", b"id,capacity\nvan,9\nvan,9")
        return upload(api, b"id,x,y,demand\na,0,0,0\nb,3,4,5", fleet=fleet, **fields).json()

    assert "repeats=more" in add()["message"]
    assert add(answers="repeats=more")["stops"] == 1


@pytest.mark.parametrize(
    ("body", "status", "says"),
    [
        ({"seconds": -1}, 422, "Seconds should be greater than 0"),
        ({"second": 1}, 422, 'no setting "second"'),
        ({"algorithm": "magic"}, 422, 'no algorithm "magic"'),
        ({"algorithm": "cluster-first"}, 422, "does not handle capacities"),
        ({"params": {"heat": "warm"}}, 422, "Heat should be"),
        ({"detour": 2}, 422, "detour factor applies only"),
        ({"instance": "nothing"}, 404, "nothing with that id"),
        ("{", 400, "Cannot parse"),
        ("{}", 422, "nstance"),
        ("[]", 422, "names with values"),
    ],
)
def test_a_bad_run_is_refused_with_a_message(api, stored, body, status, says):
    response = api.post("/api/runs", {"instance": stored.pk} | body if isinstance(body, dict) else body, JSON)

    assert (response.status_code, Run.objects.count()) == (status, 0)
    assert says in response.json()["message"]


def test_every_other_fault_is_json_with_a_message_too(api, client):
    responses = [
        upload(api, b"nonsense"),
        api.post("/api/instances"),
        api.get("/api/runs?limit=0"),
        api.put("/api/runs"),
        api.post("/api/nothing"),
        client.get("/api/runs"),
    ]
    assert [response.status_code for response in responses] == [422, 422, 422, 405, 404, 401]
    assert all(response.json()["message"] for response in responses)


def test_a_token_is_shown_once_stored_as_a_hash_and_can_be_revoked(client, db):
    secret = client.post("/account", {"action": "token", "name": "Nightly"}).context["secret"]
    bearer = {"Authorization": f"Bearer {secret}"}

    assert secret[3:] not in client.get("/account").text + str(Token.objects.values().get())
    assert client.get("/api/runs", headers=bearer).status_code == 200
    client.post(f"/account/tokens/{Token.objects.get().pk}/revoke")
    assert client.get("/api/runs", headers=bearer).status_code == 401


def test_the_schema_has_the_solvers_options(client, db):
    schema = client.get("/api/openapi.json").json()
    assert set(schema["paths"]["/api/runs/{id}/share"]) == {"post", "delete"}
    assert {"instance", "seconds", "balance"} <= set(schema["components"]["schemas"]["NewRun"]["properties"])


@pytest.mark.slow
def test_the_example_in_the_docs_runs(tmp_path, solver_pool):
    (example,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/reference/api.md").read_text(), re.S)
    with Server(tmp_path / "home") as server:
        environment = os.environ | {"TOKEN": Visitor(server, "/account").token(), "no_proxy": "*"}
        command = [sys.executable, "-c", example.replace("http://127.0.0.1:8000", server.url)]
        printed = subprocess.check_output(command, cwd=ROOT, env=environment, text=True)

    distance, link = printed.split()
    assert len([line for line in example.splitlines() if line]) <= 10
    assert float(distance) > 0
    assert link.startswith(f"{server.url}/shared/")
