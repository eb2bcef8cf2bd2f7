"""The tutorial can be followed as it is written."""

import re

import pytest

from tests.browser.screenshots import IMAGES, Camera, follow_tutorial, photograph_front
from tests.support.paths import ROOT

TUTORIAL = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def webgl():
    return True


def pictures_in(folder):
    return {path.name for path in folder.glob("*.png")}


def test_its_steps_give_its_pictures_and_show_every_label_that_it_puts_in_bold(page, tmp_path):
    camera = Camera(tmp_path)

    follow_tutorial(page, camera)

    assert pictures_in(tmp_path) == set(re.findall(r"\(images/(.+?)\)", TUTORIAL))
    labels = [" ".join(label.split()) for label in re.findall(r"\*\*(.+?)\*\*", TUTORIAL, re.S)]
    assert [label for label in labels if label not in camera.text] == []


def test_the_other_pictures_of_the_manual_can_be_retaken_too(page, tmp_path):
    photograph_front(page, Camera(tmp_path))

    assert pictures_in(tmp_path) == {name for name in pictures_in(IMAGES) if name not in TUTORIAL}
