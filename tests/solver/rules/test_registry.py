"""What every rule owes the rest of the solver. These tests fail when a step in adding a rule is forgotten."""

from dataclasses import fields, replace

import numpy as np
import pytest

from solver import InputError, Instance, Options, solve
from solver.algorithms import ALGORITHMS
from solver.algorithms.base import FREE_RULES
from solver.checks import check
from solver.model import VehicleType
from solver.rules import CLOSED_LEGS, MAX_DISTANCE, RULES, SEVERAL_TRIPS, unsupported
from tests.solver.rules.examples import EXAMPLES, PLAIN
from tests.support.small_instances import plan

# These only describe an instance, or are so basic that every algorithm must honour them.
NOT_RULES = {
    *("name", "format", "ids", "units", "details", "findings", "by_road", "own_speed"),
    *("count", "starting_plan", "objective", "metric", "rounding", "geographic", "detour"),
}
every_rule = pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.label)


def test_every_field_of_an_instance_or_a_vehicle_type_belongs_to_a_rule():
    declared = {field.name for record in (Instance, VehicleType) for field in fields(record)}
    of_rules = {name for rule in RULES for name in rule.fields}

    assert declared - NOT_RULES == of_rules


@every_rule
def test_a_rule_is_used_by_its_example_and_not_by_a_plain_instance(rule):
    assert rule in EXAMPLES, "Add an instance that uses the rule to tests/solver/rules/examples.py."
    assert rule.is_used(EXAMPLES[rule])
    assert not rule.is_used(PLAIN)


@pytest.mark.parametrize("rule", [rule for rule in RULES if rule.violations], ids=lambda rule: rule.label)
def test_the_verifier_finds_that_a_rule_is_broken(rule):
    assert check(PLAIN, plan("Dabc 1")).feasible
    assert check(EXAMPLES[rule], plan("Da|b|c 1" if rule is SEVERAL_TRIPS else "Dabc 1")).violations


@every_rule
@pytest.mark.parametrize("algorithm", ALGORITHMS.values(), ids=ALGORITHMS)
def test_an_algorithm_keeps_a_rule_or_declines_it_by_name(algorithm, rule):
    instance, options = EXAMPLES[rule], Options(algorithm=algorithm.name, iterations=200)
    if algorithm.name == "depot-tabu" and instance.depots == 1:
        instance = with_second_depot(instance)

    if lacking := unsupported(instance, {*algorithm.supports, *FREE_RULES}):
        with pytest.raises(InputError, match="does not handle") as declined:
            solve(instance, options)
        assert all(label in str(declined.value) for label in lacking)
    elif rule is CLOSED_LEGS and not algorithm.knows_closed_legs:  # It is only steered away from them.
        assert not any(found.violations for found in solve(instance, options).plans)
    else:
        assert solve(instance, options).status == "feasible"


def with_second_depot(instance):
    doubled = instance.take(np.r_[0, np.arange(instance.size)])
    fleet = (*doubled.fleet, *(replace(vehicle_type, depot=1) for vehicle_type in doubled.fleet))
    return replace(doubled, ids=("E", *instance.ids), fleet=fleet)


def test_the_engine_too_declines_a_rule_that_it_does_not_list():
    engine = ALGORITHMS["anneal"]
    forgetful = replace(engine, supports=set(engine.supports) - {MAX_DISTANCE})

    assert engine.declines(EXAMPLES[MAX_DISTANCE], Options()) is None
    assert forgetful.declines(EXAMPLES[MAX_DISTANCE], Options()) == (
        "This algorithm does not handle limits on distance, which the instance has."
    )
