"""The list of file formats.

Reading, screening, telling tables from other files, saving, the site's downloads and every message that
lists formats all use `FORMATS`. So a new format is one module that declares a `Format`, and one line here.
Planners' tables are not in the list: `solver.tables` reads them, since several files make one instance.
"""

from collections.abc import Iterable

from solver.formats import cordeau, li_lim, sartori_buriol, solomon
from solver.formats.base import Export, Format, InputFile
from solver.formats.driver_sheets import printout, workbook
from solver.formats.results import geojson, result_json, visits_csv
from solver.formats.vroom import answer_plan
from solver.formats.vroom import reader as vroom
from solver.formats.vrplib import reader as vrplib
from solver.formats.vrplib import solution, tour
from solver.text.wording import series

# The first format that recognises a file reads it, so a format comes before any that is less particular:
# VROOM before the result JSON, which takes any JSON, and tours and Sartori and Buriol's files before
# VRPLIB, whose header they share. The site's menu of downloads has this order too.
FORMATS: tuple[Format, ...] = (
    vroom.FORMAT,
    printout.FORMAT,
    workbook.FORMAT,
    geojson.FORMAT,
    answer_plan.FORMAT,
    result_json.FORMAT,
    visits_csv.FORMAT,
    solution.FORMAT,
    tour.FORMAT,
    cordeau.PLAN_FORMAT,
    solomon.FORMAT,
    li_lim.FORMAT,
    sartori_buriol.FORMAT,
    vrplib.FORMAT,
    cordeau.FORMAT,
)


def format_of(file: InputFile) -> Format | None:
    return _first(FORMATS, file)


def instance_format_of(file: InputFile) -> Format | None:
    return _first((format for format in FORMATS if format.read), file)


def plan_format_of(file: InputFile) -> Format | None:
    return _first((format for format in FORMATS if format.read_plan), file)


def exports() -> dict[str, Export]:
    """The ways to save a result, by extension."""
    return {format.extension: format.write for format in FORMATS if format.write}


def instance_format_names(conjunction: str = "and") -> str:
    """Such as "VROOM, Solomon and Cordeau"."""
    return series([format.name for format in FORMATS if format.read], conjunction)


def plan_extensions(conjunction: str = "and") -> str:
    """Such as ".json, .sol and .tour"."""
    extensions = dict.fromkeys(f".{format.extension}" for format in FORMATS if format.read_plan)
    return series(list(extensions), conjunction)


def export_extensions() -> str:
    """Such as ".json, .csv or .sol"."""
    return series([f".{extension}" for extension in exports()], "or")


def _first(formats: Iterable[Format], file: InputFile) -> Format | None:
    possible = (format for format in formats if format.is_binary or not file.why_not_text)
    return next((format for format in possible if format.recognises(file)), None)
