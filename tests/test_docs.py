"""The manual agrees with the product."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import solver
from solver.cli.flags import flag_of
from solver.examples import EXAMPLES
from tests.support.paths import ROOT

PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for path in sorted([*ROOT.glob("*.md"), *ROOT.glob("examples/*.md"), *ROOT.glob("docs/**/*.md")])
}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGES[page], re.S | re.M)


def prose(page):
    return re.sub(r"^```.*?^```", "", PAGES[page], flags=re.S | re.M)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.fixture
def _in_a_checkout(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.slow
@pytest.mark.usefixtures("_in_a_checkout")
@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh")])
def test_the_commands_of_a_page_run_as_written(page):
    """Commands that install, serve or need public data are fenced as `shell`, and are not run."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    script = "".join(blocks(page, "sh"))

    ended = subprocess.run(
        ["bash", "-exc", script], env=os.environ | {"PATH": path}, capture_output=True, text=True, check=False
    )

    assert ended.returncode == 0, ended.stderr


@pytest.mark.slow
@pytest.mark.usefixtures("_in_a_checkout")
def test_the_python_example_runs(capsys):
    exec("".join(blocks("docs/reference/python.md", "python")), {})

    assert capsys.readouterr().out.startswith("feasible")


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page)):
        path = ((ROOT / page).parent / target).resolve() if target else ROOT / page
        assert path.exists(), target
        assert not anchor or anchor in anchors(path.relative_to(ROOT).as_posix()), f"{target}#{anchor}"


@pytest.mark.parametrize("page", PAGES)
def test_the_files_that_a_page_names_exist(page):
    named = re.findall(r"`((?:solver|vrpsite|static|templates|tests|examples)/[\w./-]*)`", prose(page))

    assert [name for name in named if not re.search("[A-Z]{3}", name) and not (ROOT / name).exists()] == []


@pytest.mark.parametrize("option", solver.Options.model_fields)
def test_every_option_is_described(option):
    assert f"`{flag_of(option)}" in PAGES["docs/reference/command-line.md"]


@pytest.mark.parametrize("name", ["village", "slots", "valley", "parcels", "technicians"])
def test_the_example_files_are_the_examples_of_the_site(name):
    for file in EXAMPLES[name].files:
        assert (ROOT / "examples" / file.name).read_bytes() == file.data
