"""Child processes that live exactly as long as their parent holds their stdin open."""

import os
import subprocess
import sys
from contextlib import suppress


def start_child(module: str, *arguments: str, stdout: int | None = None) -> subprocess.Popen[bytes]:
    """Run a Python module in a new process group. Ctrl-C then reaches only the parent, which ends it."""
    return subprocess.Popen(
        # With -P, a folder named `solver` in the user's working directory is not taken for ours.
        [sys.executable, "-P", "-m", module, *arguments],
        stdin=subprocess.PIPE,
        stdout=stdout,
        process_group=0 if os.name == "posix" else None,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def take_stdin() -> int:
    """In a child: move the parent's pipe from stdin to a new descriptor, and return that descriptor.

    On Windows, a library with a Fortran runtime, such as SciPy's BLAS, inspects stdin as it loads. That
    blocks while another thread is reading from stdin (NumPy's issue 24290), so no thread may read from it.
    """
    pipe, nothing = os.dup(0), os.open(os.devnull, os.O_RDONLY)
    os.dup2(nothing, 0)
    os.close(nothing)
    return pipe


def end_child(child: subprocess.Popen[bytes], grace: float) -> None:
    """Close the child's stdin, and kill the child if it has not exited after `grace` seconds."""
    assert child.stdin is not None
    if not grace:
        child.kill()
    with suppress(OSError):
        child.stdin.close()
    try:
        child.wait(grace or None)
    except subprocess.TimeoutExpired:
        child.kill()
        child.wait()
