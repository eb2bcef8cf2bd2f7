"""How a field is declared. A field is a meaning that a column can have, such as "latitude" or "capacity"."""

from dataclasses import KW_ONLY, dataclass
from typing import Literal, NamedTuple

from solver.model import Units
from solver.tables.schema.roles import FLEET, PLACES, Role
from solver.tables.schema.units import Kind

SURE, LIKELY, POSSIBLE = 9, 6, 3
"""Scores of header patterns. The lower the score, the more of a column's values must suit the field."""
ANY = "*"


class Pattern(NamedTuple):
    """A family of headers, described by the concepts of their words (see `headers/dictionary.py`)."""

    needs: str
    """The concepts or rule words that a header must have, separated by spaces. "a|b" means either."""
    allows: str
    """The further concepts that it may have, or `ANY`."""
    score: int
    roles: tuple[Role, ...] = PLACES + FLEET
    """Narrows the pattern to some of its field's roles."""
    is_fallback: bool = False
    """The pattern is tried only after those of all other fields."""


@dataclass(frozen=True)
class FieldSpec:
    """All that is particular to one field: its headers, label, unit, parser and limits."""

    name: str
    """Its key in recipes. It is stored, so it never changes."""
    label: str
    roles: tuple[Role, ...]
    """The sheets in which it may stand."""
    kind: Kind = "text"
    _: KW_ONLY

    headers: tuple[str, ...] = ()
    """Example headers, such as "max stops".

    A header matches an example if their words mean the same, in any order, spelling or known language. It
    may add a unit and words such as "per vehicle".
    """
    patterns: tuple[Pattern, ...] = ()
    """For headers that examples cannot describe."""
    similar_headers: tuple[str, ...] = ()
    """Headers that may mean this field or something else, such as "drops". The user is asked."""
    repeats: bool = False
    """Several columns of one sheet may have this field."""
    implies_fleet: bool = False
    """A sheet that has such a column, and no coordinates, is taken for a fleet."""

    is_copied: bool = False
    """Each number goes, in standard units, to the attribute with this field's name.

    That is an attribute of `VehicleType` for a fleet, where an empty cell keeps its default. For stops it
    is an array of `Instance`, where an empty cell and a depot have 0.
    """
    sign: Literal["any", "not negative", "positive"] = "not negative"
    is_limit: bool = False
    """A cell may say "unlimited". A duration that is a limit is expected to be as long as a route."""
    default_hint: str = "no limit"
    """What the fleet form shows in an empty box."""
    if_partly_empty: Literal["accept", "note", "ask for cost"] = "accept"
    """What happens when some vehicles have a value and others have none."""
    was_refused_as: str = ""
    """The key under which an earlier release asked to plan without this column. That answer still holds."""

    @property
    def scale(self) -> float:
        """What people state, over what the instance holds: an hourly cost is held per minute."""
        return 60 if self.kind == "hourly" else 1

    def heading(self, units: Units) -> str:
        """The label with the unit of the field's values in an instance, such as "Longest distance (km)"."""
        if self.kind == "rate" and units.kilometres:
            return "Cost per km"
        if self.kind == "duration" and units.minutes:
            return f"{self.label} (min)"
        if self.kind in ("distance", "speed") and units.kilometres:
            return f"{self.label} ({'km' if self.kind == 'distance' else 'km/h'})"
        return self.label
