#!/usr/bin/env python3
"""Run Routefront from a checkout. Each command first makes .venv and installs into it, if need be.

python dev.py serve [OPTIONS]   start the site and its workers
python dev.py test [OPTIONS]    run the tests; the options are pytest's, and --quick leaves out the slow ones
python dev.py lint              run ruff, mypy, the import contracts and the JavaScript linter
python dev.py lowest [OPTIONS]  run most tests on the lowest allowed versions, in .venv-lowest
python dev.py screenshots       retake the manual's screenshots
"""

import hashlib
import os
import shutil
import subprocess
import sys
import venv
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
LOWEST_VENV = ROOT / ".venv-lowest"
OLDEST_PYTHON = (3, 11)
LINTERS = [["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports", "--no-cache"]]
QUICK = ["-m", "not slow", "--numprocesses", "auto"]
# Between them these use every dependency, with a real site, worker and solver, and each kind of queue.
LOWEST_TESTS = [
    *(f"tests/solver/{part}" for part in ("checks", "cli", "formats", "kernels", "roads", "tables")),
    "tests/solver/algorithms/anneal/test_kernels.py",
    "tests/vrpsite",
    "tests/faults/test_several_machines.py",
]


def main(command: str = "", *options: str) -> int:
    if command not in ("serve", "test", "lint", "lowest", "screenshots"):
        print(__doc__, file=sys.stderr)
        return 0 if command in ("-h", "--help") else 2
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"Routefront needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    os.chdir(ROOT)
    if command == "lowest":
        if sys.version_info[:2] > (3, 12):
            sys.exit("Run this with Python 3.11 or 3.12. The lowest versions have no wheels for later ones.")
        python = install(LOWEST_VENV, ".[test]", pins=lowest_versions())
        # Pytest takes `testpaths` only if the options name no tests.
        return hand_over(python, "-m", "pytest", "-o", f"testpaths={' '.join(LOWEST_TESTS)}", *options)
    python = install(VENV, ".", *([] if command == "serve" else [".[dev]"]))
    if command == "lint":
        statuses = [subprocess.call([python.with_name(name), *arguments]) for name, *arguments in LINTERS]
        return int(any([*statuses, lint_scripts()]))
    if command == "test":
        arguments = [word for option in options for word in (QUICK if option == "--quick" else [option])]
        return hand_over(python, "-m", "pytest", *arguments)
    if command == "screenshots":
        return hand_over(python, "-m", "tests.browser.screenshots", *options)
    return hand_over(python, "-m", "vrpsite", "serve", *options)


def lint_scripts() -> int:
    """Only this needs Node.js, so it is skipped where that is missing."""
    if not (npm := shutil.which("npm")):
        print("The JavaScript was not linted, since npm is not installed.", file=sys.stderr)
        return int(os.environ.get("ROUTEFRONT_REQUIRE_NODE") == "1")
    installed, wanted = ROOT / "node_modules" / ".package-lock.json", ROOT / "package-lock.json"
    is_current = installed.exists() and installed.stat().st_mtime >= wanted.stat().st_mtime
    if not is_current and (status := subprocess.call([npm, "ci", "--no-audit", "--no-fund"])):
        return status
    return subprocess.call([npm, "run", "--silent", "lint"])


def lowest_versions() -> list[str]:
    """Each direct dependency, those for servers too, pinned to its lower bound."""
    import tomllib  # Not at the top, so that an older Python gets as far as the message about it.

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    lines = (ROOT / "requirements.txt").read_text(encoding="utf-8").splitlines()
    requirements = [line for line in lines if line and not line.startswith("#")]
    requirements += project["optional-dependencies"]["server"]
    if unbounded := [requirement for requirement in requirements if ">=" not in requirement.split(";")[0]]:
        sys.exit(f"Give these a lower bound with >=: {', '.join(unbounded)}.")
    return [requirement.replace(">=", "==", 1) for requirement in requirements]


def install(folder: Path, *targets: str, pins: Sequence[str] = ()) -> Path:
    """Install the last target, unless it is there already and the requirements have not changed since.

    Returns the environment's Python.
    """
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    inputs = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "requirements.txt"))
    digest = hashlib.sha256(inputs + os.fsencode(ROOT)).hexdigest()
    stamp = folder / "installed"
    if python.exists() and stamp.exists() and {digest, *targets} <= set(stamp.read_text().split()):
        return python
    print(f"Installing into {folder.name} ...", file=sys.stderr)
    if not python.exists():
        make_venv(folder, python)
    if subprocess.call([python, "-m", "pip", "install", "--quiet", "--editable", targets[-1], *pins]):
        sys.exit(
            f"The installation failed. Fix what pip reports above, or delete {folder.name}, and try again."
        )
    stamp.write_text("\n".join([digest, *targets]))
    return python


def make_venv(folder: Path, python: Path) -> None:
    try:
        venv.create(folder, clear=True, with_pip=True, symlinks=os.name != "nt")
    except (OSError, subprocess.CalledProcessError) as error:
        python.unlink(missing_ok=True)  # So that the next try starts afresh.
        sys.exit(
            f"Cannot make {folder.name}: {error}\nOn Debian and Ubuntu, install the package python3-venv."
        )


def hand_over(python: Path, *arguments: str) -> int:
    """Become the command, so that signals reach it directly. Windows cannot, and waits for it instead."""
    if os.name != "nt":
        os.execv(python, [str(python), *arguments])
    with subprocess.Popen([python, *arguments]) as child:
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
