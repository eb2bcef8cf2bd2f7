"""Every export that can be uploaded again gives the same routes, trips and total."""

import csv
import io
import re
from dataclasses import replace
from random import Random

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver import Options, Plan, solve, verify
from solver.checks import plan_of
from solver.formats import exports, parse_plan
from solver.model import Units
from tests.support.courier_day import courier_day
from tests.support.format_samples import result_of
from tests.support.random_instances import real_fleet
from tests.support.sheets import saved
from tests.support.working_days import working_day

AWKWARD = [
    *("007", "7", "07", "010", "1.0", "1", "2.50", "1,5", "1E5", "3-4", "12345678901234567", "true"),
    *("=1+1", "+49", "-x", "@A1", "'x", "x", "a,b", "a;b", 'say "hi"', " padded ", "two\nlines", "tab\tbed"),
    *("Čapljina", "東京", "🚚", "<r>a</r>", "_x0041_", "a/b:c*?[d]", "#5", "Route #1: 2", "50%"),
    *("Start", "End", "Stop", "Order", "Vehicle", "Depot", "route", "extra 1"),
]
names = st.sampled_from(AWKWARD) | st.text(st.characters(exclude_categories=["Cc", "Cs", "Cn"]), min_size=1)


@st.composite
def results(draw):
    """Mixed fleets at one depot or two, some with open routes. About one stop in six is left out."""
    seed = draw(st.integers(0, 10**6))
    rng = np.random.default_rng(seed)
    instance = real_fleet(seed, int(rng.integers(2, 12)))
    ids = draw(st.lists(names, min_size=instance.size, max_size=instance.size, unique=True))
    vehicles = sum(kind.count for kind in instance.fleet)
    plates = {
        "none": [],
        "numbers": [str(number + 1) for number in rng.permutation(vehicles)],
        "names": draw(st.lists(names, min_size=vehicles, max_size=vehicles, unique=True)),
    }[rng.choice(["none", "numbers", "names"])]
    fleet = [
        replace(kind, name=draw(names | st.just("")), ids=tuple(plates.pop() for _ in plates[: kind.count]))
        for kind in instance.fleet
    ]
    instance = replace(
        instance,
        ids=tuple(ids),
        fleet=tuple(fleet),
        geographic=True,
        coordinates=instance.coordinates * 0.8,
        units=Units(minutes=bool(rng.integers(2))),
        details={"Name": tuple(reversed(ids))},
    )
    trips = [(index, []) for index, kind in enumerate(fleet) for _ in range(kind.count)]
    for rank, stop in enumerate(instance.depots + rng.permutation(instance.stops)):
        if not rank or rng.random() > 1 / 6:
            trips[rng.integers(len(trips))][1].append(stop)
    return result_of(instance, plan_of(instance, [trips[at] for at in rng.permutation(len(trips))]))


def typed(cell):
    """What a spreadsheet makes of a CSV file's cell."""
    assert not cell.startswith(("=", "+", "@")), "It would be a formula."
    if re.fullmatch(r"-?\d+(\.\d+)?([eE][+-]?\d+)?", cell, re.ASCII):
        return float(f"{float(cell):.11g}")
    return "4-Mar" if cell == "3-4" else cell.upper() if cell == "true" else cell


def grid_of(result):
    """The CSV export, opened in a spreadsheet and sorted by stop."""
    header, *rows = csv.reader(io.StringIO(exports()["csv"].render(result).decode("utf-8-sig"), newline=""))
    rows.sort(key=lambda row: row[header.index("stop")])
    return [header, *([typed(cell) for cell in row] for row in rows)]


def resaved_csv(result):
    out = io.StringIO()
    csv.writer(out, delimiter=";").writerows(
        [f"{cell:.11g}".replace(".", ",") if isinstance(cell, float) else cell for cell in row]
        for row in grid_of(result)
    )
    return out.getvalue().encode("utf-16")


def csv_as_workbook(result):
    book = openpyxl.Workbook()
    for row in grid_of(result):
        # Unlike a spreadsheet, openpyxl leaves it to its caller to escape what looks like an escape.
        book.active.append(
            [cell.replace("_x0", "_x005F_x0") if isinstance(cell, str) else cell for cell in row]
        )
    return saved(book)


WAYS = {extension: exports()[extension].render for extension in exports() if extension != "html"} | {
    "csv, saved again by a German spreadsheet": resaved_csv,
    "csv, saved as a workbook": csv_as_workbook,
}


def assert_every_export_reads_back(result):
    def routes(plan):
        return [(route.depot, route.vehicle, route.trips) for route in plan.routes]

    (plan,) = result.plans
    for way, render in WAYS.items():
        again = verify(result.instance, parse_plan(render(result), result.instance))
        # Where the instance numbers its vehicles, a solution file lists the routes in their order.
        order = sorted if way == "sol" else list
        assert order(routes(again)) == order(routes(plan)), way
        assert (again.unserved, again.feasible) == (plan.unserved, plan.feasible), way
        for total in ("distance", "cost", "duration"):
            assert getattr(again, total) == pytest.approx(getattr(plan, total), rel=1e-12), way


@pytest.mark.slow
@settings(max_examples=120)
@given(results())
def test_every_export_gives_back_its_routes_and_total(result):
    assert_every_export_reads_back(result)


def random_day(seed):
    """Random rules, and a plan that takes no notice of them, so that most plans break some."""
    random, instance = Random(seed), working_day(seed, 3 + seed % 8)
    instance = replace(instance, geographic=True, units=Units(minutes=bool(seed % 2)))
    routes = [
        (index, []) for index, kind in enumerate(instance.fleet) for _ in range(min(kind.count or 2, 2))
    ]
    for stop in random.sample(range(instance.depots, instance.size), instance.stops - random.randrange(3)):
        index, nodes = random.choice(routes)
        is_reload = nodes and random.random() < 0.3
        nodes += [instance.fleet[index].depot, stop] if is_reload else [stop]
    return result_of(instance, plan_of(instance, routes))


@pytest.mark.slow
@pytest.mark.parametrize("first", range(0, 150, 50))
def test_every_export_gives_back_a_plan_under_any_rules(first):
    results = [random_day(seed) for seed in range(first, first + 50)]
    routes = [route for result in results for route in result.plans[0].routes]
    assert all(any(getattr(route, field) for route in routes) for field in ("reloads", "breaks", "end"))

    for result in results:
        assert_every_export_reads_back(result)
        page = exports()["html"].render(result).decode()
        assert page.count("<td>Reload</td>") == sum(len(route.reloads) for route in result.plans[0].routes)
        # Loads such as 0.1 + 0.2 - 0.3 must leave the vehicle empty, not with 5.55e-17 aboard.
        assert not re.search(r"\de-\d|\bnan\b|\binf\b", page), result.instance.name


@pytest.mark.slow
def test_every_export_gives_back_a_solved_day():
    result = solve(courier_day(), Options(iterations=2000, serve_what_fits=True))

    # A and B do not fit the van together, Y never fits, and X's prize of 4 does not pay for a leg of 5.
    (plan,) = result.plans
    assert (len(plan.routes[0].trips), plan.skipped, plan.missing) == (2, ("X",), ("Y",))
    assert_every_export_reads_back(result)


@pytest.mark.parametrize("prize", [None, 0.5], ids=["nothing fits", "no prize pays"])
def test_a_plan_without_routes_reads_back(prize):
    instance = replace(real_fleet(3, 4), geographic=True)
    instance = replace(instance, prize=prize and np.full(instance.size, prize))
    result = result_of(instance, Plan(()))

    assert_every_export_reads_back(result)
    page = exports()["html"].render(result).decode()
    assert (result.status == "feasible", "left out" not in page) == (bool(prize), bool(prize))
