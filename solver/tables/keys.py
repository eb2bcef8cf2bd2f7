"""Match the ids of one table to those of another, although a spreadsheet has changed their case or zeros."""

import re
from collections.abc import Iterable, Sequence

from solver.tables.table import Table
from solver.tables.vocabulary import folded

WHOLE = re.compile(r"0*(\d+?)(?:[.,]0+)?")
MOST_COLUMNS = 40


def loose(key: str) -> str:
    whole = WHOLE.fullmatch(key) if len(key) < 40 else None
    return whole[1] if whole else folded(key)


class Index:
    """The position of each key. One that is written differently is found too, if only one is like it."""

    def __init__(self, keys: Iterable[str]) -> None:
        self._exact: dict[str, int] = {}
        self._loose: dict[str, int | None] = {}
        for at, key in enumerate(keys):
            if key and self._exact.setdefault(key, at) == at:
                alike = loose(key)
                self._loose[alike] = None if alike in self._loose else at

    def find(self, key: str) -> int | None:
        return self._exact[key] if key in self._exact else self._loose.get(loose(key))


def key_columns(table: Table) -> list[int]:
    """Those that could identify a row, from the likeliest."""
    order = ("id", "name", "ignored", "address")
    columns = [at for at, column in table.columns.items() if column.field in order]
    return sorted(columns, key=lambda at: order.index(table.columns[at].field))[:MOST_COLUMNS]


def best_match(table: Table, keys: Sequence[str]) -> tuple[int | None, int]:
    """The column that holds the most of these keys, and how many of them it holds."""
    sought = set(map(loose, filter(None, keys)))
    best, most = None, 0
    for at in key_columns(table):
        if (count := len(sought.intersection(map(loose, set(table.cells(at)))))) > most:
            best, most = at, count
        if most in (len(sought), len(table.rows)):
            break
    return best, most
