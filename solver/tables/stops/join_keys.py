"""Which column of a joined table matches which column of the stops.

Values alone cannot tell, since any two columns that count 1, 2, 3 match perfectly. So headers that agree come
first, and a row counter is never taken without a question.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from solver.tables.cells.keys import is_counter, loose
from solver.tables.columns.unused import choice_for
from solver.tables.headers.matching import concepts_of, is_period, meanings, signs_of
from solver.tables.headers.vocabulary import CONCEPT_OF
from solver.tables.headers.words import words_of
from solver.tables.reading_log import ReadingLog
from solver.tables.recipe import ColumnMeaning
from solver.tables.sheets.input_table import InputTable

KEY_FIELDS = ("id", "name", "ignored", "address")
GENERIC = ("id", "code", "number", "name", "filler", "to", "from")
SAME, RELATED, BOTH_IDS, UNRELATED = 3, 2, 1, 0
MOST_COLUMNS, MOST_TRIED, MOST_OFFERED = 40, 12, 6


class JoinKey(NamedTuple):
    """A pair of columns by which a table could be joined to the stops."""

    key: int
    """The joined table's column."""
    column: int
    """The stops' column."""
    agreement: int
    """How well their headers agree, from `UNRELATED` to `SAME`."""
    by_chance: bool
    """One of them counts the rows, and the headers give no reason to trust it."""
    matches: int
    """How many of the stops' rows find their key."""

    @property
    def rank(self) -> tuple[bool, bool, int, int]:
        return not self.by_chance, self.agreement >= RELATED, self.matches, self.agreement


def join_keys(
    table: InputTable, columns: Mapping[int, ColumnMeaning], stops: InputTable, stated: int | None = None
) -> list[JoinKey]:
    """The pairs of columns whose values match, the likeliest first. The user may have `stated` the key."""
    options = [
        at
        for at, column in columns.items()
        if column.field in KEY_FIELDS and not is_period(table.header_cells[at])
    ]
    options.sort(key=lambda at: not _names_rows(table.header_cells[at]))
    theirs = {at: list(map(loose, stops.cells(at))) for at in _key_columns(stops)}
    distinct = {at: set(cells) - {""} for at, cells in theirs.items()}
    found = []
    for key in options[:MOST_TRIED] if stated is None else [stated]:
        own = set(map(loose, set(table.cells(key)))) - {""}
        for at, cells in theirs.items():
            if not (shared := len(own & distinct[at])):
                continue
            agreement = _agreement(table, key, stops, at)
            if stated is None and shared * 2 < min(
                len(own), len(stops.rows if agreement < RELATED else distinct[at])
            ):
                continue
            is_described = len(own) * 2 < len(table.rows) and len(distinct[at]) * 2 < len(stops.rows)
            is_figure = "".join(own).isdecimal() and not (
                key in (0, stated) or _names_rows(table.header_cells[key])
            )
            if is_figure and not agreement and at in stops.having("id") and _may_refer(table, columns, key):
                is_figure, agreement = not own <= distinct[at], BOTH_IDS
            if key != stated and (is_described or (is_figure and agreement < RELATED)):
                continue  # Both tables give a town or a zone, say, or two quantities happen to be equal.
            counts = is_counter(table.cells(key)) or is_counter(stops.cells(at))
            found.append(
                JoinKey(key, at, agreement, counts and not agreement, sum(cell in own for cell in cells))
            )
    return sorted(found, key=lambda link: link.rank, reverse=True)


def choose_join_key(table: InputTable, stops: Sequence[InputTable], log: ReadingLog) -> dict[InputTable, int]:
    """Sets the table's key, and gives the column that it matches in each table of stops."""
    stated = next((at for at in table.having("id") if at in table.recipe.columns), None)
    found = {other: each for other in stops if (each := join_keys(table, table.columns, other, stated))}
    if not found:
        return {}
    first, (best, *rest) = next(iter(found.items()))
    rivals = [
        link
        for link in rest
        if link.rank[:2] == best.rank[:2]
        and link.agreement >= best.agreement
        and link.matches * 2 > best.matches
        and not _pair_alike(table, first, link, best)
    ]
    if rivals or (best.by_chance and stated is None):
        offered = {
            f"{choice_for(table, link.key)}:{choice_for(first, link.column)}": link
            for link in [best, *rest][:MOST_OFFERED]
        }
        answer = log.ask(
            f"{table.key}-key",
            f"The headers do not show how the rows of {table.name} match the rows of {first.name}. "
            "Which columns match?",
            {
                choice: f"{table.title(link.key)} matches {first.title(link.column)} of the stops"
                for choice, link in offered.items()
            },
            sheet=table.name,
        )
        best = offered[answer] if answer else best
    table.columns |= {at: ColumnMeaning() for at in table.having("id")} | {
        best.key: ColumnMeaning(field="id")
    }
    matched = {
        other: link.column for other, each in found.items() for link in reversed(each) if link.key == best.key
    }
    matched[first] = best.column
    log.asked_columns |= {(other.name, at) for other, at in matched.items()}
    return matched


def _key_columns(table: InputTable) -> list[int]:
    """The columns that could identify a row, with the likeliest first."""
    columns = sorted(table.having(*KEY_FIELDS), key=lambda at: KEY_FIELDS.index(table.columns[at].field))
    return columns[:MOST_COLUMNS]


def _pair_alike(table: InputTable, stops: InputTable, one: JoinKey, other: JoinKey) -> bool:
    """Whether the two keys agree: neither gives a stop another row, or a row another stop."""

    def rows(link: JoinKey) -> list[int | None]:
        row_of = {loose(cell): row for row, cell in enumerate(table.cells(link.key)) if cell}
        return [row_of.get(loose(cell)) for cell in stops.cells(link.column)]

    pairs = list(zip(rows(one), rows(other), strict=True))
    moved = {a for a, b in pairs if b is None} & {b for a, b in pairs if a is None}
    return moved <= {None} and all(a == b or None in (a, b) for a, b in pairs)


def _may_refer(table: InputTable, columns: Mapping[int, ColumnMeaning], at: int) -> bool:
    """Where the table's own id only counts its rows, numbers under an unknown header may name the stops."""
    title = table.header_cells[at]
    is_unknown = not signs_of(title) and concepts_of(title) <= set(GENERIC)
    has_values = any(column.field not in KEY_FIELDS for column in columns.values())
    ids = [other for other, column in columns.items() if column.field == "id" and other != at]
    return is_unknown and has_values and any(is_counter(table.cells(other)) for other in ids)


def _names_rows(title: str) -> bool:
    return any(
        found.field in ("id", "name") for found in meanings(title, "depots")
    ) or "place" in concepts_of(title)


def _subjects(title: str) -> set[str]:
    """What a header is the id of: "stop" for "Customer no.", and "zip" for "TOZIP"."""
    words = [word for word in words_of(title) if CONCEPT_OF.get(word) not in GENERIC and not word.isdecimal()]
    return {word if CONCEPT_OF.get(word) in (None, "address") else CONCEPT_OF[word] for word in words}


def _is_row_number(title: str) -> bool:
    return not title or ("row" in signs_of(title) and not concepts_of(title) & {"stop", "place"})


def _refers_to(subjects: set[str], table: InputTable, at: int) -> bool:
    """Whether the subjects refer to this column, as "customer_id" does to the customers' "id"."""
    title, listed = table.header_cells[at], _subjects(table.sheet.title)
    if not subjects or _subjects(title) or not concepts_of(title) & {"id", "code"}:
        return False
    return bool(subjects & listed) or (subjects <= {"stop", "place"} and "order" not in listed)


def _agreement(table: InputTable, key: int, stops: InputTable, at: int) -> int:
    titles = table.header_cells[key], stops.header_cells[at]
    own, theirs = map(_subjects, titles)
    if any(map(_is_row_number, titles)):
        return UNRELATED
    if own and own == theirs:
        return SAME
    if own & theirs or _refers_to(own, stops, at) or _refers_to(theirs, table, key):
        return RELATED
    is_bare = not own | theirs and all(concepts_of(title) & {"id", "code", "name"} for title in titles)
    return BOTH_IDS if is_bare or (own and theirs and own | theirs <= {"stop", "place"}) else UNRELATED
