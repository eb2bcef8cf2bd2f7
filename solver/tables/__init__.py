"""A planner's spreadsheets to an instance: sources become sheets, which are read by a recipe."""

from solver.tables.catalogue import ENCODINGS, FIELDS, MATRICES, ROLES, SEPARATORS, UNITS, Role, fields_of
from solver.tables.reading import ENTERED, Fault, Point, Question, Reading
from solver.tables.recipe import Column, Decoding, Recipe, SheetRecipe, Vehicles
from solver.tables.sheets import Sheet, Source
