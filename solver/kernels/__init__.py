"""What the algorithms' compiled inner loops, or kernels, share. Private.

An algorithm keeps its own kernels in `solver/algorithms/FAMILY/kernels`. Each such family is compiled and
cached apart from the others, and its module `warmup` calls every kernel that Python can call.

Start at `problem` (the instance as kernels read it), `records` (how they hold data) and `jit` (how they are
compiled). Importing this package does not load Numba; `load_kernels` does.
"""

import functools
from contextlib import ExitStack, suppress
from importlib import import_module

from filelock import FileLock

from solver.kernels.cache import COMPILED, LOCK, cache_directory, cached_files, is_intact
from solver.kernels.old_caches import remove_old_caches


def kernels_are_compiled(family: str = "anneal") -> bool:
    """Whether the family's cache is complete and undamaged, so that `load_kernels` will be quick."""
    folder = cache_directory(family)
    files = cached_files(folder) if (folder / COMPILED).exists() else []
    return bool(files) and all(map(is_intact, files))


@functools.cache
def load_kernels(family: str = "anneal") -> None:
    """Load a family's kernels into this process, compiling them first unless some process already has.

    `family` is the name of an algorithm's folder, as in `Algorithm.kernels`.
    """
    warm_up = import_module(f"solver.algorithms.{family}.kernels.warmup").warm_up
    folder = cache_directory(family)
    remove_old_caches()
    if kernels_are_compiled(family):
        warm_up()
        return
    with ExitStack() as held:
        with suppress(OSError):  # With a full or read-only disk, each process compiles for itself.
            # A second process waits here, and then loads what the first one compiled.
            held.enter_context(FileLock(folder / LOCK))
            for damaged in (file for file in cached_files(folder) if not is_intact(file)):
                (folder / COMPILED).unlink(missing_ok=True)
                damaged.unlink()
        warm_up()
        with suppress(OSError):
            (folder / COMPILED).touch()
