"""The benchmark beside other solvers. Their tests need `pip install '.[peers]'`."""

import math

import pytest

from benchmarks.engine.race.__main__ import main
from benchmarks.engine.race.standings import Standings
from benchmarks.engine.race.trials import OURS, Outcome, Rules, Trial, applies, outcome
from solver import Options, read, solve, write
from tests.support.uploads import solomon, vrplib

COST = Rules("cost", None)
PACKAGES = {"PyVRP": "pyvrp", "HGS-CVRP": "hygese", "VROOM": "vroom", "OR-Tools": "ortools"}


def test_a_folder_gives_gaps_to_its_table_or_its_plans_and_a_plot(tmp_path, capsys):
    for name in ("listed", "planned", "unknown"):
        (tmp_path / f"{name}.vrp").write_bytes(vrplib(6))
    optimal = solve(read(tmp_path / "planned.vrp"), Options(iterations=2000))
    write(optimal, tmp_path / "planned.sol")
    best = optimal.plans[0].distance
    (tmp_path / "best-known.csv").write_text(
        f"set,instance,objective,distance,rounding\n{tmp_path.name},listed,distance,{best / 2},nearest\n"
    )

    main([str(tmp_path), "--peers", "--seconds", "0.2", "--plot", str(tmp_path / "gaps.svg")])

    rows = capsys.readouterr().out.splitlines()
    assert f"| listed | {best / 2:,.2f} | 100.000% |" in rows
    assert f"| planned | {best:,.2f} | 0.000% |" in rows
    assert f"| unknown | {best:,.2f} (found here) | 0.000% |" in rows
    assert "| mean |  | 33.333% |" in rows
    assert (tmp_path / "gaps.svg").read_text().count("<circle") == 1


def test_a_run_without_a_plan_is_counted_and_not_drawn(tmp_path, capsys):
    trials = [Trial(tmp_path / name, OURS, 1, 1, COST, 1, None) for name in "ab"]
    found = dict(zip(trials, [Outcome(110, 1), Outcome(math.inf, 1)], strict=True))
    standings = Standings(found, {trial.path: 100 for trial in trials})

    standings.print("cost")

    assert "| mean |  | 10.000%, and 1 without a plan |" in capsys.readouterr().out
    assert standings.curves() == {OURS: []}


@pytest.mark.parametrize("peer", PACKAGES)
@pytest.mark.parametrize(("name", "data"), [("loads.vrp", vrplib(8)), ("windows.txt", solomon(8))])
def test_a_peer_finds_our_optimum_of_a_tiny_instance(tmp_path, peer, name, data):
    pytest.importorskip(PACKAGES[peer])
    (path := tmp_path / name).write_bytes(data)

    fits = applies(peer, path, COST)

    assert fits == ((peer, name) != ("HGS-CVRP", "windows.txt"))
    if fits:
        theirs, ours = (outcome(Trial(path, entrant, 1, 1, COST, 1, None)).value for entrant in (peer, OURS))
        assert theirs == pytest.approx(ours)
