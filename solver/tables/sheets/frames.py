"""Tables that are already in memory: frames of pandas and Polars, lists of dicts, and arrays.

Neither library is imported. A frame is recognised by what it can do.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np

from solver.errors import InputError
from solver.limits import CELLS
from solver.tables.headers.leg_directions import named_ends
from solver.tables.headers.matching import meanings
from solver.tables.sheets.layout import leg_columns
from solver.tables.sheets.sheet import Sheet
from solver.tables.sheets.typed_cells import python_text

HEADER = -1
"""The number of the row of column names, so that the data's first row is row 1. 0 would mean no header."""


class Frame(Protocol):
    """A data frame of pandas or Polars."""

    @property
    def columns(self) -> Any: ...


Table = Frame | Iterable[Mapping[Any, object]] | Iterable[Iterable[float]]


class _Grid(NamedTuple):
    titles: list[str]
    """Empty if the columns have no names."""
    rows: list[list[str]]
    labels: Sequence[str] = ()
    """The label of each row, if that is not its position."""


def sheet_of(table: Table, name: str, *, is_matrix: bool = False) -> Sheet:
    """The table as a sheet called `name`. Raises `InputError` if it is no table, is empty or is too large."""
    grid = _grid(table, name, is_matrix=is_matrix)
    if not (kept := [at for at, row in enumerate(grid.rows) if any(row)]):
        raise InputError(f"The table {name} is empty.")
    top = [grid.titles] if grid.titles else []
    rows = [*top, *(grid.rows[at] for at in kept)]
    return Sheet(
        name=name,
        source=name,
        title=name,
        rows=rows,
        numbers=[*[HEADER] * len(top), *(at + 1 for at in kept)],
        width=max(map(len, rows)),
        header=HEADER if top else 0,
        index=grid.labels or [str(at) for at in range(len(grid.rows))],
    )


def _grid(table: Any, name: str, *, is_matrix: bool) -> _Grid:
    if len(getattr(table, "shape", ())) == 2:
        _check_size(table.shape[0], table.shape[1], name)
        if hasattr(type(table), "iloc"):
            return _of_pandas(table, is_matrix=is_matrix)
        if hasattr(type(table), "get_columns"):
            return _of_polars(table)
    if hasattr(type(table), "collect"):
        raise InputError(f"The table {name} is a lazy frame. Call its collect() first.")
    if isinstance(table, Mapping):
        raise InputError(f"The table {name} is a single dict. Give a list with one dict for each row.")
    if not isinstance(table, Iterable) or isinstance(table, bytes) or hasattr(table, "read"):
        raise InputError(
            f"The value given for {name} is of the type {type(table).__name__}. "
            "Give the path of a file, a pandas or Polars frame, or a list of dicts."
        )
    rows = list(table)
    if is_matrix and rows and all(isinstance(row, list | tuple | np.ndarray) for row in rows):
        _check_size(len(rows), len(rows[0]), name)
        return _Grid([], [list(map(python_text, row)) for row in rows])
    return _of_dicts(rows, name)


def _of_dicts(rows: list[Any], name: str) -> _Grid:
    """A key that a row lacks is an empty cell."""
    for at, row in enumerate(rows):
        if not isinstance(row, Mapping):
            raise InputError(
                f"{name}, row {at + 1} (index {at}): This row is of the type {type(row).__name__}. "
                "Give each row as a dict from the names of the columns to its values."
            )
    keys = list(dict.fromkeys(key for row in rows for key in row))
    _check_size(len(rows), len(keys), name)
    return _Grid(list(map(_title, keys)), [[python_text(row.get(key)) for key in keys] for row in rows])


def _of_polars(frame: Any) -> _Grid:
    is_unnamed = frame.columns == [f"column_{at}" for at in range(frame.width)]
    return _Grid([] if is_unnamed else list(map(_title, frame.columns)), _rows(frame.get_columns()))


def _of_pandas(frame: Any, *, is_matrix: bool) -> _Grid:
    """An index becomes a column if it has a name, holds text or labels the rows of a matrix."""
    index, titles = frame.index, list(map(_title, frame.columns))
    columns = [column for _, column in frame.items()]
    labels = list(map(_title, index))
    if _is_default(index) and _is_default(frame.columns):
        return _Grid([], _rows(columns))
    for level in reversed(range(index.nlevels)):
        values, title = index.get_level_values(level), _title(index.names[level])
        if title:
            is_wanted = title not in titles
        elif is_matrix:
            is_wanted = not (_is_default(index) or leg_columns(titles) or named_ends(titles[:6]))
        else:
            is_wanted = values.dtype.kind not in "iuf"
            title = "index" if _has_ids(titles) or index.nlevels > 1 else "id"
        if is_wanted:
            titles, columns = [title, *titles], [values, *columns]
    return _Grid(titles, _rows(columns), labels)


def _is_default(axis: Any) -> bool:
    """Whether it is the 0, 1, 2 that pandas gives to an axis without labels."""
    return type(axis).__name__ == "RangeIndex" and axis.name is None and list(axis) == list(range(len(axis)))


def _has_ids(titles: list[str]) -> bool:
    return any(meaning.field == "id" for title in titles for meaning in meanings(title, "stops"))


def _rows(columns: Iterable[Any]) -> list[list[str]]:
    return [list(row) for row in zip(*map(_texts, columns), strict=True)]


def _texts(column: Any) -> list[str]:
    values = column.to_list()
    if str(column.dtype).lower() == "float32":
        values = [np.float32(value) if isinstance(value, float) else value for value in values]
    return list(map(python_text, values))


def _title(label: object) -> str:
    """A label with several levels, such as ("pickup", "lat"), is read as one."""
    return " ".join(map(python_text, label)).strip() if isinstance(label, tuple) else python_text(label)


def _check_size(rows: int, columns: int, name: str) -> None:
    CELLS.check(rows * columns, f"The table {name}", "Remove the columns that are not needed.")
