"""Compiled inner loops. Private. Importing the package does not load Numba; `load_kernels` does.

The modules here are shared. Each subpackage is one algorithm's family of kernels, which is compiled and
cached apart from the others, and has a `rehearsal` that calls all of them that Python can call.
"""

import functools
from importlib import import_module

from filelock import FileLock

from solver.kernels.cache import cache_directory

_DONE = "compiled"


def kernels_are_compiled(family: str = "anneal") -> bool:
    """Whether `load_kernels` will be quick."""
    return (cache_directory(family) / _DONE).exists()


@functools.cache
def load_kernels(family: str = "anneal") -> None:
    """Load a family's kernels into this process, compiling them first unless some process already has."""
    rehearse = import_module(f"{__name__}.{family}.rehearsal").rehearse
    if kernels_are_compiled(family):
        rehearse()
        return
    with FileLock(cache_directory(family) / "lock"):  # Whoever comes second waits, then finds the work done.
        rehearse()
        (cache_directory(family) / _DONE).touch()
