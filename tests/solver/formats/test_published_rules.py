"""The public benchmarks with further rules load, and their published plans cost what was published."""

import csv
import gzip
import re
from dataclasses import replace
from functools import cache

import pytest

from solver import read_plan, verify
from solver.checks import impossibilities
from solver.formats import exports, parse, parse_plan, published_value
from tests.support.format_samples import result_of

pytestmark = pytest.mark.slow

# How many instances, each with its plan, and the rounding of the published costs.
SETS = {
    "li-lim": (12, "none"),
    "sartori-buriol": (9, "none"),
    "vrpspd": (12, "none"),
    "reloads": (10, "trunc1"),
    "prizes": (8, "trunc1"),
    "skills": (10, "none"),
    "road-cvrp": (7, "none"),
    "road-vrptw": (8, "none"),
}
# Li and Lim's plans state no cost. Another program recomputed these vehicles and distances.
SINTEF_RECORDS = {
    "lc104": (9, 860.01),
    "lc1_10_1": (100, 42488.66),
    "lc1_2_3": (17, 3127.78),
    "lc2_4_2": (12, 4144.29),
    "lr104": (9, 1013.39),
    "lr1_10_5": (58, 59053.68),
    "lr1_4_3": (22, 9245.48),
    "lr2_10_1": (17, 62859.29),
    "lr2_2_2": (4, 3796.00),
    "lrc1_2_5": (16, 3715.81),
    "lrc202": (3, 1374.27),
    "lrc2_4_5": (10, 7309.54),
}
ROUTE_CHARGE = 1000  # With it, the table puts fewer vehicles first in Sartori and Buriol's set.


@pytest.fixture(scope="module")
def published(public_data):
    """Gives each instance of a set, under the set's rounding, with the path of its plan."""

    @cache
    def members(name):
        if not (folder := public_data / "further" / name).is_dir():
            pytest.skip(f"the public data has no folder further/{name}")
        plans = sorted(path for path in folder.iterdir() if path.suffix in (".sol", ".tour"))
        assert len(plans) == SETS[name][0]
        return [(replace(instance_of(plan), rounding=SETS[name][1]), plan) for plan in plans]

    return members


def instance_of(plan):
    (path,) = set(plan.parent.glob(f"{plan.stem}.*")) - {plan}
    return parse(gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes(), path.name)


def listed_value(plan):
    with (plan.parents[1] / "best-known.csv").open() as table:
        values = {(row["set"], row["instance"]): float(row["value"]) for row in csv.DictReader(table)}
    return values[plan.parent.name, plan.stem]


def stated_cost(plan):
    """The cost in a plan's file, without its scale, and how far from it the exact figure may be."""
    cost = float(re.search(r"Cost(?::| = 0_)? *([\d.]+)", plan.read_text())[1])
    is_unrounded = plan.suffix == ".tour" and "EXACT_2D" in plan.with_suffix(".vrpspd").read_text()
    if is_unrounded or plan.parent.name == "skills":  # In thousandths, with each leg rounded.
        return cost / 1000, 0.03
    return cost / (10 if plan.parent.name in ("reloads", "prizes") else 1), 1e-6


@pytest.mark.parametrize("name", SETS)
def test_every_instance_loads_as_it_is_and_none_is_called_impossible(published, name):
    for instance, path in published(name):
        findings = [finding for finding in instance.findings if "no DEPOT_SECTION" not in finding.message]
        assert (findings, impossibilities(instance)) == ([], []), path.name


@pytest.mark.parametrize("name", SETS)
def test_every_published_plan_is_feasible_at_its_published_cost(published, name):
    for instance, path in published(name):
        plan = verify(instance, read_plan(path, instance))
        assert (plan.violations, plan.missing) == ((), ()), path.name
        if name == "sartori-buriol":
            assert ROUTE_CHARGE * plan.vehicles + plan.distance == listed_value(path), path.name
        elif name == "li-lim":
            assert (plan.vehicles, round(plan.distance, 2)) == SINTEF_RECORDS[path.stem], path.name
        else:
            cost, within = stated_cost(path)
            assert plan.cost == pytest.approx(cost, abs=within, rel=0), path.name


@pytest.mark.parametrize("name", ["reloads", "prizes", "skills"])
def test_the_scaled_cost_of_a_plan_of_pyvrps_tells_its_rounding(published, name):
    for instance, path in published(name):
        found = published_value(path.read_bytes(), replace(instance, rounding="nearest"))
        assert found == ("cost", SETS[name][1], pytest.approx(listed_value(path), abs=0.03)), path.name


@pytest.mark.parametrize("name", SETS)
def test_every_published_plan_survives_a_solution_file(published, name):
    for instance, path in published(name):
        result = result_of(instance, read_plan(path, instance))
        again = parse_plan(exports()["sol"].render(result), instance)
        assert verify(instance, again) == result.plans[0], path.name
