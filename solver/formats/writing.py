"""The files that a result can be saved as."""

from collections.abc import Callable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from solver.errors import InputError
from solver.formats.driver_sheets import printout, workbook
from solver.formats.results import geojson, result_json, visits_csv
from solver.formats.vrplib import solution
from solver.model import Instance
from solver.result import Result


@dataclass(frozen=True)
class Export:
    label: str
    media_type: str
    render: Callable[[Result], bytes]
    holds_front: bool = False
    """Otherwise it holds only the shortest plan of one."""
    refusal: Callable[[Instance], str | None] = lambda instance: None
    """Why an instance's plans cannot be saved in this way."""


XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
EXPORTS = {
    "html": Export("Driver sheets to print", "text/html; charset=utf-8", printout.render),
    "xlsx": Export("Workbook, a sheet a driver", XLSX, workbook.render),
    "geojson": Export("GeoJSON", "application/geo+json", geojson.render, refusal=geojson.refusal),
    "json": Export("Result JSON", "application/json", result_json.render, holds_front=True),
    "csv": Export("CSV", "text/csv; charset=utf-8", visits_csv.render, holds_front=True),
    "sol": Export("Solution file", "text/plain; charset=utf-8", solution.render),
}


def write(result: Result, path: str | PathLike[str]) -> None:
    """Save a result in the format that the extension picks: .html, .xlsx, .geojson, .json, .csv or .sol."""
    path = Path(path)
    if (export := EXPORTS.get(path.suffix.lower().removeprefix("."))) is None:
        choices = ", ".join(f".{extension}" for extension in EXPORTS)
        raise InputError(f'The name "{path.name}" does not tell the format. End it with one of: {choices}.')
    try:
        path.write_bytes(export.render(result))
    except OSError as error:
        raise InputError(f'Cannot write "{path}": {error.strerror}.') from None
