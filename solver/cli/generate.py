"""`routefront generate`: print the instances that the published methods were tested on."""

import argparse

from pydantic import Field

from solver.cli import console
from solver.errors import InputError
from solver.examples.generators import random_cities, tiled
from solver.formats import parse
from solver.formats.vrplib.writer import vrplib_text
from solver.model import Instance
from solver.reading.files import read
from solver.validation import Validated

MOST_NODES = 1_000_000


class _Cities(Validated):
    cities: int = Field(
        default=180, ge=2, le=MOST_NODES, description="The number of cities, including the depot."
    )
    side: float = Field(default=35, gt=0, le=1e9, description="The length of the square's side.")
    depot: int | None = Field(
        default=None, description="The city that is the depot. Default: 100, or the last if there are fewer."
    )
    vehicles: int = Field(default=6, ge=1, le=MOST_NODES, description="The number of vehicles.")
    seed: int = Field(default=1, ge=0, description="The same seed gives the same cities.")


class _Tiles(Validated):
    copies: int = Field(ge=1)


def describe(parser: argparse.ArgumentParser) -> None:
    parser.description = "Print an instance in VRPLIB format. Redirect the output to save it as a file."
    kinds = parser.add_subparsers(title="kinds", metavar="KIND", required=True)

    cities = kinds.add_parser("cities", help="random cities in a square, without loads", allow_abbrev=False)
    for name, field in _Cities.model_fields.items():
        default = "" if field.default is None else f" Default: {field.default}."
        cities.add_argument(
            f"--{name}", metavar="N", default=field.default, help=f"{field.description}{default}"
        )
    cities.set_defaults(run=_run, make=_cities)

    tiles = kinds.add_parser("tiles", help="copies of an instance, side by side", allow_abbrev=False)
    tiles.add_argument("file", metavar="FILE", help="An instance with coordinates in a plane.")
    tiles.add_argument("copies", metavar="COPIES", help="The number of copies.")
    tiles.add_argument(
        "--one-depot", action="store_true", help="Serve all the copies from one central depot."
    )
    tiles.set_defaults(run=_run, make=_tiles)


@console.reporting_errors
def _run(arguments: argparse.Namespace) -> int:
    try:
        instance = arguments.make(arguments)
    except InputError as error:
        # Drop the error's option, which would be reported as a flag of `solve`.
        raise InputError(str(error)) from None
    text = vrplib_text(instance)
    console.show(*text.splitlines())
    if parse(text.encode(), "generated.vrp").rounding != instance.rounding:
        console.tell(
            f"VRPLIB cannot state this rounding. Solve the file with --rounding {instance.rounding}."
        )
    return 0


def _cities(arguments: argparse.Namespace) -> Instance:
    given = _Cities.model_validate({name: getattr(arguments, name) for name in _Cities.model_fields})
    depot = min(100, given.cities) if given.depot is None else given.depot
    return random_cities(given.cities, given.side, depot, given.vehicles, given.seed)


def _tiles(arguments: argparse.Namespace) -> Instance:
    instance, copies = read(arguments.file), _Tiles.model_validate({"copies": arguments.copies}).copies
    if copies * instance.size > MOST_NODES:
        raise InputError(f"{copies:,} copies would exceed the limit of {MOST_NODES:,} stops and depots.")
    return tiled(instance, copies, one_depot=arguments.one_depot)
