"""Text and ids on their way through a spreadsheet, which computes formulas and respells numbers."""

import re
from collections import defaultdict
from collections.abc import Iterable

# A spreadsheet would compute text that begins like this. An apostrophe in front keeps it text, and text
# that begins with an apostrophe gets another, so that reading can always take one off.
NEEDS_APOSTROPHE = re.compile(r"[=+\-@'\s\uff1d\uff0b\uff0d\uff20]")
NUMBER = re.compile(r"\d+([.,]\d+)?", re.ASCII)
# What a spreadsheet would respell beyond recovery: long numbers, exponents, dates, times and truth values.
RESPELT = re.compile(
    r"\d{12,}|\d+e[+-]?\d+|\d{1,4}([-/:]\d{1,2}|[-/.:]\d{1,2}[-/.:]\d{1,4})|true|false", re.I
)
WHOLE_WITH_POINT = re.compile(r"(\d+)[.,]0+")
SPACE = " \t\r\n\x0b\x0c\xa0\u2007\u2009\u200b\u200e\u200f\u202a\u202c\u202d\u202f\u2060\u3000\ufeff"


def trimmed(cell: str) -> str:
    """Without visible or invisible space around it, and 007 for the `="007"` that some exports write."""
    cell = cell.strip(SPACE)
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') and cell.count('"') == 2 else cell


def guarded(text: str) -> str:
    """The text for a CSV cell, with an apostrophe in front if a spreadsheet would compute or trim it."""
    return f"'{text}" if NEEDS_APOSTROPHE.match(text) or text != text.strip() else text


def unguarded(cell: str) -> str:
    """The text that `guarded` was given."""
    return cell[1:] if cell.startswith("'") else cell.strip()


class SpreadsheetIds:
    """The ids of places or of vehicles. A spreadsheet saves 007 as 7, and Pandas saves 12 as 12.0."""

    def __init__(self, ids: Iterable[str]) -> None:
        self._known = set(ids)
        self._by_value: dict[float | None, list[str]] = defaultdict(list)
        for name in self._known:
            if (value := _value(name)) is not None:
                self._by_value[value].append(name)

    def cell(self, name: str) -> str:
        """The id for a CSV file, with an apostrophe only if it could not be found again without."""
        shared = len(self._by_value.get(_value(name), ())) > 1
        return f"'{name}" if shared or RESPELT.fullmatch(name) else guarded(name)

    def find(self, cell: str) -> str:
        """The id that a cell stands for. An unknown id is left for the verifier to report."""
        if cell in self._known:
            return cell
        cell = cell.strip()
        if len(alike := self._by_value.get(_value(cell), [])) == 1:
            return alike[0]
        return without_point(cell)


def without_point(cell: str) -> str:
    """12 for 12.0. Any other cell stays as it is."""
    return match[1] if (match := WHOLE_WITH_POINT.fullmatch(cell)) else cell


def _value(text: str) -> float | None:
    return float(text.replace(",", ".")) if NUMBER.fullmatch(text) else None
