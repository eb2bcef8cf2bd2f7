"""Match a column's header to the fields that it may name, by the patterns that the fields declare."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from solver.tables.headers.dictionary import HOUR_WORDS, RULE_WORDS
from solver.tables.headers.examples import fields_like
from solver.tables.headers.vocabulary import (
    CONCEPT_OF,
    LONGEST_HEADER,
    RULE_OF,
    SIGN_OF,
    UNIT_OF,
    WEEKDAYS,
    folded,
)
from solver.tables.headers.words import words_of
from solver.tables.schema.field_spec import ANY, LIKELY, POSSIBLE, SURE, Pattern
from solver.tables.schema.fields import DIMENSIONS, FIELDS, fields_of
from solver.tables.schema.roles import Role
from solver.tables.schema.units import UNITS, VOLUMES, WEIGHTS
from solver.tables.schema.vehicle_rules import VEHICLE_RULES

STANDARD = re.compile(
    r"id|type|x|y|lat|lon|service|earliest|latest|count|depot|fixed_cost|distance_cost|(demand|capacity)(_.+)?"
)
DATE = re.compile(r"\d{1,4}[-/.]\d{1,2}([-/.]\d{1,4})?|\d{1,2}[- ][a-z]{3}\b")
ORDINALS = {str(number): number for number in range(1, 10)} | {"first": 1, "second": 2, "third": 3}
VEHICLE_RULE_NAMES = frozenset(spec.name for spec in VEHICLE_RULES) - {"end"}
LOADS = frozenset(("demand", "amount", "load", *DIMENSIONS))
# One header may fit the patterns of several fields, as "Depot address" does. These fields are then tried in
# this order. Any other field comes before them, since its patterns are narrower.
PRECEDENCE = (
    *("lat_lon", "lat", "lon", "x", "y", "phone", "address", "service", "demand"),
    *("fixed_cost", "distance_cost", "capacity", "speed", "count", "depot"),
    *("type", "id", "name", "notes", "latest", "earliest", "window"),
)
# Concepts and signs which show that a header is not of this field, whatever else it says.
NOT_A_LOAD = "id code lat lon type cost money fuel tare priority record detail"
VETOES = {
    "demand": f"{NOT_A_LOAD} pickup",
    "capacity": f"{NOT_A_LOAD.replace(' type', '')} gross spent",
    "pickup": f"{NOT_A_LOAD} row",
    "service": "driving depot",
    "driving_cost": "distance",
    "break_latest": "to",
    "max_trips": "record",
}
# What a unit says when the header has no other word for it, as in "kg", "cost/km" or "max hours".
IMPLIED = (
    dict.fromkeys(WEIGHTS, "weight")
    | dict.fromkeys(VOLUMES, "volume")
    | {"km": "distance", "mi": "distance", "kmh": "speed", "mph": "speed", "h": "time", "min": "time"}
)
HOW_MANY = re.compile(
    r"(number|no|n|num|nb|numero|nombre)\W*(of |de )?\W*\w+s|vehicles|(number )?available|number"
)


class HeaderMatch(NamedTuple):
    """A field that a header may name, with the load dimension and the unit that the header gives."""

    field: str
    score: int
    dimension: str = ""
    unit: str = ""


def is_standard(title: str) -> bool:
    """Whether it is one of the documented headers, which always work."""
    return bool(STANDARD.fullmatch(folded(title)))


def is_period(title: str) -> bool:
    """Whether the header names a date or a day of the week."""
    return bool(DATE.search(folded(title))) or not WEEKDAYS.isdisjoint(words_of(title))


def concepts_of(title: str) -> set[str]:
    return {CONCEPT_OF[word] for word in words_of(title) if word in CONCEPT_OF}


def signs_of(title: str) -> set[str]:
    return {SIGN_OF[word] for word in words_of(title) if word in SIGN_OF}


def rules_of(title: str) -> set[str]:
    return {RULE_OF[word] for word in words_of(title) if word in RULE_OF}


def ordinal_of(title: str) -> int | None:
    """The number of a numbered column, such as "earliest_2" or "Second break"."""
    return next((ORDINALS[word] for word in words_of(title) if word in ORDINALS), None)


def is_label(title: str) -> bool:
    """Whether the header identifies things, as "Load no." does. "No. of pallets" counts them instead."""
    words = words_of(title)
    plural = re.search(r"(s|en|colli|kolli|pakete|palety|pcs|stuck)\b", folded(title).replace("_", " "))
    return any(CONCEPT_OF.get(word) == "number" for word in words) and not plural


def load_heading(field: str, title: str) -> HeaderMatch:
    """The dimension and unit of a column that is known to be a demand or a capacity."""
    return _heading(field, SURE, title, words_of(title))


def unit_in(title: str, units: set[str]) -> str:
    return next((UNIT_OF[word] for word in reversed(words_of(title)) if UNIT_OF.get(word) in units), "")


@lru_cache(maxsize=4096)
def meanings(title: str, role: Role) -> tuple[HeaderMatch, ...]:
    """Every field that this header may name in a sheet with this role, in the order in which to try them."""
    if len(title) > LONGEST_HEADER:
        return ()
    words = words_of(title)
    if words[-1:] == ["do"]:  # It means "until" in Slavic languages, and "of the" only before another word.
        words[-1] = "until"
    # The first of several numbered columns, such as "tw_start_1", is the column itself.
    concepts = {CONCEPT_OF.get(word, "?") for word in words if word not in UNIT_OF and word != "1"}
    concepts.discard("filler")
    marks = concepts | signs_of(title)
    units = [UNIT_OF[word] for word in words if word in UNIT_OF]
    is_letter = bool(re.fullmatch(r"\w\d*", "".join(words)))  # Neither "t" nor "t1" is a weight.
    implied = {IMPLIED[unit] for unit in units if unit in IMPLIED and not is_letter}
    if "min" in words and concepts - {"time"} == {"window"} and "(" not in title:
        concepts.add("from")  # As in "tw_min".
    found = []
    if (
        role == "fleet"
        and HOW_MANY.fullmatch(folded(title).replace("_", " "))
        and concepts <= {"number", "name", "vehicle"}
    ):
        found.append(HeaderMatch("count", POSSIBLE if concepts == {"number"} else LIKELY))
    if role == "fleet" and "available" in marks and concepts <= {"vehicle", "?"}:
        found.insert(0, HeaderMatch("available", LIKELY))
    if (own := folded(title)) in VEHICLE_RULE_NAMES and role == "fleet":
        found.append(_heading(own, SURE, title, words))
    found += [_heading(field, SURE, title, words) for field in fields_like(title, role)]
    for field, pattern in _patterns(role):
        said = _in_rule_words(words, field) if _names_a_rule(pattern) else concepts
        fits = any(_fits(each, pattern) for each in (said, said | implied))
        if fits and not _is_vetoed(field, role, title, marks):
            score = pattern.score + is_standard(title) - _doubt(field, role, marks)
            found.append(_heading(field, score, title, words))
    if role in FIELDS["demand"].roles and not found:
        found += _other_demands(title, words, marks, implied)
    if (
        role == "fleet"
        and not found
        and "distance" in implied
        and ({"fuel", "cost"} <= marks or marks == {"money"})
    ):
        found.append(_heading("distance_cost", LIKELY, title, words))
    return tuple(found)


@cache
def _names_a_rule(pattern: Pattern) -> bool:
    return not RULE_WORDS.keys().isdisjoint(re.split("[ |]", pattern.needs))


def _in_rule_words(words: list[str], field: str) -> set[str]:
    """The concepts, with rule words in their place. A field that repeats may be numbered."""
    return {
        RULE_OF.get(word) or CONCEPT_OF.get(word, "?")
        for word in words
        if word not in UNIT_OF
        and not (word in ORDINALS and FIELDS[field].kind != "load" and FIELDS[field].repeats)
    } - {"filler"}


def _other_demands(title: str, words: list[str], marks: set[str], implied: set[str]) -> list[HeaderMatch]:
    """Demands that no pattern describes: any weight with a unit, and a bare "delivery"."""
    if _is_vetoed("demand", "stops", title, marks) or marks & {"max", "vehicle", "capacity", "each"}:
        return []
    if (name := next(iter(marks & implied & {"weight", "volume"}), "")) and "2" not in words:
        return [_heading("demand", POSSIBLE, title, words)._replace(dimension=name)]
    return [HeaderMatch("demand", POSSIBLE)] if words in (["delivery"], ["deliveries"]) else []


def _is_vetoed(field: str, role: Role, title: str, marks: set[str]) -> bool:
    if field == "id":
        return role != "fleet" and bool(marks & {"vehicle", "driver"})
    if field in ("earliest", "latest") and marks >= {"depot", "service"}:
        return True  # It is the time that loading takes there.
    if field == "earliest" and marks == {"open", "order"} and folded(title).endswith("orders"):
        return True
    if field == "earliest" and role == "stops" and _may_be_release(title, marks):
        return True
    if field == "latest" and role == "fleet" and "from" in marks:
        return True  # The latest start of a shift is not its end.
    if field in ("demand", "pickup") and "demand" not in marks and is_label(title):
        return True
    if field == "pickup" and ("backhaul" in words_of(title) or unit_in(title, set(UNITS["duration"]))):
        return True
    if field == "driving_cost" and unit_in(title, set(UNITS["distance"])):
        return True
    if field == "max_trips" and not {"total", "min"}.isdisjoint(words_of(title)):
        return True  # It is the vehicle's history, or the least number of trips.
    vetoes = marks.intersection(VETOES.get(field, "").split())
    if field == "capacity" and "capacity" in marks:
        vetoes -= {"gross"}
    if is_standard(title):  # The load in "demand_NAME" may have any name, such as fuel or cash.
        vetoes &= {"id", "lat", "lon", "pickup"}
    return bool(vetoes)


def _may_be_release(title: str, marks: set[str]) -> bool:
    """The headers "Goods ready" and "Ready at depot" say when to load, and not when to arrive."""
    words = set(words_of(title))
    return "ready" in words and ("goods" in words or ("depot" in marks and "at" in words))


def _doubt(field: str, role: Role, marks: set[str]) -> int:
    """A penalty: a net weight ranks below a gross weight, and an origin's coordinates below a stop's."""
    if field == "demand":
        return int("net" in marks)
    if field in ("lat", "lon", "x", "y") and role != "depots" and marks & {"depot", "pickup", "from"}:
        return 7 if "depot" in marks else 2
    return 0


@cache
def _patterns(role: Role) -> list[tuple[str, Pattern]]:
    """Each field's patterns for such a sheet, in the order in which they are tried."""
    ranks = {field: rank for rank, field in enumerate(PRECEDENCE)}
    found = [
        (name, each) for name, spec in fields_of(role).items() for each in spec.patterns if role in each.roles
    ]
    return sorted(found, key=lambda pair: (pair[1].is_fallback, ranks.get(pair[0], -1)))


def _fits(concepts: set[str], pattern: Pattern) -> bool:
    groups = [set(group.split("|")) for group in pattern.needs.split()]
    if not all(group & concepts for group in groups):
        return False
    return pattern.allows == ANY or concepts <= set(pattern.allows.split()).union(*groups)


def _heading(field: str, score: int, title: str, words: list[str]) -> HeaderMatch:
    kind = FIELDS[field].kind
    unit = unit_in(title, set(UNITS.get(kind, ())))
    concepts = [CONCEPT_OF.get(word) for word in words]
    if field == "lat_lon" and "lat" in concepts and concepts.index("lon") < concepts.index("lat"):
        field = "lon_lat"
    if kind == "hourly" and not unit:
        is_hourly = "hourly-wage" in rules_of(title) or not set(folded(HOUR_WORDS).split()).isdisjoint(words)
        unit = "h" if is_hourly else ""
    if kind != "load":
        return HeaderMatch(field, score, "", unit)
    known = next((name for name in DIMENSIONS if name in concepts), IMPLIED.get(unit, ""))
    own = [word for word in words if word not in CONCEPT_OF and word not in UNIT_OF]
    if field == "pickup":
        return HeaderMatch(field, score, known or " ".join(w for w in own if RULE_OF.get(w) != field), unit)
    if is_standard(title) and "_" in title and not (known and not own):
        return HeaderMatch(field, score, folded(title).partition("_")[2].replace("_", " "), unit)
    return HeaderMatch(field, score, " ".join([*own, known]).strip(), unit)


def recognised(row: tuple[str, ...] | list[str]) -> int:
    """How many fields the cells of a row would name, if it were a header."""
    roles: tuple[Role, ...] = ("stops", "fleet")
    cells = [cell for cell in row[:200] if cell]
    return max(len({found[0].field for cell in cells if (found := meanings(cell, role))}) for role in roles)
