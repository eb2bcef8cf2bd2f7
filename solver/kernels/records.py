"""Typed records for kernels: a class declares the fields, and a NumPy structured array holds them."""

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
    """Reading a row gives a reference to it; assigning one copies it."""

    def __getitem__(self, index: int) -> Row: ...
    def __setitem__(self, index: int, row: Row) -> None: ...
    def __len__(self) -> int: ...


def record_array(row: type[Row], length: int, **columns: Any) -> RecordArray[Row]:
    """`length` rows that start on a cache line, and are zero but for the columns given."""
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
    return cast(RecordArray[int], np.zeros(length, np.uint32))
