"""What the kernels believe about a plan is what the verifier recomputes."""

from dataclasses import replace

import pytest

from solver.algorithms.anneal.shortening import shorten
from solver.kernels import packing
from tests.solver.algorithms.anneal.annealing import annealed
from tests.support.random_instances import mixed, scattered


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(60))
@pytest.mark.parametrize("objective", ["cost", "duration"])
def test_the_saved_plan_keeps_every_rule_and_costs_what_was_counted(objective, seed):
    annealer, plan = annealed(mixed(seed, stops=40), objective)

    assert plan.violations == ()
    assert annealer.state.best.shortfall == len(plan.unserved)
    expected = plan.cost if objective == "cost" else plan.duration + packing.TIE_BREAK * plan.distance
    assert annealer.state.best.cost == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("seed", range(30))
def test_far_routes_long_strings_and_charges_leave_no_trace_in_the_cost(seed):
    annealer, plan = annealed(
        mixed(seed, stops=60), "cost", lambda annealer, temperature: shorten(temperature, 0.5, annealer, 100)
    )

    assert plan.violations == ()
    assert annealer.state.best.cost == pytest.approx(plan.cost, rel=1e-9)
    assert (annealer.controls.far_routes, annealer.controls.route_charge) == (0, 0)


@pytest.mark.parametrize("rounding", ["none", "nearest", "ceil", "trunc1"])
@pytest.mark.parametrize("metric", ["euclidean", "att", "geo"])
@pytest.mark.parametrize("is_open", [False, True])
def test_distances_computed_on_the_fly_match_the_verifier(monkeypatch, metric, rounding, is_open):
    monkeypatch.setattr(packing, "MATRIX_LIMIT", 0)
    instance = scattered(1, 40, open=is_open)
    instance = replace(instance, metric=metric, rounding=rounding, coordinates=instance.coordinates / 2)

    annealer, plan = annealed(instance, "cost")

    assert annealer.problem.outbound.size == 0
    assert plan.feasible
    assert annealer.state.best.cost == pytest.approx(plan.distance, rel=1e-9)
