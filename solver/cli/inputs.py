"""The arguments that name an instance's files."""

import argparse

from solver.cli.roads import with_roads
from solver.errors import InputError
from solver.formats import instance_format_names
from solver.model import Instance
from solver.options import Options
from solver.reading.files import InstanceFiles, read_files

TABLES = {
    "depots": "A table of depots.",
    "fleet": "A table of vehicles.",
    "distances": "A matrix of distances.",
    "durations": "A matrix of travel times.",
}


def add_inputs(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help=f"A table of stops, or a {instance_format_names('or')} file."
    )
    tables = parser.add_argument_group("with a table of stops")
    for name, meaning in TABLES.items():
        tables.add_argument(f"--{name}", metavar="FILE", help=meaning)
    repeatable = {
        "--join": ("FILE", "A table with more columns for the stops, matched by a column that both have"),
        "--depot": ("ID", "The id of a row, in the table of stops, that is a depot"),
        "--answer": ("KEY=CHOICE", "The answer to a question about the tables"),
    }
    for flag, (value, meaning) in repeatable.items():
        tables.add_argument(
            flag, metavar=value, action="append", default=[], help=f"{meaning}. Repeat the flag for several."
        )
    tables.add_argument(
        "--encoding", metavar="NAME", help="The encoding of CSV files, such as cp1250. Default: detected."
    )


def files_from(arguments: argparse.Namespace) -> InstanceFiles:
    return InstanceFiles(
        arguments.file,
        tables={role: getattr(arguments, role) for role in TABLES},
        join=arguments.join,
        depot_ids=arguments.depot,
        answers=dict(map(_answer, arguments.answer)),
        encoding=arguments.encoding,
    )


def instance_from(arguments: argparse.Namespace, options: Options) -> Instance:
    """The instance that the arguments name, with road distances if a road server is set."""
    return with_roads(read_files(files_from(arguments), options), options)


def _answer(text: str) -> tuple[str, str]:
    key, equals, choice = text.partition("=")
    if not equals:
        raise InputError(f'Write an answer as --answer KEY=CHOICE, not "{text}".')
    return key.strip(), choice.strip()
