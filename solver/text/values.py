"""Numbers and tables of numbers, with faults that name their line."""

import math
from collections.abc import Container, Sequence
from contextlib import suppress
from itertools import chain
from typing import NamedTuple

import numpy as np

from solver.errors import InputError
from solver.model import Floats
from solver.text.lines import Line, quoted

# Above any "forbidden" entry that people write, and far from where a square would overflow.
LARGEST_NUMBER = 1e30
# Every whole number up to this is exact as a float.
LARGEST_WHOLE = 10**15
MOST_VEHICLES = 1_000_000


class NumberColumn(NamedTuple):
    name: str
    signed: bool = False
    may_be_infinite: bool = False
    """A value beyond `LARGEST_NUMBER` is then infinite, and no fault."""


ID = NumberColumn("id")
X, Y = NumberColumn("x coordinate", signed=True), NumberColumn("y coordinate", signed=True)
DEMAND, SERVICE = NumberColumn("demand"), NumberColumn("service time")
OPENS, CLOSES = NumberColumn("opening time"), NumberColumn("closing time")


def number(word: str, name: str, line: int, *, signed: bool = False) -> float:
    try:
        value = float(word)
    except ValueError:
        value = math.nan
    if math.isnan(value):
        hint = " Write decimals with a point, and put spaces between values." if "," in word else ""
        raise InputError(f"The {name} must be a number, not {quoted(word)}.{hint}", line=line)
    if abs(value) > LARGEST_NUMBER:
        raise InputError(
            f"The {name} must be finite and within {LARGEST_NUMBER:g} of zero, not {quoted(word)}.", line=line
        )
    if value < 0 and not signed:
        raise InputError(f"The {name} must be 0 or more, not {quoted(word)}.", line=line)
    return value


def positive(word: str, name: str, line: int) -> float:
    if (value := number(word, name, line, signed=True)) <= 0:
        raise InputError(f"The {name} must be above 0, not {quoted(word)}.", line=line)
    return value


def whole(word: str, name: str, line: int, *, least: int = 0, most: int = LARGEST_WHOLE) -> int:
    value = number(word, name, line, signed=True)
    if not value.is_integer() or value < least:
        raise InputError(
            f"The {name} must be a whole number of at least {least}, not {quoted(word)}.", line=line
        )
    if value > most:
        raise InputError(f"The {name} must be at most {most:,}, not {quoted(word)}.", line=line)
    return int(value)


def vehicle_count(word: str, line: int) -> int:
    return whole(word, "number of vehicles", line, least=1, most=MOST_VEHICLES)


def numbers(lines: Sequence[Line], columns: Sequence[NumberColumn], unused: Container[int] = ()) -> Floats:
    """Every value on the lines, in one flat array. Each in turn belongs to the next column.

    Any word will do at the `unused` places of that array.
    """
    words = chain.from_iterable(line.text.split() for line in lines)
    with suppress(ValueError):
        values = np.fromiter(map(float, words), dtype=np.float64)
        rows = values.reshape(-1, len(columns))
        lowest = [-LARGEST_NUMBER if column.signed else 0 for column in columns]
        highest = [math.inf if column.may_be_infinite else LARGEST_NUMBER for column in columns]
        if ((rows >= lowest) & (rows <= highest)).all():
            values[values > LARGEST_NUMBER] = math.inf
            return values
    # Something is wrong: go through again, slowly, to say where.
    found: list[float] = []
    for line in lines:
        for word in line.text.split():
            column = columns[len(found) % len(columns)]
            found.append(0 if len(found) in unused else _value(word, column, line.number))
    return np.array(found, dtype=np.float64)


def _value(word: str, column: NumberColumn, line: int) -> float:
    with suppress(ValueError):
        if column.may_be_infinite and float(word) > LARGEST_NUMBER:
            return math.inf
    return number(word, column.name, line, signed=column.signed)


class NumberTable:
    """Lines that each hold an id of their own and a value for every column."""

    def __init__(self, lines: Sequence[Line], columns: Sequence[NumberColumn]) -> None:
        self.lines = lines
        columns = (ID, *columns)
        for line in lines:
            if (found := len(line.text.split())) != len(columns):
                raise InputError(
                    f"Expected {len(columns)} values ({', '.join(column.name for column in columns)}), "
                    f"but found {found:,}: {quoted(line.text)}.",
                    line=line.number,
                )
        rows = numbers(lines, columns).reshape(-1, len(columns))
        self._columns = dict(zip(columns, rows.T, strict=True))
        for row in np.flatnonzero((rows[:, 0] % 1 != 0) | (rows[:, 0] > LARGEST_WHOLE))[:1]:
            whole(lines[row].text.split()[0], ID.name, lines[row].number)
        self.ids: list[int] = rows[:, 0].astype(np.int64).tolist()
        self._refuse_repeated_ids()
        if CLOSES in columns:
            self._refuse_reversed_windows()

    def values(self, *columns: NumberColumn) -> Floats:
        """One row per line, with the columns asked for."""
        return np.column_stack([self._columns[column] for column in columns])

    def _refuse_repeated_ids(self) -> None:
        first: dict[int, int] = {}
        for name, line in zip(self.ids, self.lines, strict=True):
            if first.setdefault(name, line.number) != line.number:
                raise InputError(
                    f"The id {name} is already used on line {first[name]}. Give each row its own id.",
                    line=line.number,
                )

    def _refuse_reversed_windows(self) -> None:
        opens, closes = self._columns[OPENS], self._columns[CLOSES]
        for row in np.flatnonzero(closes < opens)[:1]:
            raise InputError(
                f'The window of "{self.ids[row]}" closes at {closes[row]:.15g}, before it opens at '
                f"{opens[row]:.15g}. Fix or swap the two.",
                line=self.lines[row].number,
            )
