"""Compiled inner loops. Private. Importing the package does not load Numba; `load_kernels` does."""

import functools

from filelock import FileLock

from solver.kernels.cache import cache_directory

_DONE = "compiled"


def kernels_are_compiled() -> bool:
    """Whether `load_kernels` will be quick."""
    return (cache_directory() / _DONE).exists()


@functools.cache
def load_kernels() -> None:
    """Load every kernel into this process, compiling them first unless some process already has."""
    from solver.kernels.rehearsal import rehearse

    if kernels_are_compiled():
        rehearse()
        return
    with FileLock(cache_directory() / "lock"):  # Whoever comes second waits, then finds the work done.
        rehearse()
        (cache_directory() / _DONE).touch()
