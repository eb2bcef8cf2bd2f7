"""Bare numbers in a time matrix whose other cells name their units, as "14 min" does."""

from collections.abc import Iterable

import numpy as np

from solver.formats.closed_legs import is_marker
from solver.model import Floats
from solver.tables.cells.numerals import is_bare
from solver.tables.matrices.evidence import is_ordinary
from solver.tables.reading_log import ReadingLog
from solver.tables.schema.units import UNITS
from solver.tables.sheets.input_table import InputTable
from solver.text.wording import figure

ALIKE = 3  # Usual legs of the two kinds may be this many times as long as each other.
LEAST_MARKER = 9999


def in_minutes(
    values: Floats, cells: Iterable[str], table: InputTable, log: ReadingLog, *, stated: str, has_clocks: bool
) -> Floats | None:
    """The values, with the bare numbers converted to minutes like the rest. None while their unit is unknown.

    Bare numbers are assumed to be in the `stated` unit, or else in minutes, if that makes them about as long
    as the other legs.
    """
    is_leg, bare = is_ordinary(values), np.fromiter(map(is_bare, cells), np.bool_)
    written = values[is_leg & ~bare]
    markers = [value for value in np.unique(values[is_leg & (values >= LEAST_MARKER)]) if is_marker(value)]
    bare &= is_leg & ~np.isin(values, markers)
    if not bare.any():
        return values
    units, usual = UNITS["duration"], float(np.median(values[bare]))
    default: str | None = stated or "min"
    ratio = usual * units[stated or "min"].factor / np.median(written) if len(written) else 0
    if not 1 / ALIKE <= ratio <= ALIKE:
        default = None
    if has_clocks and not default:  # Whether "12:30" is minutes and seconds is settled for a whole matrix.
        message = f"The matrix mixes times that have a colon with plain numbers such as {figure(usual)}."
        log.fault(f"{message} Write all legs in the same way.", table.name)
        return None
    unit = log.ask(
        "durations-bare",
        f"Some legs in {table.name} state their unit, and others are plain numbers of around "
        f"{figure(usual)}. "
        "What unit are the plain numbers in?",
        {key: unit.label for key, unit in units.items()},
        default,
        table.name,
    )
    return np.where(bare, values * units[unit].factor, values) if unit else None
