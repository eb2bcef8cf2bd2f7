"""The manual agrees with the product."""

import re

import pytest

import solver
from solver.cli.flags import flag_of
from solver.examples import EXAMPLES
from tests.support.paths import ROOT

DOCS = ROOT / "docs"


def test_the_python_example_runs(tmp_path, monkeypatch, capsys):
    code = re.search(
        r"```python\n(.*?)```", (DOCS / "reference/python.md").read_text(encoding="utf-8"), re.S
    )[1]
    (tmp_path / "harbour.vrp").write_bytes(next(iter(EXAMPLES.values())).data())
    monkeypatch.chdir(tmp_path)

    exec(code, {})

    assert capsys.readouterr().out.startswith("feasible")


@pytest.mark.parametrize("option", solver.Options.model_fields)
def test_every_option_is_described(option):
    assert f"`{flag_of(option)}" in (DOCS / "reference/command-line.md").read_text(encoding="utf-8")
