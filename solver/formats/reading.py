"""Read an instance or a plan in whichever format its content shows, or say what the file looks like."""

from os import PathLike
from pathlib import Path, PurePath

from solver.errors import InputError
from solver.formats import registry
from solver.formats.base import InputFile
from solver.formats.results import visits_csv
from solver.model import Instance, Plan
from solver.text.lines import quoted


def parse(data: bytes, filename: str, *, stored: bool = False) -> Instance:
    """The instance in a file of any format but tables.

    Args:
        data: The file's bytes.
        filename: Only names an instance that has no name of its own. The content tells the format.
        stored: An earlier release accepted the file, so checks that were added since must not refuse it.
    """
    file = InputFile(data, PurePath(filename).stem, stored=stored)
    format = registry.format_of(file)
    if format and format.read:
        return format.read(file)
    reason = format.not_an_instance if format and not file.why_not_text else _what_it_looks_like(file)
    raise InputError(
        f"{reason} Instances are read from spreadsheets, and from {registry.instance_format_names()} files."
    )


def read_plan(path: str | PathLike[str], instance: Instance) -> Plan:
    """Read a plan from a file, to verify it or to start a search from it.

    Only the routes are read. Distances, times and loads in the file are ignored.

    Args:
        path: A solution file, a table of visits, or a result that `write` saved (except as .html).
            The format is recognised from the content. Of a front, the first plan is read.
        instance: The instance that the plan is for. Some formats number the stops, and need its ids.

    Returns:
        The routes as the file states them. They may break rules or leave stops out: `verify` reports that.

    Raises:
        InputError: The file cannot be opened, is damaged, or holds no plan.
    """
    return parse_plan(contents(path), instance)


def parse_plan(data: bytes, instance: Instance) -> Plan:
    """Like `read_plan`, from the bytes of a file."""
    file = InputFile(data)
    if (format := registry.plan_format_of(file)) and format.read_plan:
        return format.read_plan(file, instance)
    is_instance = registry.instance_format_of(file)
    reason = "This file holds an instance, not a plan." if is_instance else _what_it_looks_like(file)
    raise InputError(
        f"{reason} Plans are read from {registry.plan_extensions()} files. "
        'A table needs the columns "route" and "stop".'
    )


def contents(path: str | PathLike[str]) -> bytes:
    try:
        return Path(path).read_bytes()
    except OSError as error:
        raise InputError(f'Cannot read "{path}": {error.strerror}.') from None


def _what_it_looks_like(file: InputFile) -> str:
    """A sentence on a file that no format recognises, which may show the user what went wrong."""
    if file.why_not_text:
        return f"This file {file.why_not_text}."
    first, rows = file.lines[0], file.lines[:20]
    if first.text.startswith("<"):
        return "This file looks like a web page or XML."
    for line in rows[1:5]:
        if line.text.startswith("{"):
            return f"This file looks like JSON, with other text before line {line.number}."
    if any(sum(mark in row.text for row in rows) > len(rows) / 2 for mark in visits_csv.SEPARATORS):
        return "This file looks like a table from a spreadsheet."
    return f"This file is in no known format: line {first.number} reads {quoted(first.text)}."
