"""An algorithm needs only its declaration and a place in the registry."""

import pytest

from solver.algorithms import ALGORITHMS
from tests.support.commands import routefront
from tests.support.paths import ROOT
from tests.support.toy_algorithm import NEAREST


@pytest.fixture(autouse=True)
def _registered(monkeypatch):
    monkeypatch.setitem(ALGORITHMS, NEAREST.name, NEAREST)


def test_the_command_solves_with_it_and_takes_its_parameter():
    def routes(*flags):
        outcome = routefront(
            "solve", ROOT / "examples/village.vrp", "--algorithm", "nearest", "--json", *flags
        )
        assert outcome.document["status"] == "feasible"
        return len(outcome.document["plans"][0]["routes"])

    assert routes("--param", "fill=0.5") > routes()


def test_it_declines_a_rule_that_it_has_never_heard_of():
    outcome = routefront("solve", ROOT / "examples/slots.txt", "--algorithm", "nearest")

    assert outcome.status == 2
    assert "does not handle time windows" in outcome.err
