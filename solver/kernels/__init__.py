"""Compiled inner loops. Private. Importing the package does not load Numba; `load_kernels` does.

The modules here are shared. Each subpackage is one algorithm's family of kernels, which is compiled and
cached apart from the others, and has a `rehearsal` that calls all of them that Python can call.
"""

import functools
from contextlib import ExitStack, suppress
from importlib import import_module

from filelock import FileLock

from solver.kernels.cache import COMPILED, LOCK, cache_directory, cached_files, is_intact
from solver.kernels.old_caches import remove_old_caches


def kernels_are_compiled(family: str = "anneal") -> bool:
    """Whether `load_kernels` will be quick."""
    folder = cache_directory(family)
    files = cached_files(folder) if (folder / COMPILED).exists() else []
    return bool(files) and all(map(is_intact, files))


@functools.cache
def load_kernels(family: str = "anneal") -> None:
    """Load a family's kernels into this process, compiling them first unless some process already has."""
    rehearse = import_module(f"{__name__}.{family}.rehearsal").rehearse
    folder = cache_directory(family)
    remove_old_caches()
    if kernels_are_compiled(family):
        rehearse()
        return
    with ExitStack() as held:
        with suppress(OSError):  # With a full or read-only disk, each process compiles for itself.
            held.enter_context(FileLock(folder / LOCK))  # Whoever comes second waits, then finds it all done.
            for damaged in (file for file in cached_files(folder) if not is_intact(file)):
                (folder / COMPILED).unlink(missing_ok=True)
                damaged.unlink()
        rehearse()
        with suppress(OSError):
            (folder / COMPILED).touch()
