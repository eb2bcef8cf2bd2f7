"""Tell an instance's format from its content, and hand it to that format's reader."""

from pathlib import PurePath

from solver.errors import InputError
from solver.formats.plan_reading import plan_reader
from solver.formats.recognition import describe, instance_reader, text_of
from solver.formats.results import result_json
from solver.formats.vroom import reader as vroom
from solver.formats.vroom.document import ONLY_VROOM
from solver.model import Instance

INSTANCE_FORMATS = (
    "Instances are read from spreadsheets, VROOM's JSON, and TSPLIB, VRPLIB, Solomon and Cordeau files."
)


def parse(data: bytes, filename: str, *, stored: bool = False) -> Instance:
    """Any format but tables. The filename serves only to name an instance that has no name of its own.

    A `stored` file was accepted by some release, so checks that were added since must not refuse it.
    """
    text, lines = text_of(data, INSTANCE_FORMATS)
    if vroom.recognises(text):
        return vroom.parse(text, PurePath(filename).stem, stored=stored)
    if plan_reader(text, lines):
        if result_json.recognises_plan(text):
            raise InputError(f"This file looks like JSON. {ONLY_VROOM} {INSTANCE_FORMATS}")
        looks = "holds a plan, not an instance"
    elif reader := instance_reader(lines):
        return reader(lines, PurePath(filename).stem)
    else:
        looks = describe(lines)
    raise InputError(f"This file {looks}. {INSTANCE_FORMATS}")
