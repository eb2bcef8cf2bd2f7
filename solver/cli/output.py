"""`--output`: refuse a bad destination before the search, and lose no result after it."""

import argparse
import os
import tempfile
from pathlib import Path

from solver.cli import console
from solver.cli.inputs import files_from
from solver.errors import InputError
from solver.formats import exports, write
from solver.formats.writing import export_for
from solver.model import Instance
from solver.result import Result


def chosen_destination(arguments: argparse.Namespace, instance: Instance) -> Path | None:
    if (name := arguments.output) is None:
        return None
    path = Path(name)
    if reason := export_for(path).refusal(instance):
        raise InputError(f'Cannot write "{name}". {reason}')
    if path.is_dir():
        raise InputError(f'Cannot write "{name}": it is a folder.')
    if not path.parent.is_dir():
        raise InputError(f'Cannot write "{name}": there is no folder "{path.parent}".')
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        raise InputError(f'Cannot write "{name}": permission denied.')
    if path.exists() and any(map(path.samefile, files_from(arguments).paths)):
        raise InputError(f'"{name}" is one of the input files. Save the result under another name.')
    return path


def save(result: Result, path: Path) -> None:
    if not result.plans and path.suffix.lower() != ".json":
        console.tell(f'There is no plan, so "{path}" was not written.')
        return
    if len(result.plans) > 1 and not export_for(path).holds_front:
        console.tell(f'"{path}" holds only the shortest plan. Save as .json or .csv for the whole front.')
    try:
        write(result, path)
    except InputError as error:
        try:
            with tempfile.NamedTemporaryFile(prefix="routefront-", suffix=".json", delete=False) as spare:
                spare.write(exports()["json"].render(result))
        except OSError:
            raise error from None
        raise InputError(f'{error} The result is in "{spare.name}" instead.') from None
