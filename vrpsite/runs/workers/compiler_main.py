"""A process that compiles the general kernels on an idle core, so that they are ready when a run needs them.

It exits when it is done or when its stdin closes, so it cannot outlive its worker.
"""

import os
import threading

from solver.kernels import GENERAL_ENGINE, load_kernels
from vrpsite.ops.subprocesses import take_stdin

NICENESS = 15  # Searches go first.


def _exit_with_parent(pipe: int) -> None:
    os.read(pipe, 1)
    os._exit(0)


if __name__ == "__main__":
    threading.Thread(target=_exit_with_parent, args=[take_stdin()], daemon=True).start()
    if hasattr(os, "nice"):
        os.nice(NICENESS)
    load_kernels(GENERAL_ENGINE)
