"""Numba's cache on disk, changed so that a damaged file or a full disk costs only a compilation.

This builds on private classes of Numba, which is one reason for its upper bound in requirements.txt.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from io import BytesIO
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache, IndexDataCacheFile, NullCache

from solver.kernels.cache import MACHINE_CODE, cache_directory, checksum, is_intact
from solver.kernels.lazy_bitcode import LazyBitcode


def cache_for(function: Callable[..., Any]) -> Any:
    """The cache that `cache=True` would make, but in the family's folder and with checked files."""
    family = function.__module__.removeprefix("solver.algorithms.").partition(".")[0]
    folder = cache_directory(family)
    theirs, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        return _CheckedCache(function, folder / MACHINE_CODE)
    except RuntimeError:  # Numba has found nowhere to write.
        return NullCache()
    finally:
        numba.config.CACHE_DIR = theirs


class _CheckedCache(FunctionCache):  # type: ignore[misc]
    _impl_class = LazyBitcode

    def __init__(self, function: Callable[..., Any], folder: Path) -> None:
        super().__init__(function)
        # If our folder is read-only Numba chooses another, where it would miss an edit to a callee.
        # The folder's name stands for the sources, so the date of the function's file need not match.
        self._cache_file = _CheckedFiles(str(folder), self._impl.filename_base, source_stamp=None)

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(OSError):
            super().save_overload(signature, compiled)


class _CheckedFiles(IndexDataCacheFile):  # type: ignore[misc]
    """A damaged file counts as missing. The files are pickles, so Numba ignores the checksum at their end."""

    def save(self, key: Any, data: Any) -> None:
        super().save(key, (key, data))

    def load(self, key: Any) -> Any:
        # A new index numbers the data files from 1 again, so it may name the file of another signature.
        saved_key, data = super().load(key) or (None, None)
        return data if saved_key == key else None

    def _load_index(self) -> Any:
        return super()._load_index() if is_intact(Path(self._index_path)) else {}

    def _load_data(self, name: str) -> Any:
        return super()._load_data(name) if is_intact(Path(self._data_path(name))) else None

    @contextmanager
    def _open_for_write(self, path: str) -> Iterator[BytesIO]:
        contents = BytesIO()
        yield contents
        with super()._open_for_write(path) as file:
            file.write(contents.getvalue() + checksum(contents.getvalue()))
