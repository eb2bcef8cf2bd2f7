"""A planner's spreadsheets to an instance: sources become sheets, which are read by a recipe."""

from solver.tables.blank_workbook import template
from solver.tables.build.from_files import read_tables
from solver.tables.build.interpreter import interpret
from solver.tables.headers.vocabulary import folded
from solver.tables.recipe import ColumnMeaning, Decoding, EnteredVehicles, Recipe, SheetRecipe
from solver.tables.schema.encodings import ENCODINGS, SEPARATORS
from solver.tables.schema.field_spec import FieldSpec
from solver.tables.schema.fields import FIELDS, STOP_FIELDS, VEHICLE_FIELDS, fields_of
from solver.tables.schema.roles import MATRICES, ROLES, Role
from solver.tables.schema.units import UNITS, Kind
from solver.tables.sheets.sheet import Sheet, Source, headers
from solver.tables.sheets.sources import looks_like_table, sheets_of
from solver.tables.table_reading import ENTERED, Fault, Point, Question, TableReading

# The names that release 0.1.0 exported.
Column, Reading, Vehicles = ColumnMeaning, TableReading, EnteredVehicles

__all__ = [
    "ENCODINGS",
    "ENTERED",
    "FIELDS",
    "MATRICES",
    "ROLES",
    "SEPARATORS",
    "STOP_FIELDS",
    "UNITS",
    "VEHICLE_FIELDS",
    "Column",
    "ColumnMeaning",
    "Decoding",
    "EnteredVehicles",
    "Fault",
    "FieldSpec",
    "Kind",
    "Point",
    "Question",
    "Reading",
    "Recipe",
    "Role",
    "Sheet",
    "SheetRecipe",
    "Source",
    "TableReading",
    "Vehicles",
    "fields_of",
    "folded",
    "headers",
    "interpret",
    "looks_like_table",
    "read_tables",
    "sheets_of",
    "template",
]
