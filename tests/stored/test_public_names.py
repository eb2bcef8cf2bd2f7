"""Whatever a release offered to programs still works. `public_names.py` took each list from its release."""

import json
from pathlib import Path
from typing import Annotated

import pytest
from django.urls import resolve
from pydantic import TypeAdapter

import solver
from solver.algorithms import ALGORITHMS
from tests.stored import public_names
from tests.support.paths import ROOT
from vrpsite import cli


@pytest.fixture(params=sorted(Path(__file__).parent.glob("public-names-*.json")), ids=lambda path: path.stem)
def release(request):
    return json.loads(request.param.read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def solved():
    """A result, and the last report of progress on the way to it."""
    reports = []
    instance = solver.read(ROOT / "examples/village.vrp")
    return solver.solve(instance, solver.Options(iterations=100), on_progress=reports.append), reports[-1]


def assert_still_accepts(model, settings):
    for name, then in settings.items():
        field = model.model_fields[name]
        assert model.model_json_schema()["properties"][name].get("default") == then["default"], name
        for value in then["accepts"]:
            assert TypeAdapter(Annotated[field.annotation, field]).validate_python(value) == value


def test_every_name_is_still_exported(release):
    assert set(release["names"]) <= set(solver.__all__) & set(vars(solver))


def test_every_call_still_fits_its_signature(release):
    for name, then in release["signatures"].items():
        now = public_names.parameters_of(getattr(solver, name))
        assert now["positional"][: len(then["positional"])] == then["positional"], name
        old, new = ({*each["positional"], *each["keyword"]} for each in (then, now))
        assert old <= new, name
        assert all("=" in added for added in new - old), f"A new parameter of {name} needs a default."


def test_every_field_can_still_be_read(release, solved):
    result, progress = solved
    plan, route = result.plans[0], solver.Route("1", ("2",))
    objects = {
        "Instance": result.instance,
        "Result": result,
        "Progress": progress,
        "Plan": solver.Plan((route,)),
        "Route": route,
        "Finding": solver.Finding("A message."),
        "CheckedPlan": plan,
        "CheckedRoute": plan.routes[0],
        "Visit": plan.routes[0].visits[0],
    }
    for name, fields in release["fields"].items():
        assert [field for field in fields if not hasattr(objects[name], field)] == [], name


def test_every_option_keeps_its_default_its_choices_and_its_range(release):
    assert_still_accepts(solver.Options, release["options"])


def test_every_algorithm_keeps_its_parameters(release):
    for name, settings in release["algorithms"].items():
        assert_still_accepts(ALGORITHMS[name].parameters, settings)


def test_every_command_still_takes_its_arguments_and_flags(release):
    for command, then in release["commands"].items():
        for count in then["arguments"]:
            words = [*command.split(), *["1"] * count]
            for flag, takes_a_value in then["flags"].items():
                words += [flag, "1"] if takes_a_value else [flag]
            assert callable(cli._parser().parse_args(words).run), command


def test_every_address_still_leads_to_a_view_of_its_own(release):
    for page in release["addresses"]["pages"]:
        assert "<path:" not in resolve("/" + page.replace("*", "1")).route, page
    now = public_names.addresses()
    for kind in ("websockets", "api"):
        assert set(release["addresses"][kind]) <= set(now[kind])


def test_every_environment_variable_is_still_read(release):
    assert set(release["variables"]) <= set(public_names.variables())


@pytest.mark.parametrize("extension", ["json", "csv", "sol", "xlsx", "html"])
def test_an_extension_still_picks_its_format(solved, extension, tmp_path):
    solver.write(solved[0], tmp_path / f"plan.{extension}")
    assert (tmp_path / f"plan.{extension}").stat().st_size
