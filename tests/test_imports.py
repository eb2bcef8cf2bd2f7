"""Which parts may know of which."""

import ast
import subprocess
import sys

import pytest

from tests.support.paths import ROOT

SOLVER = ROOT / "solver"


def imports_in(folder):
    for path in folder.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield node.module


@pytest.mark.parametrize(
    ("folder", "forbidden"),
    [
        (".", ("django", "channels", "huey", "vrpsite")),
        ("checks", ("solver.kernels", "solver.algorithms", "numba")),
        ("kernels", ("solver.checks", "solver.algorithms", "solver.formats")),
    ],
)
def test_a_part_keeps_to_itself(folder, forbidden):
    names = set(imports_in(SOLVER / folder))

    assert "numpy" in names
    assert not [name for name in names if name.startswith(forbidden)]


def test_the_command_starts_without_django_or_numba():
    code = "import sys, vrpsite.cli; print(*{'solver', 'django', 'numba'} & sys.modules.keys())"

    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["solver"]
