"""Files to an instance, whether one file states it or several tables do."""

from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path

from solver.errors import InputError
from solver.formats import parse
from solver.formats.reading import contents
from solver.model import Instance
from solver.reading.screening import check_size, screen
from solver.tables import ENCODINGS, Decoding, Recipe, Source, looks_like_table, read_tables

File = str | PathLike[str]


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
    _capacity_is_set: bool = False,
    _may_leave_out: bool = False,
) -> Instance:
    """Read an instance file of any supported format. A file that cannot be used raises `InputError`.

    The keywords are for tables: further files, rows that are depots, and answers to the reader's questions.
    """
    stops = _source(path)
    named = {"depots": depots, "fleet": fleet, "distances": distances, "durations": durations}
    others = {role: _source(file) for role, file in named.items() if file is not None}
    joined = [_source(file) for file in join]
    if encoding is not None and encoding not in ENCODINGS:
        raise InputError(f'The encoding "{encoding}" is not one of these: {", ".join(ENCODINGS)}.')
    sources = [stops, *others.values(), *joined]
    recipe = Recipe(
        depots=list(depot_ids),
        answers=dict(answers or {}),
        decodings={source.name: Decoding(encoding=encoding) for source in sources if encoding},
    )
    if looks_like_table(stops.data):
        recipe.capacity_is_set, recipe.may_leave_out = _capacity_is_set, _may_leave_out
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
