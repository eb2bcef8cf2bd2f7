"""Whether a header names the start or the end of a leg."""

import re
from collections.abc import Sequence
from itertools import combinations

from solver.tables.headers.vocabulary import folded
from solver.tables.headers.words import words_of


def _words(text: str) -> frozenset[str]:
    return frozenset(folded(text).split())


START = _words(
    "from origin origins orig source src start departure von abfahrt quelle ursprung herkunft origen desde "
    "salida origem partida saida depart origine depuis partenza vertrek herkomst oorsprong skad odkud "
    "nereden asal откуда 起点 起點 出发地 出発地 출발지"
)
END = _words(
    "to destination destinations dest target dst end arrival nach ziel ankunft destino hasta hacia llegada "
    "chegada arrivee vers arrivo destinazione naar aankomst bestemming dokad nereye tujuan куда 终点 終点 "
    "目的地 到着地 도착지"
)
PAIRS = frozenset(
    tuple(folded(pair).split())
    for pair in (
        *("de a", "de para", "da a", "van tot", "z do", "od do", "från till", "fra til", "dari ke"),
        *("из в", "от до", "i j", "u v", "o d", "row col", "row column"),
    )
)
"""Start and end. Each word says so only beside its partner: "de" is also "of", and "A" may go with "B"."""


def first_is_start(first: str, second: str) -> bool | None:
    """Whether the first of two headers names the start of a leg. None if the headers do not say."""
    one, other = _is_start(first), _is_start(second)
    if one != other:
        return not other if one is None else one
    ones, others = set(_parts(first)), set(_parts(second))
    pair = " ".join(ones - others), " ".join(others - ones)
    return True if pair in PAIRS else False if pair[::-1] in PAIRS else None


def named_ends(top: Sequence[str]) -> tuple[int, int] | None:
    """The first two columns whose headers name opposite ends of a leg, in the order in which they stand."""
    for (left, first), (right, second) in combinations(enumerate(top), 2):
        if names_an_end(first) and names_an_end(second) and first_is_start(first, second) is not None:
            return left, right
    return None


def names_an_end(title: str) -> bool:
    """Whether it may be the header of either end of a leg."""
    return _is_start(title) is not None or any(folded(title) in pair for pair in PAIRS)


def names_end_first(corner: str) -> bool:
    """Whether a grid's corner names the end of a leg before its start, as "To / From" does."""
    return _is_start(corner) is False or tuple(reversed(_parts(corner))) in PAIRS


def _is_start(title: str) -> bool | None:
    said = (word for words in (words_of(title), _parts(title)) for word in words if word in START | END)
    return next((word in START for word in said), None)


def _parts(title: str) -> list[str]:
    """The words as they are written. `words_of` would split or respell the words that it does not know."""
    return re.findall(r"[^\W_]+", folded(title))
