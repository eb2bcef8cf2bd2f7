"""Read a planner's spreadsheets as an instance.

Nobody writes tables to a specification, so this package guesses what they hold. Where a wrong guess would
change the plan, it asks a question. Where a row cannot be read, it reports a fault. Whatever the user then
says is kept in a `Recipe`, and the same files with the same recipe always give the same `TableReading`.

`sheets_of` is step 1 below, and `interpret` is the rest. `read_tables` does both for the command line.

1. `sheets`: decode each file into sheets of text cells, and find each sheet's header row.
2. `build.sheet_roles`: decide each sheet's role, such as stops, fleet or distance matrix.
3. `columns.detection`: give each column a field, such as latitude or capacity, by its header and values.
4. `rows`: leave out the rows that are hidden, cancelled or for another day.
5. `columns.doubtful`: ask about the unused columns that may matter.
6. `stops`: read, join and check the stops and the depots, and pair the ends of shipments.
7. `matrices`: read the distances and travel times, for each profile that has its own.
8. `fleet`: read the vehicles, group them into types, and find those that stops name.
9. `unsupported`: ask for consent to ignore each rule that the solver does not support.
10. `build.instance`: put the instance together, if no fault or open question is left.

`build.interpreter` runs steps 2 to 10, each of which writes to one `ReadingLog`. They all build on `schema`
(the fields, each declared once), `headers` (what a header's words mean) and `cells` (parsers of one cell).

Each of these layers imports only those after it:

    build > fleet, matrices, unsupported > stops, rows > columns > sheets > cells > headers
          > reading_log > table_reading > recipe > schema
"""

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
from solver.tables.sheets.sheet import Sheet, Source, headers_of
from solver.tables.sheets.sources import looks_like_table, sheets_of
from solver.tables.table_reading import ENTERED, Fault, Point, Question, TableReading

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
    "ColumnMeaning",
    "Decoding",
    "EnteredVehicles",
    "Fault",
    "FieldSpec",
    "Kind",
    "Point",
    "Question",
    "Recipe",
    "Role",
    "Sheet",
    "SheetRecipe",
    "Source",
    "TableReading",
    "fields_of",
    "folded",
    "headers_of",
    "interpret",
    "looks_like_table",
    "read_tables",
    "sheets_of",
    "template",
]
