"""Where the compiled kernels are kept."""

import atexit
import hashlib
import os
import shutil
import sys
import tempfile
from functools import cache
from importlib.metadata import version
from pathlib import Path

from solver.home import data_directory


@cache
def cache_directory(family: str) -> Path:
    """A folder for exactly these sources: Numba's own check misses an edit to a callee in another file."""
    digest = hashlib.sha256(f"{sys.version} {version('numba')}".encode())
    shared = Path(__file__).parent
    for source in sorted([*shared.glob("*.py"), *(shared / family).glob("*.py")]):
        # Numba also starts afresh when a file's path or date changes, so the folder does too.
        digest.update(f"{source} {source.stat().st_mtime_ns}".encode() + source.read_bytes())
    root = Path(os.environ.get("NUMBA_CACHE_DIR") or data_directory() / "kernels")
    folder = root / f"{family}-{digest.hexdigest()[:16]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:  # With nowhere to write, solving still works, but each process compiles.
        folder = Path(tempfile.mkdtemp(prefix="routefront-"))
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder
