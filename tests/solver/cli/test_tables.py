"""The flags that name further tables, and settle how tables are read."""

import pytest

from tests.support.commands import routefront

FILES = {
    "stops.csv": "id,x,y\nyard,0,0\nŠid,3,0\nmill,0,4\n",
    "orders.csv": "id,demand\nyard,0\nŠid,6\nmill,6\n",
    "depots.csv": "id,x,y\nquay,3,4\n",
    "vans.csv": "id,count,capacity\nvan,2,10\n",
    "twice.csv": "id,capacity\nvan,10\nvan,10\n",
    "legs.csv": "id,yard,Šid,mill\nyard,0,1,50\nŠid,50,0,2\nmill,4,50,0\n",
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def plan(*flags):
    outcome = routefront("solve", "stops.csv", *flags, "--iterations", 200, "--json")
    assert outcome.status == 0, outcome.err
    return outcome.document["plans"][0]


def test_joined_demands_and_a_fleet_need_two_routes():
    assert plan()["distance"] == 12
    assert plan("--join", "orders.csv", "--fleet", "vans.csv")["distance"] == 6 + 8


def test_depots_come_from_a_table_or_from_a_row():
    assert plan("--depots", "depots.csv")["routes"][0]["depot"] == "quay"
    assert plan("--depot", "mill")["routes"][0]["depot"] == "mill"


@pytest.mark.parametrize(("flag", "figure"), [("--distances", "distance"), ("--durations", "duration")])
def test_a_matrix_is_read_from_row_to_column(flag, figure):
    found = plan(flag, "legs.csv")

    assert (found[figure], found["routes"][0]["stops"]) == (7, ["Šid", "mill"])


def test_a_question_names_the_flags_that_answer_it():
    flags = ("stops.csv", "--join", "orders.csv", "--fleet", "twice.csv", "--iterations", 200)
    asked = routefront("solve", *flags)

    assert (asked.status, "--answer repeats=more" in asked.err) == (2, True)
    assert routefront("solve", *flags, "--answer", "repeats=more").status == 0
    assert routefront("solve", *flags, "--answer", "repeats=duplicates").status == 3


def test_a_code_page_can_be_named(folder):
    (folder / "stops.csv").write_text(FILES["stops.csv"].replace("Š", "Č"), encoding="cp1250")

    assert "Čid" in plan("--encoding", "cp1250")["routes"][0]["stops"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["stops.csv", "--answer", "yes"], "KEY=CHOICE"),
        (["stops.csv", "--encoding", "klingon"], "klingon"),
        (["stops.csv", "--fleet", "absent.csv"], "absent.csv"),
        (["stops.csv", "--depot", "nowhere"], "nowhere"),
        (["stops.csv", "--fleet", "vans.csv", "--output", "vans.csv"], "vans.csv"),
    ],
)
def test_a_bad_flag_is_named(arguments, words):
    outcome = routefront("solve", *arguments, "--iterations", 1)

    assert (outcome.status, words in outcome.err) == (2, True), outcome.err


def test_the_summary_does_not_count_a_place_where_routes_only_end_as_a_depot(tmp_path):
    stops, fleet = tmp_path / "stops.csv", tmp_path / "fleet.csv"
    stops.write_text("id,type,x,y\nYard,depot,0,0\nCafe,,3,4\n")
    fleet.write_text("id,end_x,end_y\nVan,6,8\n")

    assert "1 stop, 1 depot\n" in routefront("solve", stops, "--fleet", fleet, "--iterations", 1).out
