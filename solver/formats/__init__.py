"""Files in and out: one module a format."""

from solver.formats.exports import EXPORTS, Export, write
from solver.formats.plan_reading import parse_plan, read_plan
from solver.formats.reading import parse
from solver.formats.results.result_json import result_document

__all__ = [
    "EXPORTS",
    "Export",
    "parse",
    "parse_plan",
    "read_plan",
    "result_document",
    "write",
]
