"""What a column's header says that it is."""

import re
from functools import lru_cache
from typing import NamedTuple

from solver.tables.headers.vocabulary import CONCEPT_OF, LONGEST_HEADER, SIGN_OF, UNIT_OF, WEEKDAYS, folded
from solver.tables.headers.words import words_of
from solver.tables.schema.fields import FIELDS, UNITS, VOLUMES, WEIGHTS, Role

SURE, LIKELY, POSSIBLE = 9, 6, 3
STANDARD = re.compile(
    r"id|type|x|y|lat|lon|service|earliest|latest|count|depot|fixed_cost|distance_cost|(demand|capacity)(_.+)?"
)
DATE = re.compile(r"\d{1,4}[-/.]\d{1,2}([-/.]\d{1,4})?|\d{1,2}[- ][a-z]{3}\b")
DIMENSIONS = ("weight", "volume", "pallets", "parcels", "boxes")
ANY = "*"
WHO = "stop place order depot vehicle"
WHEN = f"{WHO} driver time window shift service open"
LOADS = frozenset(("demand", "amount", "load", *DIMENSIONS))
LOAD = f"{WHO} amount load number count max fixed day {' '.join(DIMENSIONS)}"
# A field, the concepts that a header needs for it (with | between choices), those it may have too, a score.
PLACE_RULES = [
    ("lat_lon", "lat lon", ANY, LIKELY),
    ("lat", "lat", f"{WHO} coordinates y", SURE),
    ("lon", "lon", f"{WHO} coordinates x", SURE),
    ("lat", "lat", ANY, POSSIBLE),
    ("lon", "lon", ANY, POSSIBLE),
    ("x", "x", f"{WHO} coordinates", SURE),
    ("y", "y", f"{WHO} coordinates", SURE),
    ("phone", "phone", ANY, LIKELY),
    ("address", "address", ANY, LIKELY),
    ("service", "service", f"{WHO} time duration", SURE),
    ("service", "time place|stop", "", POSSIBLE),
    ("service", "duration", f"{WHO} time", LIKELY),
    ("demand", "demand", ANY, SURE),
    ("demand", "|".join(DIMENSIONS), LOAD.replace(" vehicle", "").replace(" max", ""), LIKELY),
    ("demand", "amount", "stop order number count load fixed day", POSSIBLE + 1),
    ("demand", "load", "stop order", POSSIBLE),
    ("id", "id", "stop depot number code", SURE),
    ("id", "code", "stop depot number", LIKELY + 2),
    ("id", "id|code|number", "stop place order depot", LIKELY),
    ("id", "id", ANY, POSSIBLE),
    ("type", "type", "stop place", SURE),
    ("name", "name", "stop place depot", SURE),
    ("name", "stop", "", LIKELY),
    ("type", "depot", "", POSSIBLE),
    ("name", "depot|place", "", POSSIBLE + 1),
    ("address", "town", "name", LIKELY),
    ("notes", "notes", ANY, LIKELY),
    ("lat_lon", "coordinates|place", WHO, POSSIBLE),
]
FLEET_RULES = [
    ("fixed_cost", "fixed cost", ANY, SURE),
    ("distance_cost", "cost distance|variable", "vehicle amount", SURE),
    ("fixed_cost", "cost day", "vehicle", LIKELY),
    ("fixed_cost", "cost vehicle", "", POSSIBLE),
    ("capacity", "capacity", ANY, SURE),
    ("capacity", "|".join(DIMENSIONS), LOAD, LIKELY),
    ("capacity", "max amount|load", "vehicle", LIKELY),
    ("speed", "speed", "vehicle max", SURE),
    ("max_distance", "range", "vehicle max distance", SURE),
    ("max_distance", "max distance", "vehicle fixed day", SURE),
    ("max_duration", "max duration|time|shift", "vehicle driver fixed day", SURE),
    ("max_duration", "duration", "vehicle shift", LIKELY),
    ("count", "count", "vehicle number max", SURE),
    ("count", "amount", "vehicle", POSSIBLE),
    ("returns", "returns", "to depot", LIKELY),
    ("open", "open", "", LIKELY),
    ("depot", "depot", "id code number name from vehicle", SURE),
    ("depot", "from place", "id", POSSIBLE),
    ("type", "type", "vehicle name", SURE),
    ("id", "id", "vehicle type", SURE),
    ("id", "code", "vehicle number", LIKELY + 2),
    ("id", "name|vehicle", "", LIKELY + 1),
    ("id", "number", "vehicle", LIKELY),
    ("id", "driver", "name id", POSSIBLE + 1),
    ("id", "id", ANY, POSSIBLE),
]
TIME_RULES = [
    ("latest", "latest", f"{WHEN} from to day", SURE),
    ("earliest", "earliest", f"{WHEN} from day", SURE),
    ("latest", "to|close", f"{WHEN} day", POSSIBLE + 1),
    ("earliest", "from|open", f"{WHEN} day", POSSIBLE + 1),
    ("latest", "window max", "time", POSSIBLE),
    ("window", "window", WHEN, LIKELY),
    ("window", "shift|time|open|from", f"{WHEN} to", POSSIBLE),
]
# Concepts and signs which show that a header is not of this field, whatever else it says.
NOT_A_LOAD = "id code lat lon type cost money fuel tare priority record detail"
VETOES = {
    "demand": f"{NOT_A_LOAD} pickup",
    "capacity": f"{NOT_A_LOAD.replace(' type', '')} gross spent",
    "service": "driving depot",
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
    field: str
    score: int
    dimension: str = ""
    unit: str = ""


def is_standard(title: str) -> bool:
    """It is one of the headers that always work."""
    return bool(STANDARD.fullmatch(folded(title)))


def is_period(title: str) -> bool:
    """It names a date or a day of the week."""
    return bool(DATE.search(folded(title))) or not WEEKDAYS.isdisjoint(words_of(title))


def concepts_of(title: str) -> set[str]:
    return {CONCEPT_OF[word] for word in words_of(title) if word in CONCEPT_OF}


def signs_of(title: str) -> set[str]:
    return {SIGN_OF[word] for word in words_of(title) if word in SIGN_OF}


def is_label(title: str) -> bool:
    """It numbers a thing, as "Load no." does, where "No. of pallets" counts them."""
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
    """All that a column with this header may be in such a sheet, with the likeliest first."""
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
    for field, needed, allowed, score in (FLEET_RULES if role == "fleet" else PLACE_RULES) + TIME_RULES:
        if (
            role in FIELDS[field].roles
            and any(_fits(said, needed, allowed) for said in (concepts, concepts | implied))
            and not _is_vetoed(field, role, title, marks)
        ):
            found.append(
                _heading(field, score + is_standard(title) - _doubt(field, role, marks), title, words)
            )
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


def _other_demands(title: str, words: list[str], marks: set[str], implied: set[str]) -> list[HeaderMatch]:
    """A weight in kilograms is one whatever else its header says, and so is a bare "delivery"."""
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
    if field == "latest" and role == "fleet" and "from" in marks:
        return True  # The latest start of a shift is not its end.
    if field == "demand" and "demand" not in marks and is_label(title):
        return True
    vetoes = marks.intersection(VETOES.get(field, "").split())
    if field == "capacity" and "capacity" in marks:
        vetoes -= {"gross"}
    if is_standard(title):  # The load in "demand_NAME" may have any name, such as fuel or cash.
        vetoes &= {"id", "lat", "lon", "pickup"}
    return bool(vetoes)


def _doubt(field: str, role: Role, marks: set[str]) -> int:
    """A net weight gives way to a gross one, and the coordinates of a stop's origin to its own."""
    if field == "demand":
        return int("net" in marks)
    if field in ("lat", "lon", "x", "y") and role != "depots" and marks & {"depot", "pickup", "from"}:
        return 7 if "depot" in marks else 2
    return 0


def _fits(concepts: set[str], needed: str, allowed: str) -> bool:
    groups = [set(group.split("|")) for group in needed.split()]
    if not all(group & concepts for group in groups):
        return False
    return allowed == ANY or concepts <= set(allowed.split()).union(*groups)


def _heading(field: str, score: int, title: str, words: list[str]) -> HeaderMatch:
    kind = FIELDS[field].kind
    unit = unit_in(title, set(UNITS.get(kind, ())))
    concepts = [CONCEPT_OF.get(word) for word in words]
    if field == "lat_lon" and "lat" in concepts and concepts.index("lon") < concepts.index("lat"):
        field = "lon_lat"
    if kind != "load":
        return HeaderMatch(field, score, "", unit)
    known = next((name for name in DIMENSIONS if name in concepts), IMPLIED.get(unit, ""))
    own = [word for word in words if word not in CONCEPT_OF and word not in UNIT_OF]
    if is_standard(title) and "_" in title and not (known and not own):
        return HeaderMatch(field, score, folded(title).partition("_")[2].replace("_", " "), unit)
    return HeaderMatch(field, score, " ".join([*own, known]).strip(), unit)


def recognised(row: tuple[str, ...] | list[str]) -> int:
    """How many fields the cells of a row would name, if it were a header."""
    roles: tuple[Role, ...] = ("stops", "fleet")
    cells = [cell for cell in row[:200] if cell]
    return max(len({found[0].field for cell in cells if (found := meanings(cell, role))}) for role in roles)
