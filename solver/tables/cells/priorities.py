"""A priority as people write it: a number, a word such as "high", or a rank such as "A" or "P1"."""

import re
from typing import Literal, NamedTuple

from solver.tables.cells.numerals import numeral
from solver.tables.headers.dictionary import PRIORITY_WORDS
from solver.tables.headers.vocabulary import folded

LEVEL_OF = {word: level for level, words in PRIORITY_WORDS.items() for word in folded(words).split()}
RANK = re.compile(r"p(?P<number>\d)|[a-e]")


class Priority(NamedTuple):
    value: float
    form: Literal["number", "word", "rank"]
    """The first of the ranks is the most important. Numbers may run either way."""


def priority(cell: str) -> Priority | None:
    text = folded(cell).removesuffix(" priority")
    if text in LEVEL_OF:
        return Priority(LEVEL_OF[text], "word")
    if rank := RANK.fullmatch(text):
        return Priority(int(rank["number"]) if rank["number"] else ord(text) - ord("a"), "rank")
    found = numeral(cell)
    is_whole = found and not (found.unit or found.is_ambiguous or found.value() % 1)
    return Priority(found.value(), "number") if found and is_whole and 0 <= found.value() <= 1e6 else None
