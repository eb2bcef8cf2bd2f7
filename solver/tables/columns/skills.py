"""The skills that each row of the stops needs, or that each row of a fleet has."""

import re

from solver.tables.cells.numerals import is_blank
from solver.tables.columns.detection import is_yes_or_no
from solver.tables.headers.matching import meanings
from solver.tables.headers.vocabulary import CONCEPT_OF, NO, YES, folded
from solver.tables.sheets.input_table import InputTable
from solver.text.cells import without_point

BETWEEN = re.compile("[,;|\n\N{IDEOGRAPHIC COMMA}\N{FULLWIDTH COMMA}\N{FULLWIDTH SEMICOLON}]")
AROUND = " []{}'\""
NEEDING = frozenset(("needs", "need", "requires", "require", "has", "with", "skill"))


def terms_in(cell: str) -> list[str]:
    """The items of a list such as "fridge, ladder", or "['fridge', 'ladder']" as a program saves it."""
    terms = (" ".join(term.strip(AROUND).split()) for term in BETWEEN.split(cell))
    return [without_point(term) for term in terms if not is_blank(term)]


def skill_named(title: str) -> str:
    """The skill of a column of yes and no: "tail lift" for both "Needs tail lift" and "has_tail_lift"."""
    words = re.findall(r"[^\W_]+", title.casefold())
    own = [word for word in words if word not in NEEDING and CONCEPT_OF.get(folded(word)) != "filler"]
    return " ".join(own or words)


def read_skills(table: InputTable) -> list[frozenset[str]]:
    """Each row's skills, in lower case."""
    found: list[frozenset[str]] = [frozenset()] * len(table.rows)
    for at in table.having("skills"):
        title, cells = table.titles[at], set(table.cells(at))
        is_list = any(heading.field == "skills" for heading in meanings(title, "fleet"))
        if not is_list and all(map(is_yes_or_no, table.sample(at))):
            skills = {cell: [skill_named(title)] if folded(cell) in YES else [] for cell in cells}
        else:
            is_idle = {cell: folded(cell) in NO and (len(cell) > 1 or cells <= {"", "0"}) for cell in cells}
            skills = {cell: [] if is_idle[cell] else terms_in(cell.casefold()) for cell in cells}
        found = [own.union(skills[cell]) for own, cell in zip(found, table.cells(at), strict=True)]
    return found
