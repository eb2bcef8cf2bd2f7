"""What the user has said about their tables. Whatever a recipe leaves out is guessed.

The site stores recipes as JSON, so the names of their attributes must never change.
"""

from typing import TYPE_CHECKING, Literal

from pydantic import BaseModel, ConfigDict, Field, create_model, field_validator

from solver.tables.schema.encodings import ENCODINGS, SEPARATORS
from solver.tables.schema.fields import FIELDS, VEHICLE_FIELDS
from solver.tables.schema.roles import Role


class RecipePart(BaseModel):
    model_config = ConfigDict(extra="forbid", validate_assignment=True)


class ColumnMeaning(RecipePart):
    """What one column holds."""

    field: str = "ignored"
    """A key of `FIELDS`."""
    dimension: str = ""
    """The kind of load of a demand or a capacity, such as "weight". A single kind needs no name."""
    unit: str = ""
    """A key of `UNITS[kind]`. If it is empty, the unit is guessed or asked for."""

    @field_validator("field")
    @classmethod
    def _known(cls, field: str) -> str:
        if field not in FIELDS:
            raise ValueError(f"should be one of: {', '.join(FIELDS)}")
        return field


class SheetRecipe(RecipePart):
    """Choices for one sheet. Rows go by their number in the file, from 1, and columns by position, from 0."""

    role: Role | None = None
    header: int | None = Field(default=None, ge=0)
    """The header's row; 0 if there is none."""
    columns: dict[int, ColumnMeaning] = {}
    unit: str = ""
    """The unit of a matrix."""
    mended: dict[int, dict[int, str]] = {}  # Stored recipes have this name for the cells that are fixed.
    """By row and then column: the text that replaces a cell."""
    skipped: set[int] = set()


class Decoding(RecipePart):
    """How a text file becomes cells."""

    encoding: str | None = None
    separator: str | None = None

    @field_validator("encoding", "separator")
    @classmethod
    def _offered(cls, value: str | None) -> str | None:
        if value is not None and value not in ENCODINGS | SEPARATORS:
            raise ValueError("is not one of those offered")
        return value


if TYPE_CHECKING:
    VehicleTexts = RecipePart
else:
    VehicleTexts = create_model(
        "VehicleTexts", __base__=RecipePart, **dict.fromkeys(VEHICLE_FIELDS, (str, ""))
    )


class EnteredVehicles(VehicleTexts):
    """A vehicle type entered by hand, as typed. It is read like a row of a fleet, in km and minutes.

    Besides the attributes below, it has one text for each of `VEHICLE_FIELDS`, which is empty by default.
    """

    id: str = ""
    count: str = ""
    """Empty means as many as are needed."""
    depot: str = ""
    """Empty means at every depot."""
    capacity: dict[str, str] = Field(default_factory=dict)
    """By the keys of `TableReading.dimensions`, in the demand's unit."""
    earliest: str = ""
    latest: str = ""
    open: bool = False
    open_start: bool = False
    end: str = ""
    """The id of a depot. It is not needed if `end_lat` and `end_lon` say where the route ends."""
    end_lat: str = ""
    end_lon: str = ""
    skills: str = ""
    break_duration: str = ""
    break_earliest: str = ""
    break_latest: str = ""
    profile: str = ""

    def enter(self, field: str, text: str) -> None:
        """Sets the attribute with this name. Raises `ValidationError` if there is none."""
        setattr(self, field, text)


class Recipe(RecipePart):
    """Choices for a set of tables. The default recipe leaves everything to be guessed."""

    format: Literal[1] = 1
    name: str = ""
    """The name of the instance."""
    decodings: dict[str, Decoding] = {}
    """By the source's name."""
    sheets: dict[str, SheetRecipe] = {}
    """By the sheet's name."""
    depots: list[str] = []
    """Ids of rows of the stops that are depots, in addition to any that the tables mark."""
    loading: dict[str, str] = {}
    """By a depot's id: its loading time in minutes, as typed. It replaces the service time in the tables."""
    fleet: list[EnteredVehicles] = []
    """Vehicle types in addition to those of any fleet sheet."""
    answers: dict[str, str] = {}
    """By `Question.key`: the key of one of its choices."""
    capacity_is_set: bool = False
    """An option gives every vehicle a capacity, so the fleet needs none and the stops need a demand."""
    may_leave_out: bool = False
    """Options limit the vehicles and let orders be left out, so the orders' priorities matter."""
