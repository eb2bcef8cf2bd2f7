"""Columns that come in numbered sets, such as those of a second window or a second break."""

from solver.tables.headers.matching import ordinal_of
from solver.tables.headers.vocabulary import RULE_OF
from solver.tables.headers.words import words_of
from solver.tables.sheets.input_table import InputTable

PLAIN_BREAK = frozenset(("break", "breaks", "pause", "pausen", "pauses", "pausa", "pausas", "pauze"))


def numbered_sets(table: InputTable, *fields: str, first: int = 1) -> list[dict[str, int]]:
    """The columns of each set, by field. Columns without a number go together in the order they stand."""
    sets: dict[tuple[int, str], dict[str, int]] = {}
    numbers = {at: ordinal_of(table.header_cells[at]) for at in sorted(table.having(*fields))}
    # "Lunch" and "Break" may be two words for one break, but not if each has its own length or start.
    is_named = len({(table.columns[at].field, number) for at, number in numbers.items()}) < len(numbers)
    for at in sorted(numbers, key=lambda at: numbers[at] is None):
        field, number = table.columns[at].field, numbers[at] or first
        name = _break_name(table.header_cells[at]) if is_named else ""
        while field in sets.setdefault((number, name), {}):
            number += 1
        sets[number, name][field] = at
    return [sets[key] for key in sorted(sets, key=lambda key: (key[0], min(sets[key].values())))]


def _break_name(title: str) -> str:
    """The word that tells a break from the others: "lunch" for both "Lunch" and "Lunch break start"."""
    words = (word for word in words_of(title) if RULE_OF.get(word) == "break")
    return next((word for word in words if word not in PLAIN_BREAK), "")
