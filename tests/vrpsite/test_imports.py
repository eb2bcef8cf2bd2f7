"""Imports within the site point one way."""

import re
import subprocess
import sys

import pytest

from vrpsite.web.assets import PACKAGE

LAYERS = [
    "accounts",
    "instances",
    "plans",
    "runs",
    "comparisons",
    "experiments",
    "sharing",
    "api",
    "views",
    "urls",
]


@pytest.mark.parametrize("app", LAYERS[:-2])
def test_an_app_imports_nothing_that_is_built_on_it(app):
    above = "|".join(LAYERS[LAYERS.index(app) + 1 :])
    for path in (PACKAGE / app).rglob("*.py"):
        assert not re.search(rf"vrpsite(\.| import .*\b)({above})\b", path.read_text()), path


@pytest.mark.parametrize("module", ["vrpsite.cli", "vrpsite.runs.workers.solver_main"])
def test_solving_does_not_wait_for_django_to_load(module):
    code = f"import sys, {module}; print('django' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"
