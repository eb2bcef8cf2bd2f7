"""Match ids between tables, even if a spreadsheet has changed their letter case or leading zeros."""

import re
from collections.abc import Iterable, Sequence

from solver.tables.cells.numerals import is_blank, ordinary
from solver.tables.headers.vocabulary import folded

WHOLE = re.compile(r"0*(\d+?)(?:[.,]0+)?")
SCIENTIFIC = re.compile(r"\d\.\d+[eE]\+\d\d")  # As NumPy saves the id 12.


def loose(key: str) -> str:
    """A form of the key that is the same for "007", "7" and "7.0", and for "Café" and "CAFE"."""
    if len(key) < 40:
        digits = ordinary(key)
        if SCIENTIFIC.fullmatch(digits) and float(digits).is_integer():
            return f"{float(digits):.0f}"
        if whole := WHOLE.fullmatch(digits):
            return whole[1]
    return folded(key)


def is_reference(cell: str) -> bool:
    """Whether the cell names something. Programs write 0 or -1 for no partner."""
    return not is_blank(cell) and loose(cell) not in ("0", "-1")


class KeyIndex:
    """The position of each key. A key that is spelt differently is found too, if only one key is like it."""

    def __init__(self, keys: Iterable[str]) -> None:
        self._exact: dict[str, int] = {}
        self._loose: dict[str, int | None] = {}
        for at, key in enumerate(keys):
            if key and self._exact.setdefault(key, at) == at:
                alike = loose(key)
                self._loose[alike] = None if alike in self._loose else at

    def find(self, key: str) -> int | None:
        return self._exact[key] if key in self._exact else self._loose.get(loose(key))


def is_counter(cells: Sequence[str]) -> bool:
    """Whether the cells run 0, 1, 2 or 1, 2, 3, as row numbers would."""
    filled = [cell for cell in cells if cell]
    first = loose(filled[0]) if len(filled) > 1 else ""
    return first in ("0", "1") and all(
        loose(cell) == str(number) and not re.match(r"0\d", cell)
        for number, cell in enumerate(filled, int(first))
    )
