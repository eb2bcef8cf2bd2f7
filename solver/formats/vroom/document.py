"""The shape of a VROOM problem. Times are in seconds, distances in metres, and longitude comes first."""

import json
import math
from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import islice
from typing import Annotated, Any, Literal, NamedTuple, Self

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
from solver.text.lines import printable, quoted
from solver.text.values import LARGEST_NUMBER

MOST_FAULTS = 10
LONGEST_SHOWN = 40
SHAPE_FAULTS = ("list_type", "tuple_type", "set_type", "dict_type", "model_type", "too_long")
DEFAULT_PER_HOUR = 3600
# Under these keys, any empty value means the same as null.
MAY_BE_EMPTY = (
    "shipments",
    "setup",
    "setup_per_type",
    "service_per_type",
    "breaks",
    "steps",
    "per_task_hour",
    "costs",
)
ONLY_VROOM = (
    'The only JSON that is read as an instance is VROOM\'s, with "jobs" and "vehicles" at its top level.'
)


def on_the_globe(location: tuple[float, float]) -> bool:
    return abs(location[0]) <= 180 and abs(location[1]) <= 90


def _without_height(value: Any) -> Any:
    """GeoJSON's positions may have a third number."""
    has_height = isinstance(value, list) and len(value) == 3 and type(value[2]) in (int, float)
    return value[:2] if has_height else value


def _in_order(window: tuple[float, float]) -> tuple[float, float]:
    if window[1] < window[0]:
        raise ValueError("should open before it closes")
    return window


def _as_text(value: Any) -> Any:
    """Programs that keep all numbers as floats write 12 as 12.0."""
    if type(value) is float and math.isfinite(value):
        return str(int(value) if value.is_integer() else value)
    return printable(str(value)) if type(value) in (int, str) else value


def _as_description(value: Any) -> Any:
    """Text stays as it is, since an answer returns it and clients keep data in it."""
    return value if isinstance(value, str) else _as_text(value)


def _is_absent(key: str, value: Any) -> bool:
    if key == "profile":
        return value in (None, "")
    if key == "max_travel_time":
        return not value and type(value) not in (int, float)
    return not value if key in MAY_BE_EMPTY else value is None


def _as_id(value: Any) -> Any:
    """Like `_as_text`, but also without Unicode's joiners, because stored plans name their stops so."""
    text = _as_text(value)
    return "".join(filter(str.isprintable, text)) if isinstance(text, str) else text


Amount = Annotated[float, Field(ge=0, le=LARGEST_NUMBER)]
Index = Annotated[int, Field(ge=0)]
Coordinate = Annotated[float, Field(ge=-LARGEST_NUMBER, le=LARGEST_NUMBER)]
Location = Annotated[tuple[Coordinate, Coordinate], BeforeValidator(_without_height)]
End = Annotated[float, Field(ge=0, allow_inf_nan=True)]
Window = Annotated[tuple[Amount, End], AfterValidator(_in_order)]
Text = Annotated[str, BeforeValidator(_as_text)]
Description = Annotated[str, BeforeValidator(_as_description)]
Windows = Annotated[list[Window], Field(examples=["[[28800, 43200]]"])]
Id = Annotated[str, BeforeValidator(_as_id), Field(min_length=1)]
StepType = Literal["start", "job", "pickup", "delivery", "break", "end"]
Steps = tuple[str | int, ...]

# Messages show a key's example where its value has the wrong shape.
LOCATION = Field(examples=["[13.38, 52.52]"])
LOADS = Field(examples=["[10]"])
SKILLS = Field(examples=["[1, 2]"])
PER_TYPE = Field(examples=['{"van": 300}'])
MATRIX = Field(examples=["[[0, 600], [540, 0]]"])


class VroomPart(BaseModel):
    model_config = ConfigDict(extra="allow", allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _without_absent_keys(cls, values: Any) -> Any:
        if not isinstance(values, dict):
            return values
        return {key: value for key, value in values.items() if not _is_absent(key, value)}


class VroomTask(VroomPart):
    """What a job has in common with the pickup and the delivery of a shipment."""

    id: Id
    description: Description = ""
    location: Annotated[Location | None, LOCATION] = None
    location_index: Index | None = None
    setup: Amount = 0
    service: Amount = 0
    setup_per_type: Annotated[dict[Text, Amount], PER_TYPE] = {}
    service_per_type: Annotated[dict[Text, Amount], PER_TYPE] = {}
    time_windows: Windows = []


class VroomJob(VroomTask):
    amount: Annotated[list[Amount], LOADS] = []
    """The older name of `delivery`."""
    delivery: Annotated[list[Amount], LOADS] = []
    pickup: Annotated[list[Amount], LOADS] = []
    skills: Annotated[set[Text], SKILLS] = set()
    priority: Amount = 0


class VroomShipment(VroomPart):
    pickup: VroomTask
    delivery: VroomTask
    amount: Annotated[list[Amount], LOADS] = []
    skills: Annotated[set[Text], SKILLS] = set()
    priority: Amount = 0


class Costs(VroomPart):
    fixed: Amount = 0
    per_hour: Amount = DEFAULT_PER_HOUR
    """Per hour of travel."""
    per_task_hour: Amount = 0
    """Per hour of setup and service."""
    per_km: Amount = 0


class VroomBreak(VroomPart):
    id: Id
    description: Description = ""
    service: Amount = 0
    time_windows: Windows = []
    max_load: Annotated[list[Amount], LOADS] = []


class VroomStep(VroomPart):
    """A step of the route from which the search starts. Only VROOM's plan mode uses the times."""

    type: StepType
    id: Id | None = None
    service_at: Amount | None = None
    service_after: Amount | None = None
    service_before: Amount | None = None


class VroomVehicle(VroomPart):
    id: Id
    description: Description = ""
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
    breaks: list[VroomBreak] = Field(
        default=[], examples=['[{"id": 1, "service": 1800, "time_windows": [[39600, 46800]]}]']
    )
    speed_factor: float = Field(default=1, ge=0.01, le=5)
    max_tasks: Index | None = None
    max_travel_time: End | None = None
    max_distance: Amount | None = None
    steps: list[VroomStep] = Field(default=[], examples=['[{"type": "job", "id": 1}]'])

    @property
    def title(self) -> str:
        return f"Vehicle {quoted(self.id)}"


class Matrices(VroomPart):
    durations: Annotated[list[list[Amount | None]], MATRIX] = []
    distances: Annotated[list[list[Amount | None]], MATRIX] = []
    costs: Annotated[list[list[Amount | None]], MATRIX] = []


class Task(NamedTuple):
    """A job, or one end of a shipment. Each becomes a stop."""

    type: str
    """As VROOM calls it: "job", "pickup" or "delivery"."""
    part: VroomTask
    order: VroomJob | VroomShipment
    """What has its amounts, skills and priority."""

    @property
    def title(self) -> str:
        return f"{self.type.capitalize()} {quoted(self.part.id)}"

    @property
    def delivered(self) -> list[float]:
        if isinstance(self.order, VroomJob):
            return self.order.delivery or self.order.amount
        return self.order.amount if self.type == "delivery" else []

    @property
    def collected(self) -> list[float]:
        if isinstance(self.order, VroomJob):
            return self.order.pickup
        return self.order.amount if self.type == "pickup" else []


class VroomProblem(VroomPart):
    jobs: list[VroomJob] = []
    shipments: list[VroomShipment] = []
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

    @cached_property
    def tasks(self) -> list[Task]:
        """The jobs, and then the pickup and the delivery of each shipment."""
        tasks = [Task("job", job, job) for job in self.jobs]
        for shipment in self.shipments:
            tasks += Task("pickup", shipment.pickup, shipment), Task("delivery", shipment.delivery, shipment)
        return tasks

    @property
    def windows(self) -> Iterator[tuple[Task | VroomVehicle, Window]]:
        yield from ((task, window) for task in self.tasks for window in task.part.time_windows)
        for vehicle in self.vehicles:
            yield from ((vehicle, window) for rest in vehicle.breaks for window in rest.time_windows)
            if vehicle.time_window:
                yield vehicle, vehicle.time_window

    @property
    def indices(self) -> Iterator[tuple[Task | VroomVehicle, str, int]]:
        """Each index into the matrices, after its owner and its key."""
        stated: list[tuple[Task | VroomVehicle, str, int | None]]
        stated = [(task, "location_index", task.part.location_index) for task in self.tasks]
        for vehicle in self.vehicles:
            stated += (vehicle, "start_index", vehicle.start_index), (vehicle, "end_index", vehicle.end_index)
        return ((owner, key, index) for owner, key, index in stated if index is not None)

    @cached_property
    def profiles(self) -> dict[str, Matrices]:
        """The matrices of each profile that some vehicle has."""
        older = Matrices.model_construct(durations=self.matrix)
        return {vehicle.profile: self.matrices.get(vehicle.profile, older) for vehicle in self.vehicles}

    @cached_property
    def has_durations(self) -> bool:
        """Whether travel times come from matrices, so that places are known by their indices."""
        return any(matrices.durations for matrices in self.profiles.values())

    @cached_property
    def has_distances(self) -> bool:
        return any(matrices.distances for matrices in self.profiles.values())

    @cached_property
    def has_costs(self) -> bool:
        """Whether costs matter. If not, all vehicles cost the same, and only for their travel time."""
        costs = [vehicle.costs for vehicle in self.vehicles]
        return (
            len({each.per_hour for each in costs}) > 1
            or any(each.fixed or each.per_km or each.per_task_hour for each in costs)
            or any(matrices.costs for matrices in self.profiles.values())
        )

    @property
    def dimensions(self) -> int:
        return len(self.vehicles[0].capacity)

    def load(self, amount: list[float]) -> list[float]:
        """The amount with a value for each dimension, even if it was left out."""
        return amount if any(amount) else [0.0] * self.dimensions


def refusal(faults: list[str]) -> InputError:
    faults = list(dict.fromkeys(faults))
    more = [f"There are {len(faults) - MOST_FAULTS:,} more."] if faults[MOST_FAULTS:] else []
    return InputError(" ".join([*faults[:MOST_FAULTS], *more]))


def _is_vroom_problem(document: Any) -> bool:
    """Other solvers have "vehicles" too, but list their stops under another name."""
    if not isinstance(document, dict):
        return False
    if "jobs" in document:
        return True
    match document.get("shipments"):
        case [{"pickup": {"location": list()} | {"location_index": _}}, *_]:
            return True
    lists = {key for key, value in document.items() if value and isinstance(value, list | dict)}
    return "vehicles" in document and lists <= {*VroomProblem.model_fields, "job", "Jobs"}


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
    kind: type[VroomPart]
    match steps:
        case ("shipments", _, "pickup" | "delivery", *_):
            kind, length = VroomTask, 4
        case ("shipments", *_):
            kind, length = VroomShipment, 3
        case ("jobs", *_):
            kind, length = VroomJob, 3
        case ("vehicles", _, "breaks", _, _, *_):
            kind, length = VroomBreak, 5
        case ("vehicles", *_):
            kind, length = VroomVehicle, 3
        case _:
            kind, length = VroomProblem, 1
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
