"""The variables that an operator may set."""

import os
import re
import subprocess
import sys

import pytest

from tests.support.servers.server import Server
from tests.support.servers.visitor import Visitor
from vrpsite.web.assets import ROOT

FOR_TESTS = ("ROUTEFRONT_TEST_", "ROUTEFRONT_REQUIRE_")


def variables_in(*patterns):
    texts = [path.read_text(encoding="utf-8") for pattern in patterns for path in ROOT.glob(pattern)]
    names = {name for text in texts for name in re.findall(r"\bROUTEFRONT_[A-Z_]*[A-Z]\b", text)}
    return {name for name in names if not name.startswith(FOR_TESTS)}


DOCUMENTED = variables_in("README.md", "docs/**/*.md")


def test_every_variable_is_documented():
    assert variables_in("solver/**/*.py", "vrpsite/**/*.py") == DOCUMENTED


def test_compose_passes_every_documented_variable_on():
    compose = (ROOT / "docs/operator/deploy/compose.yaml").read_text(encoding="utf-8")
    environment = re.search(r"^  environment:\n((?:    .*\n)+)", compose, re.MULTILINE)[1]
    given = dict(re.findall(r"^    (ROUTEFRONT_\w+): ?(.*)", environment, re.MULTILINE))

    assert given.keys() == DOCUMENTED
    # Without a value it stays unset. "${ROUTEFRONT_TILE_URL:-}" would be empty, and so switch the tiles off.
    assert given["ROUTEFRONT_TILE_URL"] == ""


@pytest.mark.slow
def test_an_empty_variable_means_its_default(tmp_path):
    empty = dict.fromkeys([*DOCUMENTED - {"ROUTEFRONT_HOME"}, "FORWARDED_ALLOW_IPS"], "")
    with Server(tmp_path, workers=0, **empty) as server:
        assert "100,000" in Visitor(server).text("/status")

    code = "from vrpsite.settings import *; print(ascii([TILE_ATTRIBUTION, TILE_URL, PUBLIC_URL]))"
    printed = subprocess.check_output([sys.executable, "-c", code], env=os.environ | empty, text=True)
    # The exception is the tile server: empty is how an operator says that browsers should ask none.
    assert printed.strip() == ascii(["© OpenStreetMap contributors", "", ""])
