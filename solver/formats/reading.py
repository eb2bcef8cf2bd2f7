"""Tell a file's format from its content, and hand it to that format's reader."""

from collections.abc import Callable, Sequence
from os import PathLike
from pathlib import Path, PurePath

from solver.errors import InputError
from solver.formats import cordeau, result_json, solomon, solution, tour, visits_csv, vrplib
from solver.formats.text import Line, decode, line_with_control_code, lines_of, quoted
from solver.model import Instance, Plan

INSTANCE_FORMATS = "Instances are read from TSPLIB, VRPLIB, Solomon and Cordeau files."
PLAN_FORMATS = "Plans are read from .sol, .tour and Cordeau's .res files, and from Routefront's JSON and CSV."
SIGNATURES = {
    b"PK\x03\x04": "looks like a spreadsheet or a zip archive",
    b"\xd0\xcf\x11\xe0": "looks like a spreadsheet or another Office document",
    b"\x1f\x8b": "is compressed, and must be unpacked first",
    b"%PDF": "looks like a PDF document",
    b"{\\rtf": "is rich text, and must be saved as plain text first",
}


def read(path: str | PathLike[str]) -> Instance:
    """Read an instance file of any supported format. A file that cannot be used raises `InputError`."""
    return parse(_contents(path), Path(path).name)


def read_plan(path: str | PathLike[str], instance: Instance) -> Plan:
    """Read a plan for the instance. Whether it keeps the rules is for `verify` to say."""
    return parse_plan(_contents(path), instance)


def parse(data: bytes, filename: str) -> Instance:
    """The filename serves only to name an instance that has no name of its own."""
    text, lines = _text(data, INSTANCE_FORMATS)
    if _plan_reader(text, lines):
        looks = "looks like JSON" if result_json.recognises_plan(text) else "holds a plan, not an instance"
    elif reader := _instance_reader(lines):
        return reader(lines, PurePath(filename).stem)
    else:
        looks = _describe(lines)
    raise InputError(f"This file {looks}. {INSTANCE_FORMATS}")


def parse_plan(data: bytes, instance: Instance) -> Plan:
    text, lines = _text(data, PLAN_FORMATS)
    if reader := _plan_reader(text, lines):
        return reader(instance)
    looks = "holds an instance, not a plan" if _instance_reader(lines) else _describe(lines)
    raise InputError(f"This file {looks}. {PLAN_FORMATS}")


def _instance_reader(lines: Sequence[Line]) -> Callable[[Sequence[Line], str], Instance] | None:
    if solomon.recognises(lines):
        return solomon.parse
    if vrplib.recognises(lines):
        return vrplib.parse
    return cordeau.parse if cordeau.recognises(lines) else None


def _plan_reader(text: str, lines: Sequence[Line]) -> Callable[[Instance], Plan] | None:
    if result_json.recognises_plan(text):
        return lambda instance: result_json.parse_plan(text, instance)
    if visits_csv.recognises_plan(lines):
        return lambda instance: visits_csv.parse_plan(text, lines, instance)
    if solution.recognises_plan(lines):
        return lambda instance: solution.parse_plan(lines, instance)
    if tour.recognises_plan(lines):
        return lambda instance: tour.parse_plan(lines, instance)
    if cordeau.recognises_plan(lines):
        return lambda instance: cordeau.parse_plan(lines, instance)
    return None


def _contents(path: str | PathLike[str]) -> bytes:
    try:
        return Path(path).read_bytes()
    except OSError as error:
        raise InputError(f'Cannot read "{path}": {error.strerror}.') from None


def _text(data: bytes, accepted: str) -> tuple[str, list[Line]]:
    looks = next((looks for start, looks in SIGNATURES.items() if data.startswith(start)), None)
    if looks:
        raise InputError(f"This file {looks}. {accepted}")
    text = decode(data)
    if line := line_with_control_code(text):
        raise InputError(f"This file is not plain text: line {line} holds a control code. {accepted}")
    if not (lines := lines_of(text)):
        raise InputError(f"This file is empty. {accepted}")
    return text, lines


def _describe(lines: Sequence[Line]) -> str:
    if lines[0].text.startswith("<"):
        return "looks like a web page or XML"
    for line in lines[1:5]:
        if line.text.startswith("{"):
            return f"looks like JSON, with other text before line {line.number}"
    rows = lines[:20]
    if any(sum(mark in row.text for row in rows) > len(rows) / 2 for mark in visits_csv.SEPARATORS):
        return "looks like a table from a spreadsheet"
    return f"is in no known format: line {lines[0].number} reads {quoted(lines[0].text)}"
