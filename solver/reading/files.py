"""Files to an instance, whether one file states it or several tables do."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path

from solver.errors import InputError
from solver.formats import parse
from solver.formats.reading import contents
from solver.model import Instance
from solver.options import Options
from solver.reading.screening import check_size, screen
from solver.tables import ENCODINGS, Decoding, Recipe, Source, looks_like_table, read_tables

File = str | PathLike[str]


@dataclass(frozen=True)
class InstanceFiles:
    """The files that state an instance, and how to read them. `read` describes the fields."""

    path: File
    tables: Mapping[str, File | None] = field(default_factory=dict)
    """The further tables by their roles: depots, fleet, distances and durations."""
    join: Sequence[File] = ()
    depot_ids: Sequence[str] = ()
    answers: Mapping[str, str] = field(default_factory=dict)
    encoding: str | None = None

    @property
    def paths(self) -> list[File]:
        return [self.path, *filter(None, self.tables.values()), *self.join]


def read(
    path: File,
    *,
    depots: File | None = None,
    fleet: File | None = None,
    distances: File | None = None,
    durations: File | None = None,
    join: Iterable[File] = (),
    depot_ids: Iterable[str] = (),
    answers: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> Instance:
    """Read an instance from a file of any supported format, which is recognised from its content.

    The keyword arguments apply only when `path` is a table. A file of any other format states the whole
    instance. No road server is asked: distances between latitudes and longitudes are estimates.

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
    return read_files(InstanceFiles(path, tables, list(join), list(depot_ids), answers or {}, encoding))


def read_files(files: InstanceFiles, options: Options | None = None) -> Instance:
    """Like `read`, for a caller that already knows the options of the run.

    The options are not applied here. They only tell the table reader what to ask: with a capacity among
    them, for example, it matters which column holds the loads, even if no table gives a capacity.
    """
    stops = _source(files.path)
    others = {role: _source(file) for role, file in files.tables.items() if file is not None}
    joined = [_source(file) for file in files.join]
    encoding = files.encoding
    if encoding is not None and encoding not in ENCODINGS:
        raise InputError(f'The encoding "{encoding}" is not one of these: {", ".join(ENCODINGS)}.')
    sources = [stops, *others.values(), *joined]
    recipe = Recipe(
        depots=list(files.depot_ids),
        answers=dict(files.answers),
        decodings={source.name: Decoding(encoding=encoding) for source in sources if encoding},
    )
    if looks_like_table(stops.data):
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


def _source(file: File) -> Source:
    screen(data := contents(file))
    return Source(Path(file).name, data)
