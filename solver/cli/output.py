"""`--output`: refuse a bad destination before the search, and lose no result after it."""

import os
import tempfile
from pathlib import Path

from solver.cli import console
from solver.errors import InputError
from solver.formats import EXPORTS, write
from solver.result import Result


def destination(name: str, instance_file: str) -> Path:
    path = Path(name)
    if path.suffix.lower().removeprefix(".") not in EXPORTS:
        raise InputError(f'"{name}" does not tell the format. End it with one of: .{", .".join(EXPORTS)}.')
    if path.is_dir():
        raise InputError(f'Cannot write "{name}": it is a folder.')
    if not path.parent.is_dir():
        raise InputError(f'Cannot write "{name}": there is no folder "{path.parent}".')
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        raise InputError(f'Cannot write "{name}": permission denied.')
    if path.exists() and path.samefile(instance_file):
        raise InputError(f'"{name}" is the instance file. Save the result under another name.')
    return path


def save(result: Result, path: Path) -> None:
    if not result.plans and path.suffix.lower() != ".json":
        console.tell(f'There is no plan, so "{path}" was not written.')
        return
    if len(result.plans) > 1 and path.suffix.lower() == ".sol":
        console.tell(f'"{path}" holds only the shortest plan. Save as .json or .csv for the whole front.')
    try:
        write(result, path)
    except InputError as error:
        try:
            with tempfile.NamedTemporaryFile(prefix="routefront-", suffix=".json", delete=False) as spare:
                spare.write(EXPORTS["json"].render(result))
        except OSError:
            raise error from None
        raise InputError(f'{error} The result is in "{spare.name}" instead.') from None
