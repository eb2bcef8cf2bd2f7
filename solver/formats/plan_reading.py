"""Tell a plan's format from its content, and hand it to that format's reader."""

from collections.abc import Callable, Sequence
from os import PathLike

from solver.errors import InputError
from solver.formats import cordeau
from solver.formats.driver_sheets import reader as workbook_plan
from solver.formats.recognition import contents, describe, instance_reader, text_of
from solver.formats.results import result_json, visits_csv
from solver.formats.vrplib import solution, tour
from solver.formats.workbooks import is_workbook
from solver.model import Instance, Plan
from solver.text.lines import Line

PLAN_FORMATS = (
    "Plans are read from .sol, .tour and Cordeau's .res files, from Routefront's JSON, GeoJSON and xlsx, "
    'and from a table with the columns "route" and "stop".'
)


def read_plan(path: str | PathLike[str], instance: Instance) -> Plan:
    """Read a plan for the instance. Whether it keeps the rules is for `verify` to say."""
    return parse_plan(contents(path), instance)


def parse_plan(data: bytes, instance: Instance) -> Plan:
    if is_workbook(data):
        return workbook_plan.parse_plan(data, instance)
    text, lines = text_of(data, PLAN_FORMATS)
    if reader := plan_reader(text, lines):
        return reader(instance)
    looks = "holds an instance, not a plan" if instance_reader(lines) else describe(lines)
    raise InputError(f"This file {looks}. {PLAN_FORMATS}")


def plan_reader(text: str, lines: Sequence[Line]) -> Callable[[Instance], Plan] | None:
    if result_json.recognises_plan(text):
        return lambda instance: result_json.parse_plan(text, instance)
    if visits_csv.recognises_plan(lines):
        return lambda instance: visits_csv.parse_plan(text, lines, instance)
    if solution.recognises_plan(lines):
        return lambda instance: solution.parse_plan(lines, instance)
    if tour.recognises_plan(lines):
        return lambda instance: tour.parse_plan(lines, instance)
    if cordeau.recognises_plan(lines):
        return lambda instance: cordeau.parse_plan(lines, instance)
    return None
