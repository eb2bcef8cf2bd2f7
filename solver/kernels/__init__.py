"""What the algorithms' compiled inner loops, or kernels, share. Private.

An algorithm keeps its own kernels in `solver/algorithms/FAMILY/kernels`. Each such family is compiled and
cached apart from the others, and its module `warmup` calls every kernel that Python can call. A family may
also have a variant, named as in "anneal.general". That is a subfolder with a `warmup` of its own, which has
the same kernels compiled for other types. It shares the family's cache.

Start at `problem` (the instance as kernels read it), `records` (how they hold data) and `jit` (how they are
compiled). Importing this package does not load Numba; `load_kernels` does.
"""

import functools
from contextlib import ExitStack, suppress
from importlib import import_module
from pathlib import Path

from filelock import FileLock

from solver.kernels.cache import COMPILED, LOCK, cache_directory, cached_files, is_intact
from solver.kernels.old_caches import remove_old_caches


def kernels_are_compiled(family: str = "anneal") -> bool:
    """Whether the family's cache is complete and undamaged, so that `load_kernels` will be quick."""
    marker = _marker(family)
    files = cached_files(marker.parent) if marker.exists() else []
    return bool(files) and all(map(is_intact, files))


@functools.cache
def load_kernels(family: str = "anneal") -> None:
    """Load a family's kernels into this process, compiling them first unless some process already has.

    `family` is the name of an algorithm's folder, as in `Algorithm.kernels`, or of a variant.
    """
    algorithm, dot, variant = family.partition(".")
    warm_up = import_module(f"solver.algorithms.{algorithm}.kernels{dot}{variant}.warmup").warm_up
    marker = _marker(family)
    remove_old_caches()
    if kernels_are_compiled(family):
        warm_up()
        return
    with ExitStack() as held:
        with suppress(OSError):  # With a full or read-only disk, each process compiles for itself.
            # A second process waits here, and then loads what the first one compiled.
            held.enter_context(FileLock(marker.parent / LOCK))
            for damaged in (file for file in cached_files(marker.parent) if not is_intact(file)):
                for outdated in marker.parent.glob(f"{COMPILED}*"):
                    outdated.unlink()
                damaged.unlink()
        warm_up()
        with suppress(OSError):
            marker.touch()


def _marker(family: str) -> Path:
    """The file that exists once all the kernels of the family or variant are in the cache."""
    algorithm, dot, variant = family.partition(".")
    return cache_directory(algorithm) / f"{COMPILED}{dot}{variant}"
