"""The public benchmark files load, and their published plans cost what was published."""

import csv
import re
from dataclasses import replace

import numpy as np
import pytest
import vrplib

from solver import Options, read, read_plan, verify
from solver.checks import impossibilities
from solver.formats import exports, parse_plan
from tests.support.format_samples import result_of, routes_of

pytestmark = pytest.mark.slow

# How many instances, and how many plans beside them.
SETS = {
    "cordeau-mdvrp": (33, 33),
    "cordeau-mdvrptw": (20, 0),
    "cvrplib": (60, 47),
    "homberger": (300, 0),
    "solomon": (56, 0),
    "tsplib": (21, 11),
    "vidal-mdvrptw": (4, 4),
    "x": (16, 16),
    "xxl": (4, 4),
}
WITH_PLANS = [name for name, (_, plans) in SETS.items() if plans]
# These say EUC_2D, but their costs are published unrounded.
UNROUNDED = ("tai", "CMT", "Golden", "Li_", "PR")


def instances_in(folder):
    return sorted(path for path in folder.iterdir() if path.suffix not in (".sol", ".res", ".tour"))


def plans_in(folder):
    for path in instances_in(folder):
        for plan in filter(lambda plan: plan.exists(), map(path.with_suffix, (".sol", ".res", ".opt.tour"))):
            instance = read(path)
            yield replace(instance, rounding="none") if path.name.startswith(UNROUNDED) else instance, plan


def published_cost(path):
    """The cost, and how far from it the exact figure may be."""
    if path.suffix == ".tour":
        with (path.parents[1] / "best-known.csv").open() as table:
            costs = {
                row["instance"]: row["distance"] for row in csv.DictReader(table) if row["set"] == "tsplib"
            }
        return float(costs[path.name.removesuffix(".opt.tour")]), 0
    text = path.read_text()
    cost = text.split()[0] if path.suffix == ".res" else re.search(r"Cost:? +([\d.]+)", text)[1]
    if path.parent.name == "vidal-mdvrptw":  # In thousandths, with each leg rounded.
        return float(cost) / 1000, 0.02
    decimals = len(cost.partition(".")[2])
    return float(cost), 10 ** -min(decimals, 3) if decimals else 0


@pytest.mark.parametrize("name", SETS)
def test_every_instance_loads_as_it_is_and_none_is_called_impossible(public_data, name):
    paths = instances_in(public_data / name)
    assert len(paths) == SETS[name][0]
    for path in paths:
        instance = read(path)
        assert (instance.findings, impossibilities(instance)) == ((), []), path.name


@pytest.mark.parametrize("name", WITH_PLANS)
def test_every_published_plan_is_feasible_at_its_published_cost(public_data, name):
    plans = list(plans_in(public_data / name))
    assert len(plans) == SETS[name][1]
    for instance, path in plans:
        checked = verify(instance, read_plan(path, instance))
        cost, within = published_cost(path)
        assert (checked.violations, checked.unserved) == ((), ()), path.name
        assert checked.cost == pytest.approx(cost, abs=within, rel=0), path.name


@pytest.mark.parametrize("name", [name for name in WITH_PLANS if name != "xxl"])
def test_every_published_plan_survives_every_export(public_data, name):
    for instance, path in plans_in(public_data / name):
        result = result_of(instance, read_plan(path, instance))
        for export in map(exports().get, ("json", "csv", "sol")):
            again = parse_plan(export.render(result), instance)
            assert routes_of(again) == routes_of(result.plans[0]), (path.name, export.label)


def test_the_rounding_rule_changes_the_cost_of_a_plan(public_data):
    instance = read(public_data / "cvrplib/tai385.vrp")
    plan = read_plan(public_data / "cvrplib/tai385.sol", instance)
    assert verify(instance, plan).cost == 24352
    assert round(verify(instance, plan, Options(rounding="none")).cost, 2) == 24366.41


def test_the_published_plans_of_mixed_fleets_recompute_with_each_vehicles_own_costs(public_data):
    paths = list(instances_in(public_data / "mixed-fleet"))
    assert len(paths) == 6
    for path in paths:
        instance, published = read(path), path.with_suffix(".sol")
        plan = verify(instance, read_plan(published, instance), Options(rounding="none"))
        assert plan.feasible
        # The files scale their Cost lines by different powers of ten.
        scale = float(published.read_text().split()[-1]) / plan.cost
        assert min(abs(scale / 10**power - 1) for power in (-2, 0, 3)) < 1e-5


@pytest.mark.parametrize("name", ["cvrplib", "x", "vidal-mdvrptw", "solomon"])
def test_the_vrplib_package_reads_the_same_numbers(public_data, name):
    for path in instances_in(public_data / name):
        ours = replace(read(path), rounding="none")
        theirs = vrplib.read_instance(path, "solomon" if name == "solomon" else "vrplib")
        nodes = np.arange(ours.size)
        # The package expands the square of a difference, which loses digits.
        assert np.allclose(ours.legs(nodes[:, None], nodes), theirs["edge_weight"], atol=1e-4), path.name
        assert ours.demand[:, 0].tolist() == theirs["demand"].tolist()
        assert list(range(ours.depots)) == list(theirs.get("depot", [0]))
        service = np.broadcast_to(theirs.get("service_time", 0), ours.size)
        assert ours.service[ours.depots :].tolist() == service[ours.depots :].tolist()
        assert (ours.windows == theirs.get("time_window", [0, np.inf])).all()
        limit = theirs.get("distance", theirs.get("vehicles_max_duration", np.inf))
        assert {(kind.capacity, kind.max_duration) for kind in ours.fleet} == {((theirs["capacity"],), limit)}
        assert sum(kind.count or 0 for kind in ours.fleet) == theirs.get("vehicles", 0)


@pytest.mark.parametrize("name", ["cvrplib", "vidal-mdvrptw"])
def test_the_vrplib_package_reads_our_solution_as_it_reads_the_published_one(public_data, tmp_path, name):
    for instance, path in plans_in(public_data / name):
        result = result_of(instance, read_plan(path, instance))
        (tmp_path / "ours.sol").write_bytes(exports()["sol"].render(result))
        ours = vrplib.read_solution(tmp_path / "ours.sol")
        assert ours["routes"] == vrplib.read_solution(path)["routes"], path.name
        assert ours["cost"] == pytest.approx(result.plans[0].cost, rel=1e-14)
