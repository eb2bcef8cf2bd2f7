"""The shape of a VROOM problem. Times are in seconds, distances in metres, and longitude comes first."""

from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    model_validator,
)

from solver.errors import InputError
from solver.formats.json_text import loads
from solver.formats.text import printable, quoted
from solver.formats.values import LARGEST_NUMBER

MOST_FAULTS = 10


def _on_the_globe(location: tuple[float, float]) -> tuple[float, float]:
    if abs(location[0]) > 180 or abs(location[1]) > 90:
        raise ValueError("should be [longitude, latitude], within 180 and 90 degrees")
    return location


def _in_order(window: tuple[float, float]) -> tuple[float, float]:
    if window[1] < window[0]:
        raise ValueError("should open before it closes")
    return window


def _as_text(value: Any) -> Any:
    return printable(str(value)) if type(value) in (int, str) else value


Amount = Annotated[float, Field(ge=0, le=LARGEST_NUMBER)]
Index = Annotated[int, Field(ge=0)]
Location = Annotated[tuple[float, float], AfterValidator(_on_the_globe)]
Window = Annotated[tuple[Amount, Amount], AfterValidator(_in_order)]
Text = Annotated[str, BeforeValidator(_as_text)]
Id = Annotated[Text, Field(min_length=1)]


class Part(BaseModel):
    model_config = ConfigDict(extra="allow", allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _null_is_absent(cls, values: Any) -> Any:
        return {k: v for k, v in values.items() if v is not None} if isinstance(values, dict) else values


class Job(Part):
    id: Id
    description: Text = ""
    location: Location | None = None
    location_index: Index | None = None
    service: Amount = 0
    amount: list[Amount] = []
    """The older name of `delivery`."""
    delivery: list[Amount] = []
    pickup: list[Amount] = []
    skills: set[Text] = set()
    priority: Amount = 0
    time_windows: list[Window] = []

    @property
    def load(self) -> list[float]:
        return max(self.delivery or self.amount, self.pickup, key=lambda load: (any(load), len(load)))


class Costs(Part):
    fixed: Amount = 0
    per_hour: Amount = 3600
    """Of travel."""
    per_km: Amount = 0


class Vehicle(Part):
    id: Id
    description: Text = ""
    type: Text = ""
    profile: Text = "car"
    start: Location | None = None
    start_index: Index | None = None
    end: Location | None = None
    end_index: Index | None = None
    capacity: list[Amount] = []
    costs: Costs = Costs()
    skills: set[Text] = set()
    time_window: Window | None = None
    speed_factor: float = Field(default=1, ge=0.01, le=5)
    max_tasks: Index | None = None
    max_distance: Amount | None = None


class Matrices(Part):
    durations: list[list[Amount]] = []
    distances: list[list[Amount]] = []


class Problem(Part):
    jobs: list[Job] = []
    vehicles: list[Vehicle] = Field(min_length=1)
    matrices: dict[Text, Matrices] = {}
    matrix: list[list[Amount]] = []
    """The older place of the durations."""
    options: Any = None

    @classmethod
    def of(cls, text: str) -> Self:
        try:
            return cls.model_validate(loads(text))
        except ValidationError as error:
            faults = error.errors()
            more = [f"There are {len(faults) - MOST_FAULTS:,} more."] if faults[MOST_FAULTS:] else []
            raise InputError(" ".join([*map(_sentence, faults[:MOST_FAULTS]), *more])) from None

    @property
    def tables(self) -> Matrices:
        """Those of the first vehicle's profile."""
        return self.matrices.get(self.vehicles[0].profile) or Matrices.model_construct(durations=self.matrix)

    @property
    def has_costs(self) -> bool:
        """Otherwise every vehicle pays alike, for travel time alone."""
        return len({vehicle.costs.per_hour for vehicle in self.vehicles}) > 1 or any(
            vehicle.costs.fixed or vehicle.costs.per_km for vehicle in self.vehicles
        )


def _sentence(fault: Mapping[str, Any]) -> str:
    path = "".join(f"[{step}]" if isinstance(step, int) else f".{printable(step)}" for step in fault["loc"])
    place = f"In the VROOM problem, {path.lstrip('.') or 'the whole'}"
    if fault["type"] == "missing":
        return f"{place} is missing."
    rule = "be an object" if fault["type"] == "model_type" else fault["msg"].partition("should ")[2]
    rule = rule.partition(", unable")[0].partition(" after validation")[0] or "be a list of the right length"
    return f"{place} should {rule}, not {quoted(str(fault['input']))}."
