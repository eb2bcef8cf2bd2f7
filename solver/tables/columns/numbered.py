"""Columns that come in numbered sets, such as those of a second window or a second break."""

from solver.tables.headers.matching import ordinal_of
from solver.tables.sheets.input_table import InputTable


def numbered_sets(table: InputTable, *fields: str, first: int = 1) -> list[dict[str, int]]:
    """The columns of each set, by field. Columns without a number go together in the order they stand."""
    sets: dict[int, dict[str, int]] = {}
    numbers = {at: ordinal_of(table.header_cells[at]) for at in sorted(table.having(*fields))}
    for at in sorted(numbers, key=lambda at: numbers[at] is None):
        field, number = table.columns[at].field, numbers[at] or first
        while field in sets.setdefault(number, {}):
            number += 1
        sets[number][field] = at
    return [sets[number] for number in sorted(sets)]
