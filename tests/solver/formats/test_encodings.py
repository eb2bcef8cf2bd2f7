"""A file means the same however an editor saved it, and whatever it is called."""

import pytest

from solver.formats import parse, parse_plan
from tests.support.format_samples import INSTANCES, PLANS, VRP, contents, edited, load

SAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "unmarked UTF-16": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "DOS": lambda text: text.replace("\n", "\r\n").encode() + b"\x1a",
    "old Mac": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "padded": lambda text: ("\n" + text.replace("\n", " \n\n")).encode(),
    "no last newline": lambda text: text.rstrip().encode(),
}


@pytest.mark.parametrize("way", SAVED)
def test_instances(way):
    for name, text in INSTANCES.items():
        assert contents(parse(SAVED[way](text), "sample.json")) == contents(load(text)), name


@pytest.mark.parametrize("way", SAVED)
def test_plans(way):
    for name, (source, text) in PLANS.items():
        instance = load(source)
        assert parse_plan(SAVED[way](text), instance) == parse_plan(text.encode(), instance), name


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16"])
def test_a_name_keeps_its_accents(encoding):
    assert parse(edited(VRP, "corner", "Café Zürich").encode(encoding), "a.vrp").name == "Café Zürich"
