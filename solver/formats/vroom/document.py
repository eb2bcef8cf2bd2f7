"""The shape of a VROOM problem. Times are in seconds, distances in metres, and longitude comes first."""

import json
import math
from collections.abc import Iterator, Mapping
from itertools import islice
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
from solver.text.json_text import loads
from solver.text.lines import printable
from solver.text.values import LARGEST_NUMBER

MOST_FAULTS = 10
LONGEST_SHOWN = 40
SHAPE_FAULTS = ("list_type", "tuple_type", "set_type", "dict_type", "model_type", "too_long")
ONLY_VROOM = (
    'The only JSON that is read as an instance is VROOM\'s, with "jobs" and "vehicles" at its top level.'
)


def _on_the_globe(location: tuple[float, float]) -> tuple[float, float]:
    if abs(location[0]) > 180 or abs(location[1]) > 90:
        raise ValueError("should be [longitude, latitude], within 180 and 90 degrees")
    return location


def _in_order(window: tuple[float, float]) -> tuple[float, float]:
    if window[1] < window[0]:
        raise ValueError("should open before it closes")
    return window


def _as_text(value: Any) -> Any:
    """Programs that keep all numbers as floats write 12 as 12.0."""
    if type(value) is float and math.isfinite(value):
        return str(int(value) if value.is_integer() else value)
    return printable(str(value)) if type(value) in (int, str) else value


def _as_id(value: Any) -> Any:
    """Like `_as_text`, but also without Unicode's joiners, because stored plans name their stops so."""
    text = _as_text(value)
    return "".join(filter(str.isprintable, text)) if isinstance(text, str) else text


Amount = Annotated[float, Field(ge=0, le=LARGEST_NUMBER)]
Index = Annotated[int, Field(ge=0)]
Location = Annotated[tuple[float, float], AfterValidator(_on_the_globe)]
End = Annotated[float, Field(ge=0, allow_inf_nan=True)]
Window = Annotated[tuple[Amount, End], AfterValidator(_in_order)]
Text = Annotated[str, BeforeValidator(_as_text)]
Id = Annotated[str, BeforeValidator(_as_id), Field(min_length=1)]
Steps = tuple[str | int, ...]

# Messages show a key's example where its value has the wrong shape.
LOCATION = Field(examples=["[13.38, 52.52]"])
LOADS = Field(examples=["[10]"])
SKILLS = Field(examples=["[1, 2]"])
MATRIX = Field(examples=["[[0, 600], [540, 0]]"])


class VroomPart(BaseModel):
    model_config = ConfigDict(extra="allow", allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _null_is_absent(cls, values: Any) -> Any:
        return {k: v for k, v in values.items() if v is not None} if isinstance(values, dict) else values


class VroomJob(VroomPart):
    id: Id
    description: Text = ""
    location: Annotated[Location | None, LOCATION] = None
    location_index: Index | None = None
    service: Amount = 0
    amount: Annotated[list[Amount], LOADS] = []
    """The older name of `delivery`."""
    delivery: Annotated[list[Amount], LOADS] = []
    pickup: Annotated[list[Amount], LOADS] = []
    skills: Annotated[set[Text], SKILLS] = set()
    priority: Amount = 0
    time_windows: list[Window] = Field(default=[], examples=["[[28800, 43200]]"])

    @property
    def load(self) -> list[float]:
        return max(self.delivery or self.amount, self.pickup, key=lambda load: (any(load), len(load)))


class Costs(VroomPart):
    fixed: Amount = 0
    per_hour: Amount = 3600
    """Per hour of travel."""
    per_km: Amount = 0


class VroomVehicle(VroomPart):
    id: Id
    description: Text = ""
    type: Text = ""
    profile: Text = "car"
    start: Annotated[Location | None, LOCATION] = None
    start_index: Index | None = None
    end: Annotated[Location | None, LOCATION] = None
    end_index: Index | None = None
    capacity: Annotated[list[Amount], LOADS] = []
    costs: Costs = Field(default=Costs(), examples=['{"fixed": 100, "per_hour": 3600}'])
    skills: Annotated[set[Text], SKILLS] = set()
    time_window: Window | None = Field(default=None, examples=["[28800, 61200]"])
    speed_factor: float = Field(default=1, ge=0.01, le=5)
    max_tasks: Index | None = None
    max_distance: Amount | None = None


class Matrices(VroomPart):
    durations: Annotated[list[list[Amount | None]], MATRIX] = []
    distances: Annotated[list[list[Amount | None]], MATRIX] = []


class VroomProblem(VroomPart):
    jobs: list[VroomJob] = []
    vehicles: list[VroomVehicle] = Field(min_length=1)
    matrices: dict[Text, Matrices] = Field(
        default={}, examples=['{"car": {"durations": [[0, 600], [540, 0]]}}']
    )
    matrix: Annotated[list[list[Amount | None]], MATRIX] = []
    """The older place of the durations."""
    options: Any = None

    @classmethod
    def of(cls, text: str) -> Self:
        document = loads(text)
        if not _is_vroom_problem(document):
            raise InputError(f"This file looks like JSON for another program. {ONLY_VROOM}")
        try:
            return cls.model_validate(document)
        except ValidationError as error:
            raise refusal([_sentence(fault, document) for fault in error.errors()]) from None

    @property
    def windows(self) -> Iterator[tuple[VroomJob | VroomVehicle, Window]]:
        yield from ((job, window) for job in self.jobs for window in job.time_windows)
        yield from ((vehicle, vehicle.time_window) for vehicle in self.vehicles if vehicle.time_window)

    @property
    def tables(self) -> Matrices:
        """The matrices of the first vehicle's profile."""
        return self.matrices.get(self.vehicles[0].profile) or Matrices.model_construct(durations=self.matrix)

    @property
    def has_costs(self) -> bool:
        """Whether costs matter. If not, all vehicles cost the same, and only for their travel time."""
        return len({vehicle.costs.per_hour for vehicle in self.vehicles}) > 1 or any(
            vehicle.costs.fixed or vehicle.costs.per_km for vehicle in self.vehicles
        )


def refusal(faults: list[str]) -> InputError:
    faults = list(dict.fromkeys(faults))
    more = [f"There are {len(faults) - MOST_FAULTS:,} more."] if faults[MOST_FAULTS:] else []
    return InputError(" ".join([*faults[:MOST_FAULTS], *more]))


def _is_vroom_problem(document: dict[str, Any]) -> bool:
    """Other solvers have "vehicles" too, but list their stops under another name."""
    if "jobs" in document:
        return True
    lists = {key for key, value in document.items() if value and isinstance(value, list | dict)}
    return "vehicles" in document and lists <= {*VroomProblem.model_fields, "shipments", "job", "Jobs"}


def _sentence(fault: Mapping[str, Any], document: dict[str, Any]) -> str:
    steps, kind = fault["loc"], fault["type"]
    nested = kind == "float_type" and isinstance(fault["input"], list | dict)
    short = kind == "missing" and isinstance(steps[-1], int)
    misshapen = nested or short or kind in SHAPE_FAULTS
    if misshapen and (example := _example(steps)):
        steps, form = example
        value: Any = document
        for step in steps:
            value = value[step]
        return f"{_place(steps)} should look like {form}, not {_shown(value)}."
    if kind == "missing":
        return f"{_place(steps)} is missing."
    rules = {"model_type": "be an object", "string_type": "be a number or text", "too_short": "not be empty"}
    rule = rules.get(kind) or fault["msg"].partition("should ")[2].partition(", unable")[0] or "be a number"
    return f"{_place(steps)} should {rule}, not {_shown(fault['input'])}."


def _example(steps: Steps) -> tuple[Steps, str] | None:
    """The path to the key under which a fault lies, and an example of that key's value."""
    lists: dict[str | int, type[VroomPart]] = {"jobs": VroomJob, "vehicles": VroomVehicle}
    kind = lists.get(steps[0], VroomProblem)
    length = 1 if kind is VroomProblem else 3
    field = kind.model_fields.get(str(steps[length - 1])) if len(steps) >= length else None
    return (steps[:length], field.examples[0]) if field and field.examples else None


def _place(steps: Steps) -> str:
    path = "".join(f"[{step}]" if isinstance(step, int) else f".{printable(step)}" for step in steps)
    return f"In the VROOM problem, {path.lstrip('.')}"


def _shown(value: Any) -> str:
    """The start of the value, as JSON. The value may be a whole matrix, so the rest is never encoded."""
    pieces = islice(json.JSONEncoder(ensure_ascii=False).iterencode(value), LONGEST_SHOWN)
    text = "".join(pieces)
    return printable(text[:LONGEST_SHOWN]) + ("..." if text[LONGEST_SHOWN:] else "")
