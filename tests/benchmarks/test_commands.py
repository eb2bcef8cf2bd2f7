"""The benchmarks use private names of the solver and the site, so a rename there can break them."""

import re
import runpy
import sys

import pytest

from benchmarks.papers.__main__ import main
from tests.support.paths import ROOT

PAGES = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "docs").rglob("*.md"))


@pytest.mark.filterwarnings("ignore:.*found in sys.modules")
@pytest.mark.parametrize("module", sorted(set(re.findall(r"python -m (benchmarks[\w.]*\w)", PAGES))))
def test_every_command_in_the_manual_starts(module, monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", [module, "--help"])

    with pytest.raises(SystemExit, match=r"^0$"):
        runpy.run_module(module, run_name="__main__")

    assert f"python -m {module}" in capsys.readouterr().out


@pytest.mark.slow
def test_the_experiment_of_cluster_first_needs_no_public_data(monkeypatch, capsys):
    monkeypatch.delenv("ROUTEFRONT_TEST_DATA", raising=False)

    main(["cluster-first", "--seeds", "1", "--evaluations", "2000", "--anneal", "0"])

    # 180 cities, of which one is the depot.
    assert "| total | 179.00 |" in capsys.readouterr().out
