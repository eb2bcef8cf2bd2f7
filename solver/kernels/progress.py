"""How far the compiling of a family has come, in this process or any other."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from solver.kernels.cache import kernels_are_compiled, marker

POLL_SECONDS = 0.5


def note_share(family: str, share: float) -> None:
    with suppress(OSError):
        marker(family, progress=True).write_text(str(share))


def compiled_share(family: str) -> float:
    """From 0 to 1, while the family is not yet compiled. It rises in a few large steps."""
    with suppress(OSError, ValueError):
        return float(marker(family, progress=True).read_text())
    return 0.0


@contextmanager
def watching_compilation(family: str | None, show: Callable[[float], object]) -> Iterator[None]:
    """Unless the family is compiled, call `show` with the share at once, and then whenever that changes."""
    if family is None or kernels_are_compiled(family):
        yield
        return
    over, first = threading.Event(), compiled_share(family)

    def watch(shown: float) -> None:
        while not over.wait(POLL_SECONDS) and not marker(family).exists():
            if (share := compiled_share(family)) > shown:
                show(shown := share)

    show(first)
    watcher = threading.Thread(target=watch, args=[first], daemon=True)
    watcher.start()
    try:
        yield
    finally:
        over.set()
        watcher.join()
