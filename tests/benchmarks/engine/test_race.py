"""The race. The tests of the peers need `pip install '.[peers]'`."""

import gzip
import math

import pytest

from benchmarks.engine.peers import PEERS, Peer
from benchmarks.engine.race.__main__ import main
from benchmarks.engine.race.cases import LISTED, RULE_SETS, Case, named_set
from benchmarks.engine.race.standings import Standings
from benchmarks.engine.race.trials import OURS, Outcome, Trial, applies, outcome
from solver import Options, Plan, Route, read, solve, verify, write
from tests.support.format_samples import INSTANCES
from tests.support.uploads import solomon, vrplib

# The depot in the middle of four stops. Each of two vehicles serves two neighbours: 30 + 50 + 40.
DIAMOND = (
    "TYPE : TSP\nDIMENSION : 5\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n"
    "1 0 0\n2 30 0\n3 0 40\n4 -30 0\n5 0 -40\nEOF\n"
)


@pytest.fixture
def _no_peers(monkeypatch):
    monkeypatch.setattr(Peer, "installed", False)


def rows_printed(capsys):
    """Without the last column, whose speeds vary."""
    return [row.rsplit("|", 2)[0] + "|" for row in capsys.readouterr().out.splitlines()]


@pytest.mark.usefixtures("_no_peers")
def test_without_peers_a_folder_gives_gaps_to_its_table_or_its_plans_and_a_plot(tmp_path, capsys):
    for name in ("listed", "planned", "unknown"):
        (tmp_path / f"{name}.vrp").write_bytes(vrplib(6))
    optimal = solve(read(tmp_path / "planned.vrp"), Options(iterations=2000))
    write(optimal, tmp_path / "planned.sol")
    (tmp_path / "listed.res").write_text("A plan in Cordeau's format, which is not an instance.")
    best = optimal.plans[0].distance
    (tmp_path / "best-known.csv").write_text(
        f"set,instance,objective,distance,rounding\n{tmp_path.name},listed,distance,{best / 2},nearest\n"
    )

    main([str(tmp_path), "--seconds", "0.2", "--plot", str(tmp_path / "gaps.svg")])

    rows = rows_printed(capsys)
    assert f"| listed | {best / 2:,.2f} | 100.000% |" in rows
    assert f"| planned | {best:,.2f} | 0.000% |" in rows
    assert f"| unknown | {best:,.2f} (found here) | 0.000% |" in rows
    assert "| mean |  | 33.333% |" in rows
    assert "| median |  | 0.000% |" in rows
    assert "| worst |  | 100.000% |" in rows
    assert (tmp_path / "gaps.svg").read_text().count("<circle") == 1


def test_each_set_of_tours_is_judged_by_its_own_objective(tmp_path, monkeypatch, capsys):
    (tmp_path / "tsplib").mkdir()
    (tmp_path / "tsplib" / "diamond.tsp").write_text(DIAMOND)
    (tmp_path / "best-known.csv").write_text(
        "set,instance,objective,vehicles,distance,rounding\n"
        "tsplib,diamond,distance,1,220,nearest\nmtsplib,diamond,longest-route,2,120,none\n"
    )
    monkeypatch.setenv("ROUTEFRONT_TEST_DATA", str(tmp_path))

    main(["tsplib", "mtsplib", "--peers", "--seconds", "0.3"])

    assert {"| diamond | 220.00 | 0.000% |", "| diamond-k2 | 120.00 | 0.000% |"} <= {*rows_printed(capsys)}


@pytest.mark.usefixtures("public_data")
@pytest.mark.parametrize("name", LISTED)
def test_every_member_of_a_public_set_has_a_best_known_value(name):
    assert [case.name for case in named_set(name) if not case.best_known] == []


@pytest.mark.parametrize("name", RULE_SETS)
def test_every_member_of_a_set_with_further_rules_has_a_best_known_value(public_data, name):
    if not (public_data / "further").is_dir():
        pytest.skip("the public data has no folder further")

    assert {bool(case.best_known) for case in named_set(name)} == {True}


def test_road_pairs_are_compared_by_a_charge_per_vehicle_plus_the_travel_time(tmp_path, monkeypatch):
    (folder := tmp_path / "further/sartori-buriol").mkdir(parents=True)
    for name in ("bar-n100-1", "nyc-n200-1", "ber-n400-2", "bar-n600-1", "other"):
        (folder / f"{name}.txt.gz").write_bytes(gzip.compress(INSTANCES["sartori-buriol"].encode()))
    (folder.parent / "best-known.csv").write_text("set,instance,value\nsartori-buriol,other,1029\n")
    monkeypatch.setenv("ROUTEFRONT_TEST_DATA", str(tmp_path))

    (case,) = named_set("road-pairs-extra")

    plan = verify(case.instance(), Plan((Route("0", ("1", "2")),)))
    assert (case.name, case.rules.objective, case.best_known) == ("other", "vehicles", 1029)
    assert getattr(plan, case.measure) == 1000 + 2 + 12 + 15


@pytest.mark.usefixtures("_no_peers")
@pytest.mark.parametrize(
    ("words", "says"),
    [
        ("shapes --peers PyVRP", "Not installed: PyVRP. Run `pip install"),
        ("capacity", "Set ROUTEFRONT_TEST_DATA"),
        ("capacities", "is not a file, a folder or one of the sets: capacity,"),
        ("shapes --rounding none", "has its own objective and rounding"),
    ],
)
def test_a_race_that_cannot_run_says_why(monkeypatch, words, says):
    monkeypatch.delenv("ROUTEFRONT_TEST_DATA", raising=False)

    with pytest.raises(SystemExit, match=says):
        main(words.split())


def test_a_run_without_a_plan_is_counted_and_not_drawn(tmp_path, capsys):
    trials = [Trial(Case(name, tmp_path / name, best_known=100), OURS, 1) for name in "ab"]
    standings = Standings(dict(zip(trials, [Outcome(110, 2, 3000), Outcome(math.inf, 1)], strict=True)))

    standings.print("Two files")

    printed = capsys.readouterr().out
    assert "| a | 100.00 | 10.000% | 1,500 |" in printed
    assert "| mean |  | 10.000%, and 1 without a plan |" in printed
    assert standings.curves() == {OURS: []}


@pytest.mark.parametrize("peer", PEERS)
@pytest.mark.parametrize("name", ["loads.vrp", "windows.txt"])
def test_a_peer_finds_our_optimum_of_a_tiny_instance(tmp_path, peer, name):
    pytest.importorskip(PEERS[peer].package)
    (tmp_path / name).write_bytes(vrplib(8) if name == "loads.vrp" else solomon(8))
    case = Case(name, tmp_path / name)

    fits = applies(peer, case)

    assert fits == ((peer, name) != ("HGS-CVRP", "windows.txt"))
    if fits:
        theirs, ours = (outcome(Trial(case, entrant, 1)).value for entrant in (peer, OURS))
        assert theirs == pytest.approx(ours)


@pytest.mark.parametrize(
    "name", ["li-lim", "sartori-buriol", "vrpspd", "reloads", "prizes", "allowed-clients"]
)
def test_pyvrp_finds_our_optimum_under_further_rules_and_no_other_peer_takes_part(tmp_path, name):
    pytest.importorskip("pyvrp")
    (tmp_path / name).write_text(INSTANCES[name])
    case = Case(name, tmp_path / name)

    assert [peer for peer in PEERS if applies(peer, case)] == ["PyVRP"]
    theirs, ours = (outcome(Trial(case, entrant, 0.3)).value for entrant in ("PyVRP", OURS))
    assert theirs == pytest.approx(ours)
    assert ours < math.inf
