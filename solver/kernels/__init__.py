"""What the algorithms' compiled inner loops, or kernels, share. Private.

An algorithm keeps its own kernels in `solver/algorithms/FAMILY/kernels`. Each such family is compiled and
cached apart from the others, and its module `warmup` calls every kernel that Python can call. It may
yield how far it has come, as a share. A family may also have a variant, named as in "anneal.general". That is
a subfolder with a `warmup` of its own, which compiles the same kernels for other types into the same cache.

Start at `problem` (the instance as kernels read it), `records` (how they hold data) and `jit` (how they are
compiled). Importing this package does not load Numba; `load_kernels` does.
"""

import functools
from contextlib import ExitStack, suppress
from importlib import import_module

from filelock import FileLock

from solver.kernels.cache import (
    COMPILED,
    ENGINE,
    GENERAL_ENGINE,
    LOCK,
    cached_files,
    is_intact,
    kernels_are_compiled,
    marker,
)
from solver.kernels.old_caches import remove_old_caches
from solver.kernels.progress import compiled_share, note_share, watching_compilation

__all__ = [
    "ENGINE",
    "GENERAL_ENGINE",
    "compiled_share",
    "kernels_are_compiled",
    "load_kernels",
    "watching_compilation",
]


@functools.cache
def load_kernels(family: str = ENGINE) -> None:
    """Load a family's kernels into this process, compiling them first unless some process already has.

    `family` is the name of an algorithm's folder, as in `Algorithm.kernels`, or of a variant.
    """
    algorithm, dot, variant = family.partition(".")
    warm_up = import_module(f"solver.algorithms.{algorithm}.kernels{dot}{variant}.warmup").warm_up
    folder = marker(family).parent
    remove_old_caches()
    if kernels_are_compiled(family):
        list(warm_up() or ())
        return
    with ExitStack() as held:
        with suppress(OSError):  # With a full or read-only disk, each process compiles for itself.
            # A second process waits here, and then loads what the first one compiled.
            held.enter_context(FileLock(folder / LOCK))
            for damaged in (file for file in cached_files(folder) if not is_intact(file)):
                for outdated in folder.glob(f"{COMPILED}*"):
                    outdated.unlink()
                damaged.unlink()
        for share in warm_up() or ():
            note_share(family, share)
        with suppress(OSError):
            marker(family).touch()
            marker(family, progress=True).unlink()
