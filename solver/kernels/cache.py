"""Where the compiled kernels are kept, and how a damaged file is recognised.

Each file ends with a checksum of the rest. Catching errors while loading would not be enough, since
damaged machine code loads without complaint, and then crashes or computes something else.
"""

import atexit
import hashlib
import os
import re
import shutil
import sys
import tempfile
import zlib
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

from solver.home import data_directory

if sys.platform != "win32":
    import fcntl

ENGINE, GENERAL_ENGINE = "anneal", "anneal.general"

SOURCES = Path(__file__).parent
ALGORITHMS = SOURCES.parent / "algorithms"
# One checkout may serve several virtual environments, each with its own Python and Numba.
INSTALLATION = os.fsencode(f"{SOURCES}\n{sys.prefix}\n")

# What a family's folder holds.
MACHINE_CODE = "machine-code"  # A subfolder with Numba's index and data files.
COMPILED = "compiled"
LOCK = "lock"  # Held while compiling.
USED_BY = "used-by"  # Names the installation that last used the folder. Its processes keep the file open.

_CHECKSUM_BYTES = 4
_MODEL_IMPORT = re.compile(rb"^from solver\.model\.(\w+) import", re.MULTILINE)


def cache_root() -> Path:
    return Path(os.environ.get("NUMBA_CACHE_DIR") or data_directory() / "kernels")


def families() -> list[str]:
    return sorted(warmup.parents[1].name for warmup in ALGORITHMS.glob("*/kernels/warmup.py"))


def folder_name(family: str) -> str:
    """A name for exactly these sources: Numba's own check misses an edit to a callee in another file.

    Numba compiles constants into the machine code, so the modules of `solver.model` that kernels import
    count as sources too. Dates and paths do not count, so an edit that is undone costs no compilation.
    """
    sources = {*SOURCES.glob("*.py"), *(ALGORITHMS / family / "kernels").rglob("*.py")}
    imported = {name.decode() for source in sources for name in _MODEL_IMPORT.findall(source.read_bytes())}
    sources |= {SOURCES.parent / "model" / f"{name}.py" for name in imported}
    digest = hashlib.sha256(f"{sys.version} {version('numba')}".encode())
    for source in sorted(sources):
        digest.update(os.fsencode(source.relative_to(SOURCES.parent)) + source.read_bytes())
    return f"{family}-{digest.hexdigest()[:16]}"


@cache
def cache_directory(family: str) -> Path:
    """The family's folder, which no other process removes while this process lives."""
    folder = cache_root() / folder_name(family)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:  # With nowhere to write, solving still works, but each process compiles.
        with suppress(OSError):
            folder = Path(tempfile.mkdtemp(prefix="routefront-"))
            atexit.register(shutil.rmtree, folder, ignore_errors=True)
    with suppress(OSError):
        (folder / MACHINE_CODE).mkdir(exist_ok=True)
        _mark_as_used(folder)
    return folder


def marker(family: str, *, progress: bool = False) -> Path:
    """The file that exists once a family or variant is compiled, or the one that says how far it is."""
    algorithm, dot, variant = family.partition(".")
    return cache_directory(algorithm) / f"{COMPILED}{dot}{variant}{'.progress' if progress else ''}"


def kernels_are_compiled(family: str = ENGINE) -> bool:
    """Whether the family's cache is complete and undamaged, so that `load_kernels` will be quick."""
    files = cached_files(marker(family).parent) if marker(family).exists() else []
    return bool(files) and all(map(is_intact, files))


def cached_files(folder: Path) -> list[Path]:
    """Numba's index and data files."""
    return sorted(folder.glob(f"{MACHINE_CODE}/*.nb[ic]"))


def checksum(contents: bytes) -> bytes:
    """The bytes that are appended to a cache file with these contents."""
    # Starting from 1 keeps a file of four zero bytes from passing as intact.
    return zlib.crc32(contents, 1).to_bytes(_CHECKSUM_BYTES)


def is_intact(file: Path) -> bool:
    try:
        contents = file.read_bytes()
    except OSError:
        return False
    return contents[-_CHECKSUM_BYTES:] == checksum(contents[:-_CHECKSUM_BYTES])


def _mark_as_used(folder: Path) -> None:
    descriptor = os.open(folder / USED_BY, os.O_RDWR | os.O_CREAT, 0o666)  # Open until the process ends.
    if sys.platform != "win32":  # Windows refuses to delete any file that is open.
        fcntl.flock(descriptor, fcntl.LOCK_SH)
    (folder / USED_BY).write_bytes(INSTALLATION)
