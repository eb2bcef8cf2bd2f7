"""Files to an instance, whether one file states it or several tables do."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

from solver.errors import InputError
from solver.formats import parse
from solver.formats.reading import contents
from solver.model import Instance
from solver.options import Options
from solver.reading.screening import check_size, screen
from solver.tables import ENCODINGS, Decoding, Recipe, Source, looks_like_table, read_tables
from solver.tables.schema.roles import MATRICES
from solver.tables.sheets.frames import Table, sheet_of
from solver.tables.sheets.sheet import Sheet
from solver.tables.sheets.typed_cells import python_text

File = str | PathLike[str]
Input = File | Table


@dataclass(frozen=True)
class InstanceFiles:
    """The files that state an instance, and how to read them. `read` describes the fields."""

    path: Input
    tables: Mapping[str, Input | None] = field(default_factory=dict)
    """The further tables by their roles: depots, fleet, distances and durations."""
    join: Sequence[Input] = ()
    depot_ids: Sequence[str] = ()
    answers: Mapping[str, str] = field(default_factory=dict)
    encoding: str | None = None

    @property
    def paths(self) -> list[File]:
        given = [self.path, *self.tables.values(), *self.join]
        return [each for each in given if isinstance(each, str | PathLike)]


def read(
    path: Input,
    *,
    depots: Input | None = None,
    fleet: Input | None = None,
    distances: Input | None = None,
    durations: Input | None = None,
    join: Iterable[Input] = (),
    depot_ids: Iterable[str | int] = (),
    answers: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> Instance:
    """Read an instance from a file of any supported format, which is recognised from its content.

    The keyword arguments apply only when `path` is a table. A file of any other format states the whole
    instance. No road server is asked: distances between latitudes and longitudes are estimates.

    Each table may be a file's path, a pandas or Polars frame, or a list of dicts with one for each row.
    A matrix may also be a NumPy array or a list of lists.

    Args:
        path: A table of stops (CSV or a workbook), or an instance file such as VRPLIB's or VROOM's.
            A workbook may hold the other tables too, on further sheets.
        depots: A table of depots.
        fleet: A table of vehicles.
        distances: A matrix of distances.
        durations: A matrix of travel times.
        join: Tables with more columns for the stops, which are matched by a column that both have.
        depot_ids: The ids of the rows, in the table of stops, that are depots.
        answers: A choice for each question that the tables raise, by the question's key. The message of
            the `InputError` lists the open questions, with their keys and choices.
        encoding: The encoding of text tables, such as "cp1250". By default it is detected.

    Returns:
        The instance. Whatever the reader had to assume is reported in the findings of each result.

    Raises:
        InputError: A file cannot be opened, is damaged or is over a limit, or the tables raise a question
            that has no safe default. For tables, the message lists every bad row.
    """
    tables = {"depots": depots, "fleet": fleet, "distances": distances, "durations": durations}
    ids = [depot_ids] if isinstance(depot_ids, str | int) else depot_ids
    named = [each if isinstance(each, str) else python_text(each) for each in ids]
    return read_files(InstanceFiles(path, tables, _several(join), named, answers or {}, encoding))


def read_files(files: InstanceFiles, options: Options | None = None) -> Instance:
    """Like `read`, for a caller that already knows the options of the run.

    The options are not applied here. They only tell the table reader what to ask: with a capacity among
    them, for example, it matters which column holds the loads, even if no table gives a capacity.
    """
    stops = _source(files.path, "stops")
    others = {role: _source(file, role) for role, file in files.tables.items() if file is not None}
    joined = [_source(file, f"join[{at}]") for at, file in enumerate(files.join)]
    encoding = files.encoding
    if encoding is not None and encoding not in ENCODINGS:
        raise InputError(f'The encoding "{encoding}" is not one of these: {", ".join(ENCODINGS)}.')
    sources = [stops, *others.values(), *joined]
    recipe = Recipe(
        depots=list(files.depot_ids),
        answers=dict(files.answers),
        decodings={source.name: Decoding(encoding=encoding) for source in sources if encoding},
    )
    if isinstance(stops, Sheet) or looks_like_table(stops.data):
        if options is not None:
            recipe.capacity_is_set = options.capacity is not None
            recipe.may_leave_out = options.serve_what_fits and isinstance(options.vehicles, int)
        return check_size(read_tables(stops, **others, joined=joined, recipe=recipe))
    instance = parse(stops.data, stops.name)
    if sources[1:] or recipe != Recipe():
        raise InputError(
            f"This is a {instance.format} file, which states the whole instance. "
            "Leave out the further tables and the settings for tables."
        )
    return check_size(instance)


def _source(given: Input, argument: str) -> Source | Sheet:
    """A table from memory has no name of its own, so messages call it after its `argument`."""
    if not isinstance(given, str | PathLike):
        return sheet_of(given, argument, is_matrix=argument in MATRICES)
    screen(data := contents(given))
    return Source(Path(given).name, data)


def _several(join: Any) -> list[Input]:
    """A single table is iterable too, but its characters, columns or rows are not tables."""
    if isinstance(join, str | PathLike) or hasattr(type(join), "columns"):
        return [join]
    tables = list(join)
    return [tables] if tables and isinstance(tables[0], Mapping) else tables
