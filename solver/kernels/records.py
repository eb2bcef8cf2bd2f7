"""Typed records for kernels: a class declares the fields, and a NumPy structured array holds them.

Numba compiles a field access on a structured array into one memory access, but such arrays tell a reader or a
type checker nothing. So the fields are declared in a plain class, which is never instantiated.
`record_array(Route, 10)` makes ten rows with the fields of `Route`, and `record(Route)` makes a single one.
Python and kernels then both write `route.load`, and share the same memory.

A field is an `int`, `float`, `bool`, `Index` or `Loads`. Arrays cannot be fields, so a `NamedTuple` bundles
records with the arrays that go with them.
"""

from functools import cache
from typing import Annotated, Any, Protocol, TypeVar, cast, get_type_hints

import numpy as np

from solver.model.loads import MOST_DIMENSIONS

Index = Annotated[int, "unsigned, so that Numba need not allow for negative indices"]
Loads = Annotated[np.ndarray, "a value for each load dimension beyond the first"]
Row = TypeVar("Row")

_FIELD_TYPES: dict[Any, Any] = {
    Loads: (np.float64, MOST_DIMENSIONS - 1),
    Index: np.uint32,
    int: np.int64,
    float: np.float64,
    bool: np.bool_,
}
_CACHE_LINE = 64


class RecordArray(Protocol[Row]):
    """The type of an array of records. Reading a row gives a reference; assigning a row copies it."""

    def __getitem__(self, index: int) -> Row: ...
    def __setitem__(self, index: int, row: Row) -> None: ...
    def __len__(self) -> int: ...


def record_array(row: type[Row], length: int, **columns: Any) -> RecordArray[Row]:
    """`length` rows that start on a cache line. Fields are zero unless `columns` gives their values."""
    dtype = _dtype(cast(type, row))
    memory = np.zeros(length * dtype.itemsize + _CACHE_LINE, np.uint8)
    rows = np.ndarray(length, dtype, memory, offset=-memory.ctypes.data % _CACHE_LINE)
    for name, values in columns.items():
        rows[name] = values
    return cast(RecordArray[Row], rows)


def record(row: type[Row], **fields: Any) -> Row:
    """One row, which Python and kernels can both change."""
    return record_array(row, 1, **fields)[0]


def column(rows: RecordArray[Row], name: str) -> np.ndarray:
    """One field of every row, as a view."""
    return cast(np.ndarray, rows)[name]


@cache
def _dtype(row: type) -> np.dtype:
    fields = [(name, _FIELD_TYPES[hint]) for name, hint in get_type_hints(row, include_extras=True).items()]
    return np.dtype((np.record, np.dtype(fields, align=True)))


def indices(length: int) -> RecordArray[int]:
    """An array of `Index` values, all zero."""
    return cast(RecordArray[int], np.zeros(length, np.uint32))
