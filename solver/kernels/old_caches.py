"""Removing the compiled kernels that no version will load again.

The folder of caches may be shared with other installations, and `NUMBA_CACHE_DIR` with other programs. So a
cache is removed only if it holds nothing but our files, no process is using it, and either this installation
has replaced it or nobody has used it for a long time.
"""

import hashlib
import os
import re
import shutil
import sys
import time
from contextlib import ExitStack, suppress
from pathlib import Path

from filelock import FileLock

from solver.kernels import cache

if sys.platform != "win32":
    import fcntl

UNUSED_DAYS = 30


def remove_old_caches() -> None:
    for family in cache.families():
        for folder in list(cache.cache_root().glob(f"{family}-{'[0-9a-f]' * 16}")):
            with suppress(OSError):  # It is in use, or another process has just removed it.
                if folder.name != cache.folder_name(family) and _is_old(folder, family):
                    _remove_unless_in_use(folder)


def _is_old(folder: Path, family: str) -> bool:
    if folder.is_symlink() or not folder.is_dir():
        return False
    paths = list(folder.rglob("*"))
    markers = "|".join([rf"{cache.COMPILED}(\.\w+)*", cache.LOCK, cache.USED_BY])
    # Numba makes a subfolder of its own, which is empty now and held the machine code in version 0.1.
    subfolders = rf"{cache.MACHINE_CODE}|[a-z_]+_[0-9a-f]{{40}}"
    ours = re.compile(rf"{markers}|({subfolders})(/[^/]+\.nb[ic](\.tmp\.\w+)?)?")
    if any(path.is_symlink() or not ours.fullmatch(path.relative_to(folder).as_posix()) for path in paths):
        return False
    if _is_of_this_installation(folder, family):
        return True
    # Version 0.1 does not note when it uses a cache, but the time at which its data were last read shows it.
    times = [path.stat().st_atime if path.suffix == ".nbc" else path.stat().st_mtime for path in paths]
    return time.time() - max(times, default=folder.stat().st_mtime) > UNUSED_DAYS * 24 * 3600


def _is_of_this_installation(folder: Path, family: str) -> bool:
    if (folder / cache.USED_BY).exists():
        return (folder / cache.USED_BY).read_bytes() == cache.INSTALLATION
    return (folder / subfolder_in_first_release(family)).exists()


def subfolder_in_first_release(family: str) -> str:
    """The subfolder in which version 0.1, installed in this same place, kept its machine code."""
    return f"{family}_{hashlib.sha1(os.fsencode(cache.SOURCES / family), usedforsecurity=False).hexdigest()}"


def _remove_unless_in_use(folder: Path) -> None:
    """Raises OSError if a process is using the folder or compiling into it."""
    with ExitStack() as held:
        if (folder / cache.LOCK).exists():
            with FileLock(folder / cache.LOCK, timeout=0):
                pass
        if sys.platform == "win32":
            (folder / cache.USED_BY).unlink(missing_ok=True)
        elif (folder / cache.USED_BY).exists():
            descriptor = os.open(folder / cache.USED_BY, os.O_RDWR)
            held.callback(os.close, descriptor)
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        shutil.rmtree(folder)
