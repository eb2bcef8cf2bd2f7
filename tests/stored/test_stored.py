"""What users stored with a release opens, whole, in this one."""

import csv
import io
import json
import re
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from solver import Options
from solver.formats import snapshot
from solver.kernels import load_kernels
from solver.rules import PLAIN_RULES, RULES
from tests.support.servers.server import PATIENCE_SECONDS, Command, PublicServer
from tests.support.servers.visitor import PASSWORD, Visitor
from tests.support.vroom_samples import indexed
from vrpsite.instances.models import StoredInstance
from vrpsite.runs.models import Run
from vrpsite.runs.starting import start
from vrpsite.web.wording import number

pytestmark = pytest.mark.slow

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/noted.json"))


def holds(now, then):
    """A later release may say more."""
    if isinstance(then, dict):
        return all(name in now and holds(now[name], value) for name, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == pytest.approx(then)


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_every_instance_run_front_and_link_opens(release, tmp_path):
    noted = json.loads((release / "noted.json").read_text())
    shutil.copy(release / "routefront.sqlite3", tmp_path)
    with PublicServer(tmp_path, workers=0) as server:
        owner, colleague = Visitor(server), Visitor(server)
        assert owner.post("/sign-in", username="planner", password=PASSWORD) == "/"

        def listed(things):
            with colleague.get(f"/api/{things}", Authorization=f"Bearer {noted['token']}") as response:
                return [f"/{things}/{item['id']}" for item in json.load(response)["items"]]

        instances, runs = listed("instances"), listed("runs")
        days = len(noted.get("days", ()))
        assert (len(instances), len(runs)) == (4 + days, 6 + days)
        for page in (*noted["pages"], *instances, *runs):
            assert "<h1" in owner.text(page)
        for instance in instances:
            with owner.get(f"{instance}/file") as original:
                assert original.read()
        for run in runs:
            state = owner.until(run, bool)
            for plan in state["plans"] + state["history"]:
                assert json.loads(owner.text(f"{run}/plans/{plan['number']}"))["violations"] == []
        for link in noted["links"]:
            assert "read-only" in colleague.text(link)
        for link, plans in noted["plans"].items():
            assert holds(json.loads(colleague.text(f"{link}/download/json"))["plans"], plans)
        assert max(map(len, noted["plans"].values())) > 1
        assert holds(rows(colleague.text(f"{noted['links'][-1]}/download/table")), rows(noted["table"]))
    assert "Traceback" not in server.output


@pytest.mark.parametrize("release", RELEASES[1:], ids=lambda folder: folder.name)
def test_the_snapshots_hold_every_rule_of_a_working_day(release, tmp_path):
    with closing(sqlite3.connect(shutil.copy(release / "routefront.sqlite3", tmp_path))) as database:
        uploads = database.execute("SELECT data, roads FROM instances_upload").fetchall()
    instances = [
        snapshot.load(data) for row in uploads for data in row if data and data.startswith(snapshot.SIGNATURE)
    ]
    used = {rule for rule in RULES if any(map(rule.is_used, instances))}
    assert len(used - PLAIN_RULES) >= 18  # All that there were in release 0.2.
    assert any(instance.starting_plan for instance in instances)


@pytest.mark.parametrize("release", RELEASES[1:], ids=lambda folder: folder.name)
def test_a_working_day_keeps_its_figures_in_its_run_its_result_and_its_tables(release, tmp_path):
    days = json.loads((release / "noted.json").read_text())["days"]
    shutil.copy(release / "routefront.sqlite3", tmp_path)
    with PublicServer(tmp_path, workers=0) as server:
        owner = Visitor(server)
        owner.post("/sign-in", username="planner", password=PASSWORD)

        def checked(instance, result):
            return owner.upload(f"{instance}/plans", {"saved.json": json.dumps(result).encode()}, "plan")

        for day in days:
            result = day["result"]
            assert holds(json.loads(owner.text(f"{day['run']}/download/json"))["plans"], result["plans"])
            plans = [day["plan"], checked(day["instance"], result)]
            if tables := day.get("tables"):
                # The stored recipe makes the instance again.
                owner.post(f"{tables}/change", change="reread")
                plans.append(checked(owner.post(f"{tables}/make"), result))
            for plan in plans:
                assert "This plan obeys every rule" in (page := owner.text(plan))
                assert f"<dt>Cost</dt><dd><b>{number(result['plans'][0]['cost'])}</b>" in page
    assert "Traceback" not in server.output
    # The van takes 128 minutes at 30 an hour for 25 km, and the bike 37 at 12 for 6 km. The prize is 15.
    plan = days[0]["result"]["plans"][0]
    assert plan["cost"] == pytest.approx(25 + 128 / 2 + 6 + 37 / 5 + 15)
    van = next(route for route in plan["routes"] if route["vehicle"] == "Van")
    assert (len(van["trips"]), len(van["breaks"]), van["end"]) == (2, 1, "Home")


def test_vroom_files_that_are_read_differently_now_still_open_and_solve(tmp_path):
    # Release 0.1 took and solved each of these. The first three would be refused as new uploads.
    folder = Path(__file__).parent / "0.1-vroom"
    shutil.copy(folder / "routefront.sqlite3", tmp_path)
    load_kernels()
    with PublicServer(tmp_path) as server:
        owner = Visitor(server)
        owner.post("/sign-in", username="planner", password=PASSWORD)
        for upload in json.loads((folder / "uploads.json").read_text()):
            instance, run = upload["instance"], upload["run"]
            warned = "Plans ignore a part of this file" in owner.text(instance)
            assert warned == (upload["name"] in ("misspelt", "zero", "bike"))
            assert json.loads(owner.text(f"{instance}/file")) == upload["file"]
            assert "<h1" in owner.text(run)
            assert holds(json.loads(owner.text(f"{run}/download/json"))["plans"], upload["plans"])
            again = owner.post(instance, iterations=100)
            assert owner.until(again, lambda run: not run["active"])["status"] == "feasible"
    assert "Traceback" not in server.output


def test_the_data_of_a_later_release_is_left_alone(tmp_path):
    shutil.copy(RELEASES[-1] / "routefront.sqlite3", tmp_path)
    with closing(sqlite3.connect(tmp_path / "routefront.sqlite3")) as database, database:
        database.execute(
            "INSERT INTO django_migrations (app, name, applied) VALUES ('runs', '9999_next', '2099-01-01')"
        )
    with Command(tmp_path, "serve", "--no-browser", "--port=0") as command:
        assert command.process.wait(PATIENCE_SECONDS) == 2
    assert "A later version of Routefront" in command.output


@pytest.mark.parametrize("extension", ["", "json", "csv", "xlsx", "html", "report"])
def test_a_plan_that_drives_a_leg_that_is_closed_now_still_opens(client, db, extension):
    # Release 0.1 took 999999 for a length, and stored plans that drive it.
    document = indexed(durations=[[0, 600, 600], [600, 0, 999_999], [600, 999_999, 0]])
    run = start(StoredInstance.from_file(json.dumps(document).encode(), "day.json"), Options())
    figures = [{"number": 1, "seconds": 1, "distance": 16_686.65, "value": 16_686.65, "unserved": 0}]
    Run.objects.update(state="finished", status="feasible", plans=figures, history=figures)
    run.stored_plans.create(
        number=1, routes=[{"key": 0, "depot": "depot", "vehicle": "7", "stops": ["1", "2"]}]
    )

    response = client.get(run.get_absolute_url() + (extension and f"/download/{extension}"))

    assert response.status_code == 200
    if extension in ("", "html"):
        assert "the matrix has no road that way" in response.text
        assert not re.search(r"\b(inf|Infinity)\b", response.text)
