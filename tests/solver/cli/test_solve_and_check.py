"""`routefront solve` and `routefront check`."""

import json
import os
import signal
import subprocess
import sys

import pytest

from solver.examples import EXAMPLES
from tests.support.commands import routefront
from tests.support.paths import CASES
from tests.support.servers.server import PATIENCE_SECONDS

FLEET = CASES / "benchmark-formats/full-fleet.vrp"


def test_the_result_has_the_documented_shape():
    document = routefront(
        "solve", CASES / "benchmark-formats/two-depots.vrp", "--iterations", 50, "--seed", 3, "--json"
    ).document

    assert document.items() >= {"format": 1, "algorithm": "anneal", "seed": 3, "iterations": 50}.items()
    assert document["instance"].items() >= {"customers": 2, "depots": 2, "rounding": "nearest"}.items()
    (plan,) = document["plans"]
    figures = {"distance": 4, "cost": 4, "vehicles": 2, "longest": 2, "variance": 0, "unserved": []}
    assert plan.items() >= figures.items()
    assert sorted((route["depot"], route["vehicle"]) for route in plan["routes"]) == [("1", "1"), ("2", "1")]


@pytest.mark.parametrize("extension", ["json", "csv", "sol"])
def test_a_saved_plan_can_be_checked_and_continued(tmp_path, extension):
    saved = tmp_path / f"plan.{extension}"
    assert "402" in routefront("solve", FLEET, "--iterations", 2000, "--output", saved).out

    checked = routefront("check", FLEET, saved, "--json")
    continued = routefront("solve", FLEET, "--iterations", 1, "--start-from", saved, "--json")

    assert (checked.status, checked.document["plans"][0]["distance"]) == (0, 402)
    assert (continued.status, continued.document["plans"][0]["distance"]) == (0, 402)


def test_check_lists_what_a_plan_breaks(tmp_path):
    plan = tmp_path / "plan.sol"
    plan.write_text("Route #1: 1 2 3 4 5\n")

    outcome = routefront("check", FLEET, plan)

    assert outcome.status == 3
    assert "capacity is 10" in outcome.err
    assert "is not served" in outcome.err


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--seconds 0", "--seconds"),
        ("--seconds nan", "--seconds"),
        ("--vehicles many", "unlimited"),
        ("--objective speed", "longest"),
        ("--algorithm magic", "anneal"),
        ("--param heat", "NAME=VALUE"),
        ("--param colour=red", "heat"),
        ("--vehicles unlimited --use-all", "number of vehicles"),
        ("--output plan.docx", ".json"),
        ("--output absent/plan.json", "no folder"),
        ("--start-from absent.sol", "absent.sol"),
    ],
)
def test_a_bad_option_is_explained(options, words):
    outcome = routefront("solve", FLEET, *options.split())

    assert (outcome.status, outcome.out) == (2, "")
    assert words in outcome.err


@pytest.mark.slow
@pytest.mark.skipif(os.name == "nt", reason="needs a pseudo-terminal")
def test_ctrl_c_ends_with_the_best_plan_so_far(tmp_path):
    example = next(iter(EXAMPLES.values()))
    (file := tmp_path / example.filename).write_bytes(example.data())
    command = [sys.executable, "-m", "vrpsite", "solve", file, "--seconds", "3600", "--output", "plan.json"]
    screen, terminal = os.openpty()
    pytest.importorskip("termios").tcsetwinsize(terminal, (24, 100))

    with subprocess.Popen(
        command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=terminal, text=True
    ) as solving:
        os.close(terminal)
        shown = b""
        while b"Shortening routes" not in shown:
            shown += os.read(screen, 1000)
        solving.send_signal(signal.SIGINT)
        summary = solving.communicate(timeout=PATIENCE_SECONDS)[0]
    os.close(screen)

    assert solving.returncode == 0
    assert "A verified plan" in summary
    assert json.loads((tmp_path / "plan.json").read_text())["status"] == "feasible"


def test_the_summary_of_a_front_states_the_trade():
    options = ["--vehicles", 3, "--balance", "longest", "--rounding", "none", "--iterations", 5000]

    lines = routefront("solve", CASES / "benchmark-formats/three-ways.tsp", *options).out.splitlines()

    assert "A front of 3 verified plans" in lines[1]
    assert lines[-1].split() == ["Fairest", "60", "+24.3%", "20", "-58.6%", "3"]
