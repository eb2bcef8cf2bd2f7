"""A format that is listed in the registry works everywhere, with no other edit."""

import pytest

import solver
from solver.formats import parse, parse_plan, registry
from solver.tables import looks_like_table
from tests.support import toy_format
from tests.support.commands import routefront
from tests.support.format_samples import VRP, load, refusal
from tests.support.paths import ROOT
from tests.support.toy_format import SQUARE
from vrpsite.cli import main


@pytest.fixture
def square(tmp_path, monkeypatch):
    toy_format.register(monkeypatch)
    (path := tmp_path / "square.txt").write_text(SQUARE)
    return path


def test_a_file_is_no_longer_taken_for_a_table_once_its_format_is_listed(monkeypatch):
    files = [SQUARE.encode(), b"TOY PLAN\n2,3\n4,5\n6,7\n"]
    assert all(map(looks_like_table, files))
    toy_format.register(monkeypatch)
    assert not any(map(looks_like_table, files))


def test_the_command_line_solves_saves_and_checks_in_a_new_format(square):
    plan = square.with_suffix(".toy")

    assert routefront("solve", square, "--iterations", 100, "--output", plan).status == 0

    assert plan.read_text() in ("TOY PLAN\n2,3,4", "TOY PLAN\n4,3,2")
    assert routefront("check", square, plan, "--json").document["plans"][0]["distance"] == 40


def test_a_new_format_screens_its_own_files(square, monkeypatch):
    monkeypatch.setenv("ROUTEFRONT_MAX_STOPS", "2")
    assert str(refusal(solver.read, square)).startswith("This toy is over")


@pytest.mark.usefixtures("square")
def test_a_plan_and_an_instance_are_not_taken_for_each_other():
    assert "holds a plan" in str(refusal(parse, b"TOY PLAN\n2,3", "file"))
    assert "holds an instance" in str(refusal(parse_plan, SQUARE.encode(), load(VRP)))


def test_every_list_of_formats_names_a_new_one(square):
    assert "Cordeau and Toy files" in str(refusal(parse, b"?", "file"))
    assert ".res and .toy files" in str(refusal(parse_plan, b"?", load(VRP)))
    assert ".sol or .toy" in routefront("solve", square, "--output", "plan.pdf").err


@pytest.mark.parametrize("command", ["solve", "check"])
@pytest.mark.usefixtures("square")
def test_the_help_names_a_new_format(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    words = capsys.readouterr().out
    assert "Toy" in words
    assert ".toy" in words


def test_every_format_of_plans_has_an_extension_and_no_two_exports_share_one():
    assert all(format.extension for format in registry.FORMATS if format.read_plan or format.write)
    extensions = [format.extension for format in registry.FORMATS if format.write]
    assert len(set(extensions)) == len(extensions)


def test_the_manual_names_every_format():
    page = (ROOT / "docs/reference/formats.md").read_text(encoding="utf-8")
    for format in registry.FORMATS:
        assert (format.name if format.read else f"`.{format.extension}`") in page
