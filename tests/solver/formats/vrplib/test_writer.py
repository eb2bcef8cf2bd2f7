"""The writer declines, by name, whatever its file would not state."""

from dataclasses import replace

import pytest

from solver import rules
from solver.formats.vrplib.writer import vrplib_text
from tests.support.format_samples import CORDEAU, MATRIX, VRP, load, refusal


def with_first_type(text, **changes):
    instance = load(text)
    return replace(instance, fleet=(replace(instance.fleet[0], **changes), *instance.fleet[1:]))


@pytest.mark.parametrize(
    ("instance", "says"),
    [
        (with_first_type(VRP, max_distance=50), rules.MAX_DISTANCE.label),
        (with_first_type(VRP, fixed_cost=5), rules.VEHICLE_COSTS.label),
        (with_first_type(CORDEAU, capacity=(99,)), "depots have different vehicles"),
        (load(MATRIX), "with a matrix"),
    ],
)
def test_what_the_file_cannot_state_is_declined(instance, says):
    assert says in str(refusal(vrplib_text, instance))


def test_a_new_rule_is_declined_without_an_edit(monkeypatch):
    ferries = replace(rules.OPEN_ROUTES, label="ferries", applies_to=lambda *_: True)
    monkeypatch.setattr(rules, "RULES", (*rules.RULES, ferries))

    assert "with ferries cannot be written" in str(refusal(vrplib_text, load(VRP)))
