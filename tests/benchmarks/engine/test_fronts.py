"""The comparison of fronts."""

import numpy as np
import pytest

from benchmarks.engine.fronts import hypervolume_ratio, main, sweep
from benchmarks.engine.peers import Peer
from solver import read

# One route is 30 + 50 + 40 long. Two routes are 60 and 80 long.
TRIANGLE = (
    "TYPE : CVRP\nDIMENSION : 3\nCAPACITY : 2\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n"
    "1 0 0\n2 30 0\n3 0 40\nDEMAND_SECTION\n1 0\n2 1\n3 1\nDEPOT_SECTION\n1\n-1\nEOF\n"
)


@pytest.fixture
def triangle(tmp_path):
    (tmp_path / "triangle.vrp").write_text(TRIANGLE)
    return tmp_path / "triangle.vrp"


def test_a_plan_in_the_middle_raises_the_hypervolume_ratio_whatever_the_units():
    # Scaled, the two ends dominate 1.1² - 1 = 0.21, and the middle adds a quarter of the unit square.
    ends = [(1000, 9), (3000, 5)]

    assert hypervolume_ratio([ends[0], (2000, 7), ends[1]], ends) == pytest.approx(0.46 / 0.21)


def test_two_fronts_of_the_same_single_plan_are_equal():
    assert hypervolume_ratio([(10, 4)], [(10, 4)]) == 1


def test_the_sweep_reaches_both_ends_of_a_front(triangle):
    pytest.importorskip("pyvrp")

    assert np.allclose(sweep(read(triangle), seconds=2), [(120, 120), (140, 80)])


def test_without_pyvrp_the_front_is_still_compared_with_a_plain_run(triangle, monkeypatch, capsys):
    monkeypatch.setattr(Peer, "installed", False)

    main([str(triangle), "--seconds", "0.5"])

    printed = capsys.readouterr()
    assert "| mean |  |  |  | +0.00% |" in printed.out
    assert "PyVRP is not installed" in printed.err
