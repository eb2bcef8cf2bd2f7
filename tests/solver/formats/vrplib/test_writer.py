"""The writer declines, by name, whatever its file would not state."""

from dataclasses import replace

import numpy as np
import pytest

from solver import rules
from solver.formats.vrplib.writer import vrplib_text
from tests.support.format_samples import (
    ALLOWED_CLIENTS,
    CORDEAU,
    LI_LIM,
    MATRIX,
    PRIZES,
    RELOADS,
    VRP,
    load,
    refusal,
)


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
        (load(ALLOWED_CLIENTS), rules.NAMED_VEHICLES.label),
        (replace(load(LI_LIM), pickup=np.ones((5, 1))), "both shipments and other loads"),
        (with_first_type(LI_LIM, open=True), "both shipments and open routes"),
        (with_first_type(VRP, max_trips=2), "both an unlimited fleet and several trips"),
        (with_first_type(RELOADS, max_trips=1), "loading times but only one trip"),
        (replace(load(PRIZES), prize=np.zeros(4)), "a prize of 0"),
    ],
)
def test_what_the_file_cannot_state_is_declined(instance, says):
    assert says in str(refusal(vrplib_text, instance))


def test_a_new_rule_is_declined_without_an_edit(monkeypatch):
    ferries = replace(rules.OPEN_ROUTES, label="ferries", applies_to=lambda *_: True)
    monkeypatch.setattr(rules, "RULES", (*rules.RULES, ferries))

    assert "with ferries cannot be written" in str(refusal(vrplib_text, load(VRP)))
