"""A planner's spreadsheets to an instance: sources become sheets, which are read by a recipe."""

from solver.tables.blank_workbook import template
from solver.tables.build.from_files import read_tables
from solver.tables.build.interpreter import interpret
from solver.tables.recipe import Column, Decoding, Recipe, SheetRecipe, Vehicles
from solver.tables.schema.fields import ENCODINGS, FIELDS, MATRICES, ROLES, SEPARATORS, UNITS, Role, fields_of
from solver.tables.sheets.sheet import Sheet, Source, headers
from solver.tables.sheets.sources import looks_like_table, sheets_of
from solver.tables.table_reading import ENTERED, Fault, Point, Question, Reading

__all__ = [
    "ENCODINGS",
    "ENTERED",
    "FIELDS",
    "MATRICES",
    "ROLES",
    "SEPARATORS",
    "UNITS",
    "Column",
    "Decoding",
    "Fault",
    "Point",
    "Question",
    "Reading",
    "Recipe",
    "Role",
    "Sheet",
    "SheetRecipe",
    "Source",
    "Vehicles",
    "fields_of",
    "headers",
    "interpret",
    "looks_like_table",
    "read_tables",
    "sheets_of",
    "template",
]
