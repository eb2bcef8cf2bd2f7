"""Files in and out: one module a format."""

from solver.formats.driver_sheets.pages import Minutes, is_timed, text_of
from solver.formats.plan_reading import parse_plan, read_plan
from solver.formats.reading import parse
from solver.formats.results import geojson
from solver.formats.results.result_json import result_document
from solver.formats.workbooks import ZIP
from solver.formats.writing import EXPORTS, Export, write

__all__ = [
    "EXPORTS",
    "ZIP",
    "Export",
    "Minutes",
    "geojson",
    "is_timed",
    "parse",
    "parse_plan",
    "read_plan",
    "result_document",
    "text_of",
    "write",
]
