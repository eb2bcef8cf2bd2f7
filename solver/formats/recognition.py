"""A file's text, and what it looks like."""

from collections.abc import Callable, Sequence
from os import PathLike
from pathlib import Path

from solver.errors import InputError
from solver.formats import cordeau, solomon
from solver.formats.results import visits_csv
from solver.formats.vrplib import reader as vrplib
from solver.model import Instance
from solver.text.lines import Line, decode, line_with_control_code, lines_of, quoted

SIGNATURES = {
    b"PK\x03\x04": "looks like a spreadsheet or a zip archive",
    b"\xd0\xcf\x11\xe0": "looks like a spreadsheet or another Office document",
    b"\x1f\x8b": "is compressed, and must be unpacked first",
    b"%PDF": "looks like a PDF document",
    b"{\\rtf": "is rich text, and must be saved as plain text first",
}


def contents(path: str | PathLike[str]) -> bytes:
    try:
        return Path(path).read_bytes()
    except OSError as error:
        raise InputError(f'Cannot read "{path}": {error.strerror}.') from None


def text_of(data: bytes, accepted: str) -> tuple[str, list[Line]]:
    looks = next((looks for start, looks in SIGNATURES.items() if data.startswith(start)), None)
    if looks:
        raise InputError(f"This file {looks}. {accepted}")
    text = decode(data)
    if line := line_with_control_code(text):
        raise InputError(f"This file is not plain text: line {line} holds a control code. {accepted}")
    if not (lines := lines_of(text)):
        raise InputError(f"This file is empty. {accepted}")
    return text, lines


def instance_reader(lines: Sequence[Line]) -> Callable[[Sequence[Line], str], Instance] | None:
    if solomon.recognises(lines):
        return solomon.parse
    if vrplib.recognises(lines):
        return vrplib.parse
    return cordeau.parse if cordeau.recognises(lines) else None


def describe(lines: Sequence[Line]) -> str:
    if lines[0].text.startswith("<"):
        return "looks like a web page or XML"
    for line in lines[1:5]:
        if line.text.startswith("{"):
            return f"looks like JSON, with other text before line {line.number}"
    rows = lines[:20]
    if any(sum(mark in row.text for row in rows) > len(rows) / 2 for mark in visits_csv.SEPARATORS):
        return "looks like a table from a spreadsheet"
    return f"is in no known format: line {lines[0].number} reads {quoted(lines[0].text)}"
