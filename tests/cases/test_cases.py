"""The small inputs in the subfolders give the answers of cases.toml."""

import tomllib
from pathlib import Path

import pytest

from tests.support.commands import routefront

FOLDER = Path(__file__).parent
CASES = [case for group in tomllib.loads((FOLDER / "cases.toml").read_text()).values() for case in group]


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['file']} {case.get('options', '')}".strip())
def test_case(case, monkeypatch):
    monkeypatch.chdir(FOLDER)
    options = case.get("options", "").split()
    command = ["solve", case["file"], "--json", "--iterations", 5000, *options]
    outcome = routefront(*command)
    if "answer" in case:
        assert outcome.status == 2
        assert f"--answer {case['answer']}" in outcome.err
        outcome = routefront(*command, "--answer", case["answer"])

    assert outcome.status == case.get("exit", 0), case["why"]
    for words in case.get("says", []):
        assert words in outcome.err.lower()
    if "status" in case:
        assert outcome.document["status"] == case["status"]
    if outcome.status:
        return
    plans = outcome.document["plans"]
    if "front" in case:
        front = [[plan["distance"], plan["longest"]] for plan in plans]
        assert front == [pytest.approx(point, abs=1e-3) for point in case["front"]], case["why"]
        return
    distance = pytest.approx(case["distance"], abs=case.get("within", 1e-3))
    assert plans[0]["distance"] == distance, case["why"]
    if "routes" in case:
        assert len(plans[0]["routes"]) == case["routes"]
    if "order" in case:
        assert plans[0]["routes"][0]["stops"] == case["order"]
