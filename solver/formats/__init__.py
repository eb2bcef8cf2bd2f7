"""Files in and out. Each format has a module or a folder, and `registry` lists them all."""

from solver.formats.base import Export
from solver.formats.driver_sheets.cells import Minutes, is_timed, text_of
from solver.formats.published import published_value
from solver.formats.reading import parse, parse_plan, read_plan
from solver.formats.registry import exports, instance_format_names
from solver.formats.results import geojson
from solver.formats.results.result_json import result_document
from solver.formats.vroom.answer import VroomCode, vroom_answer, vroom_error
from solver.formats.vroom.reader import reads_alike_when_stored
from solver.formats.vroom.request import VroomRequest
from solver.formats.workbooks import XLSX, ZIP
from solver.formats.writing import write

__all__ = [
    "XLSX",
    "ZIP",
    "Export",
    "Minutes",
    "VroomCode",
    "VroomRequest",
    "exports",
    "geojson",
    "instance_format_names",
    "is_timed",
    "parse",
    "parse_plan",
    "published_value",
    "read_plan",
    "reads_alike_when_stored",
    "result_document",
    "text_of",
    "vroom_answer",
    "vroom_error",
    "write",
]
