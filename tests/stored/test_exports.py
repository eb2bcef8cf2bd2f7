"""The files that a release exported read back as the same plan."""

import json
from pathlib import Path

import pytest

from solver import read, read_plan, verify
from solver.formats import exports
from tests.support.format_samples import result_of, routes_of

FOLDER = Path(__file__).parent / "exports-0.1.0"


@pytest.fixture(scope="module")
def instance():
    return read(FOLDER / "stops.csv", fleet=FOLDER / "fleet.csv")


@pytest.mark.parametrize("extension", ["json", "csv", "sol", "xlsx", "geojson"])
def test_an_export_of_the_release_gives_its_plan(instance, extension):
    plan = verify(instance, read_plan(FOLDER / f"plan.{extension}", instance))

    assert routes_of(plan) == [("North", "AB-1", ("002", "001")), ("South", "AB-2", ("004", "003"))]
    assert [route.reloads for route in plan.routes] == [(), ()]
    assert plan.cost == pytest.approx(json.loads((FOLDER / "plan.json").read_text())["plans"][0]["cost"])


def test_a_table_of_visits_has_the_columns_of_the_release_if_no_newer_rule_is_used(instance):
    table = exports()["csv"].render(result_of(instance, read_plan(FOLDER / "plan.csv", instance)))

    assert table.splitlines()[0] == (FOLDER / "plan.csv").read_bytes().splitlines()[0]
