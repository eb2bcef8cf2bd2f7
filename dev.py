#!/usr/bin/env python3
"""Run Routefront from a checkout. Each command first makes .venv and installs into it, if need be.

python dev.py serve [OPTIONS]   start the site and its workers
python dev.py test [OPTIONS]    run the tests; the options are pytest's
python dev.py lint              run ruff on all code and mypy on the source
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)
LINTERS = [["ruff", "check"], ["ruff", "format", "--check"], ["mypy"]]


def main(command: str = "", *options: str) -> int:
    if command not in ("serve", "test", "lint"):
        print(__doc__, file=sys.stderr)
        return 0 if command in ("-h", "--help") else 2
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"Routefront needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    os.chdir(ROOT)
    install(".", *([] if command == "serve" else [".[dev]"]))
    if command == "lint":
        return int(any([subprocess.call([PYTHON, "-m", *linter]) for linter in LINTERS]))  # noqa: C419
    return hand_over("-m", *(["pytest"] if command == "test" else ["vrpsite", "serve"]), *options)


def install(*targets: str) -> None:
    """Install the last target, unless it is there already and the requirements have not changed since."""
    inputs = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "requirements.txt"))
    digest = hashlib.sha256(inputs + os.fsencode(ROOT)).hexdigest()
    stamp = VENV / "installed"
    if PYTHON.exists() and stamp.exists() and {digest, *targets} <= set(stamp.read_text().split()):
        return
    print("Installing into .venv ...", file=sys.stderr)
    if not PYTHON.exists():
        make_venv()
    if subprocess.call([PYTHON, "-m", "pip", "install", "--quiet", "--editable", targets[-1]]):
        sys.exit("The installation failed. Fix what pip reports above, or delete .venv, and try again.")
    stamp.write_text("\n".join([digest, *targets]))


def make_venv() -> None:
    try:
        venv.create(VENV, clear=True, with_pip=True, symlinks=os.name != "nt")
    except (OSError, subprocess.CalledProcessError) as error:
        PYTHON.unlink(missing_ok=True)  # So that the next try starts afresh.
        sys.exit(f"Cannot make .venv: {error}\nOn Debian and Ubuntu, install the package python3-venv.")


def hand_over(*arguments: str) -> int:
    """Become the command, so that signals reach it directly. Windows cannot, and waits for it instead."""
    if os.name != "nt":
        os.execv(PYTHON, [str(PYTHON), *arguments])
    with subprocess.Popen([PYTHON, *arguments]) as child:
        while True:
            try:
                return child.wait()
            except KeyboardInterrupt:  # The child has had it too, and is ending.
                continue


if __name__ == "__main__":
    try:
        sys.exit(main(*sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
