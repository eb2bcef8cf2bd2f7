"""`routefront solve --vroom`."""

import json

import pytest

from tests.support.commands import routefront
from tests.support.servers.server import free_port
from tests.support.servers.town import corner
from tests.support.vroom_answers import check_answer
from tests.support.vroom_samples import changed, indexed, problem


@pytest.fixture
def ask(tmp_path):
    def run(document, *flags):
        path = tmp_path / "request.json"
        path.write_text(document if isinstance(document, str) else json.dumps(document))
        return routefront("solve", path, "--vroom", "--iterations", 50, *flags)

    return run


def test_what_fits_is_served_and_the_rest_is_explained_beside_the_answer(ask):
    document = changed({"capacity": [5]}, {"delivery": [6]})

    outcome = ask(document)

    check_answer(document, outcome.document)
    assert (outcome.status, [task["id"] for task in outcome.document["unassigned"]]) == (0, [1])
    assert 'Stop "1"' in outcome.err


def test_serving_nothing_is_an_answer_too(ask):
    outcome = ask(indexed({"max_tasks": 0}))

    assert (outcome.status, outcome.document["routes"], outcome.document["summary"]["unassigned"]) == (
        0,
        [],
        2,
    )


def test_the_answer_is_a_plan_to_check_and_to_start_from(ask, tmp_path):
    (answer := tmp_path / "answer.json").write_text(ask(indexed()).out)

    assert routefront("check", tmp_path / "request.json", answer).status == 0
    assert ask(indexed(), "--start-from", answer).document["summary"]["cost"] == 1980


@pytest.mark.parametrize(
    ("document", "flags", "says"),
    [
        ("", [], "The request is empty"),
        ("id,x,y\n1,2,3", [], "not a JSON object"),
        ('{"jobs": [', [], "The JSON is broken"),
        (changed(job={"id": 2}), [], 'Job "2" is listed 2 times'),
        (changed(options={"c": True}), [], "no plan mode"),
        (changed(options={"g": True}), [], "no coordinates"),
        (indexed(), ["--seconds", "soon"], "--seconds: "),
        (indexed(), ["--vehicles", "3"], "--vehicles: "),
        (indexed(), ["--depot", "1"], "flags for tables"),
    ],
)
def test_bad_input_gives_vrooms_error_object(ask, document, flags, says):
    outcome = ask(document, *flags)

    assert (outcome.status, list(outcome.document), outcome.document["code"]) == (2, ["code", "error"], 2)
    assert says in outcome.document["error"]


def test_a_road_server_that_is_down_is_a_routing_error(ask, monkeypatch):
    monkeypatch.setenv("ROUTEFRONT_OSRM_URL", f"http://127.0.0.1:{free_port()}")

    outcome = ask(problem())

    assert (outcome.status, outcome.document["code"]) == (3, 3)


def test_times_and_geometry_follow_the_roads(ask, roads):
    start, stop = corner(1.5, 1), corner(6.5, 4)
    document = {"vehicles": [{"id": 1, "start": start[::-1]}], "jobs": [{"id": 2, "location": stop[::-1]}]}
    document["options"] = {"g": True}

    by_road, straight = (ask(document, *flags).document["routes"][0] for flags in ([], ["--detour", 1]))

    assert by_road["duration"] == pytest.approx(60 * roads.drive([start, stop])[1], abs=1)
    assert (by_road["distance"], straight["distance"]) == pytest.approx((1600, 1166), rel=0.02)
    assert len(by_road["geometry"]) > 2 * len(straight["geometry"])
